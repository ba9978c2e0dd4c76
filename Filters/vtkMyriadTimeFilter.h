#ifndef vtkMyriadTimeFilter_h
#define vtkMyriadTimeFilter_h

#include <optional>
#include <vector>

#include "vtkMyriadFilter.h"

/// The base of the filters that must see other frames before they can change one.
class VTKMYRIADFILTERS_EXPORT vtkMyriadTimeFilter : public vtkMyriadFilter {
 public:
  vtkTypeMacro(vtkMyriadTimeFilter, vtkMyriadFilter);

 protected:
  using vtkMyriadFilter::vtkMyriadFilter;

  int RequestInformation(vtkInformation*, vtkInformationVector** inputs, vtkInformationVector*) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

#ifndef __VTK_WRAP__
  /// The frame to see next, if the output needs one more. The answer must be the same on all ranks.
  virtual std::optional<std::size_t> FrameToSee() const = 0;
  /// As `Change`, but `particles` is not the output.
  virtual void See(const myriad::FilterRun& run, vtkPolyData* particles, std::size_t frame) = 0;
  /// What was seen no longer holds, since the input has changed or the work has failed.
  virtual void Forget() = 0;
  /// The frame that `Change` must get; none for the input at `Time`.
  virtual std::optional<std::size_t> FrameToChange() const = 0;

  std::vector<double> Times;  ///< of the input's frames
  double Time = 0;            ///< that is asked for
  std::size_t Frame = 0;      ///< the last at or before it, or else the first
#endif

 private:
  vtkMTimeType InputStamp = 0;
};

#endif
