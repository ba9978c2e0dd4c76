#ifndef vtkMyriadComparison_h
#define vtkMyriadComparison_h

#include <memory>

#include "vtkMyriadAnalysis.h"

namespace myriad {
struct Deformation;
}

/// The base of the analyses that compare each frame with a reference frame, which they read once.
class VTKMYRIADFILTERS_EXPORT vtkMyriadComparison : public vtkMyriadAnalysis {
 public:
  vtkTypeMacro(vtkMyriadComparison, vtkMyriadAnalysis);

  /// Counted from 0.
  vtkSetMacro(ReferenceFrame, int);
  vtkGetMacro(ReferenceFrame, int);

  /// Whether particles are taken to have moved the short way across periodic boundaries. Unwrapped positions
  /// do not need it.
  vtkSetMacro(MinimumImage, bool);
  vtkGetMacro(MinimumImage, bool);

 protected:
  explicit vtkMyriadComparison(const char* task);
  ~vtkMyriadComparison() override;

#ifndef __VTK_WRAP__
  virtual void Compare(myriad::AnalysisRun& run, const myriad::Deformation& deformation) = 0;

  void Analyse(myriad::AnalysisRun& run) override;
  void Change(const myriad::FilterRun& run, vtkPolyData* particles) override;
  std::optional<std::size_t> FrameToSee() const override;
  void See(const myriad::FilterRun& run, vtkPolyData* particles, std::size_t frame) override;
  void Forget() override;
  std::optional<std::size_t> FrameToChange() const override;
#endif

 private:
#ifndef __VTK_WRAP__
  class Reference;
  std::unique_ptr<Reference> Past;
  /// The frame that is asked for, kept while the input turns to the reference, so that it is not read twice.
  vtkSmartPointer<vtkPolyData> Waiting;
#endif

  int ReferenceFrame = 0;
  bool MinimumImage = true;
};

#endif
