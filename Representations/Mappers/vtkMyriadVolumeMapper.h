#ifndef vtkMyriadVolumeMapper_h
#define vtkMyriadVolumeMapper_h

#include <vector>

#include "vtkMyriadMapper.h"

class vtkPiecewiseFunction;

/// Draws the density of its input's points as isosurfaces or as a volume, without a grid.
/// Lengths are in the data's units. Arrays are point arrays, given by name; null or "" is none.
/// docs/volume.md explains each setting under the name that ParaView shows.
class VTKMYRIADMAPPERS_EXPORT vtkMyriadVolumeMapper : public vtkMyriadMapper {
 public:
  static vtkMyriadVolumeMapper* New();
  vtkTypeMacro(vtkMyriadVolumeMapper, vtkMyriadMapper);

  enum Modes { ISOSURFACE, VOLUME };
  vtkSetClampMacro(Mode, int, ISOSURFACE, VOLUME);
  vtkGetMacro(Mode, int);

  /// Serves where there is no radius array. 0, the default, follows the particles' spacing.
  void SetKernelRadius(double radius);
  void SetRadiusArray(const char* name);
  void SetRadiusScale(double scale);
  void SetWeightArray(const char* name);
  /// The distance between samples along a ray. 0, the default, is a sixth of the kernel radius.
  void SetStep(double step);
  vtkSetMacro(EarlyTermination, bool);

  /// There is one at first: 0.5. Surfaces are coloured by the usual scalar settings.
  void AddIsoValue(double density);
  void RemoveAllIsoValues();

  /// A volume's transfer functions over density. Where one is null, a ramp that suits the data serves.
  void SetDensityColors(vtkScalarsToColors* colors);
  void SetDensityOpacities(vtkPiecewiseFunction* opacities);
  /// The thickness that has the transfer function's opacity. 0, the default, is four kernel radii.
  vtkSetMacro(OpacityUnitDistance, double);
  /// For a volume: an estimate, as of the last frame or `Synchronize`.
  const double* GetDensityRange() VTK_SIZEHINT(2);

  /// Of the last frame, in this process. The CPU back end counts no stacks.
  vtkGetMacro(KernelsDrawn, vtkIdType);
  vtkGetMacro(StacksDrawn, vtkIdType);

  void Synchronize() override;
  double GetHaloWidth() override;
  bool UsesArray(const char* name) override;
  bool HasTranslucentPolygonalGeometry() override;

 protected:
  vtkMyriadVolumeMapper();
  ~vtkMyriadVolumeMapper() override;

#ifndef __VTK_WRAP__
  void Prepare() override;
  void Draw(const myriad::GlState& state, vtkRenderer* renderer, vtkActor* actor, bool isRepeat) override;
  void DeleteOpenGLObjects() override;
#endif

 private:
  struct Internals;
  std::unique_ptr<Internals> Parts;

  int Mode = ISOSURFACE;
  std::vector<double> IsoValues{0.5};
  double OpacityUnitDistance = 0;
  bool EarlyTermination = true;
  vtkIdType KernelsDrawn = 0, StacksDrawn = 0;
};

#endif
