#ifndef vtkMyriadVolumeMapper_h
#define vtkMyriadVolumeMapper_h

#include <vector>

#include "vtkMyriadMapper.h"

class vtkPiecewiseFunction;

/// Draws the density of its input's points as isosurfaces or as a volume, without a grid.
/// Lengths are in the data's units. Arrays are point arrays, given by name; null or "" is none.
/// docs/volume.md explains each setting under the name that ParaView shows, by which `SetProperty` sets any
/// of them.
class VTKMYRIADMAPPERS_EXPORT vtkMyriadVolumeMapper : public vtkMyriadMapper {
 public:
  static vtkMyriadVolumeMapper* New();
  vtkTypeMacro(vtkMyriadVolumeMapper, vtkMyriadMapper);

  enum Modes { ISOSURFACE, VOLUME };
  virtual void SetMode(int value) { this->SetProperty("ParticleVolumeMode", value); }
  virtual int GetMode();

  /// Serves where there is no radius array. 0, the default, follows the particles' spacing.
  void SetKernelRadius(double radius) { this->SetProperty("ParticleVolumeKernelRadius", radius); }
  void SetRadiusArray(const char* name) { this->SetArrayProperty("ParticleVolumeRadiusArray", name); }
  void SetRadiusScale(double scale) { this->SetProperty("ParticleVolumeRadiusScale", scale); }
  void SetWeightArray(const char* name) { this->SetArrayProperty("ParticleVolumeWeightArray", name); }
  /// The distance between samples along a ray. 0, the default, is a sixth of the kernel radius.
  void SetStep(double step) { this->SetProperty("ParticleVolumeStep", step); }
  virtual void SetEarlyTermination(bool value) { this->SetProperty("ParticleVolumeEarlyTermination", value); }

  /// There is one at first: 0.5. Surfaces are coloured by the usual scalar settings.
  void AddIsoValue(double density) { this->AddToProperty("ParticleVolumeIsoValues", density); }
  void RemoveAllIsoValues() { this->ClearProperty("ParticleVolumeIsoValues"); }

  /// A volume's transfer functions over density. Where one is null, a ramp that suits the data serves.
  void SetDensityColors(vtkScalarsToColors* colors);
  void SetDensityOpacities(vtkPiecewiseFunction* opacities);
  /// The thickness that has the transfer function's opacity. 0, the default, is four kernel radii.
  virtual void SetOpacityUnitDistance(double value) {
    this->SetProperty("ParticleVolumeOpacityUnitDistance", value);
  }
  /// For a volume: an estimate, as of the last frame or `Synchronize`.
  const double* GetDensityRange() VTK_SIZEHINT(2);

  /// Of the last frame, in this process. The CPU back end counts no stacks.
  vtkGetMacro(KernelsDrawn, vtkIdType);
  vtkGetMacro(StacksDrawn, vtkIdType);

  void Synchronize() override;
  double GetHaloWidth() override;

 protected:
  vtkMyriadVolumeMapper();
  ~vtkMyriadVolumeMapper() override;

#ifndef __VTK_WRAP__
  bool ReadsAllColors() const override { return true; }
  void Prepare() override;
  void Draw(const myriad::GlState& state, vtkRenderer* renderer, vtkActor* actor, bool isRepeat) override;
  myriad::Subject SubjectFor(const myriad::GlState& state, vtkRenderer* renderer, vtkActor* actor) override;
  /// A cloud has no edges.
  bool WantsSamples() override { return this->GetSamples() > 1 && this->GetMode() == ISOSURFACE; }
  bool IsTranslucent() override { return this->GetMode() == VOLUME || this->Superclass::IsTranslucent(); }
  void DeleteOpenGLObjects() override;
#endif

 private:
  struct Internals;
  std::unique_ptr<Internals> Parts;

  vtkIdType KernelsDrawn = 0, StacksDrawn = 0;
};

#endif
