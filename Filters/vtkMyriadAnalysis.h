#ifndef vtkMyriadAnalysis_h
#define vtkMyriadAnalysis_h

#include "vtkMyriadTimeFilter.h"

class vtkTable;

namespace myriad {
class AnalysisRun;
}

/// The base of the filters that add the results of an analysis as point arrays. Some also give a table on
/// port 1, whose rows are on the first rank.
class VTKMYRIADFILTERS_EXPORT vtkMyriadAnalysis : public vtkMyriadTimeFilter {
 public:
  vtkTypeMacro(vtkMyriadAnalysis, vtkMyriadTimeFilter);

  /// For those that have one: the greatest distance between neighbours. 0 takes it from the particles'
  /// spacing.
  vtkSetMacro(Cutoff, double);
  vtkGetMacro(Cutoff, double);

  /// Ignores the cell's third vector, for particles in the xy plane.
  vtkSetMacro(TwoDimensional, bool);
  vtkGetMacro(TwoDimensional, bool);

  /// Finds the usual distance between neighbouring points of the input. All ranks call it together.
  void MeasureInput();
  /// 0 if unknown.
  vtkGetMacro(InputSpacing, double);

 protected:
  vtkMyriadAnalysis(const char* task, bool hasTable);

  int FillOutputPortInformation(int port, vtkInformation* information) override;

#ifndef __VTK_WRAP__
  virtual void Analyse(myriad::AnalysisRun& run) = 0;

  void Change(const myriad::FilterRun& run, vtkPolyData* particles) override;
  std::optional<std::size_t> FrameToSee() const override { return std::nullopt; }
  void See(const myriad::FilterRun&, vtkPolyData*, std::size_t) override {}
  void Forget() override {}
  std::optional<std::size_t> FrameToChange() const override { return std::nullopt; }
#endif

  double Cutoff = 0;

 private:
  bool TwoDimensional = false;
  double InputSpacing = 0;
};

#endif
