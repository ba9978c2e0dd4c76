#ifndef vtkMyriadFilter_h
#define vtkMyriadFilter_h

#include <vtkPolyDataAlgorithm.h>

#include <functional>
#include <set>
#include <string>

#include "vtkMyriadFiltersModule.h"

namespace myriad {
class FilterRun;
}

/// The base of the filters from particles to particles. It takes any data set with points, composite ones
/// too, and reports progress, warnings and errors. After an error or an abort, the output is the input's
/// particles. All ranks of the global controller must update it together.
class VTKMYRIADFILTERS_EXPORT vtkMyriadFilter : public vtkPolyDataAlgorithm {
 public:
  vtkTypeMacro(vtkMyriadFilter, vtkPolyDataAlgorithm);

 protected:
  /// `task` follows "Cannot" in an error.
  explicit vtkMyriadFilter(const char* task) : Task(task) {}

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestData(vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

#ifndef __VTK_WRAP__
  /// Changes `particles`, which starts as a shallow copy of the input. It may throw on any rank, at any
  /// point.
  virtual void Change(const myriad::FilterRun& run, vtkPolyData* particles) = 0;

  /// Puts the particles of `input` in `output`, as `change` leaves them if it succeeds. Returns whether it
  /// did.
  bool Attempt(vtkDataObject* input, vtkPolyData* output,
               const std::function<void(const myriad::FilterRun&, vtkPolyData*)>& change);
#endif

 private:
  const char* Task;
  std::set<std::string> Warned;
};

#endif
