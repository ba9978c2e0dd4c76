#ifndef vtkMyriadParticleInterpolate_h
#define vtkMyriadParticleInterpolate_h

#include <vtkSmartPointer.h>

#include <map>

#include "vtkMyriadTimeFilter.h"

/// The particles at any time between two frames: those of the earlier one, on the short way to the later one.
class VTKMYRIADFILTERS_EXPORT vtkMyriadParticleInterpolate : public vtkMyriadTimeFilter {
 public:
  static vtkMyriadParticleInterpolate* New();
  vtkTypeMacro(vtkMyriadParticleInterpolate, vtkMyriadTimeFilter);

 protected:
  vtkMyriadParticleInterpolate() : vtkMyriadTimeFilter("interpolate particles") {}

#ifndef __VTK_WRAP__
  void Change(const myriad::FilterRun& run, vtkPolyData* data) override;
  std::optional<std::size_t> FrameToSee() const override;
  void See(const myriad::FilterRun& run, vtkPolyData* data, std::size_t frame) override;
  void Forget() override { this->Frames.clear(); }
  std::optional<std::size_t> FrameToChange() const override;
#endif

 private:
#ifndef __VTK_WRAP__
  bool IsBetweenFrames() const;
  std::map<std::size_t, vtkSmartPointer<vtkPolyData>> Frames;  ///< the two about the time
  std::size_t LastSeen = 0;
#endif
};

#endif
