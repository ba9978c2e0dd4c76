#ifndef vtkMyriadVolumeRepresentation_h
#define vtkMyriadVolumeRepresentation_h

#include <string>

#include "vtkMyriadRepresentation.h"
#include "vtkMyriadVolumeMapper.h"

/// ParaView's `Particle Volume` representation. Its settings are those of `vtkMyriadVolumeMapper`; an array
/// comes as ParaView's five-part choice.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkMyriadVolumeRepresentation : public vtkMyriadRepresentation {
 public:
  static vtkMyriadVolumeRepresentation* New();
  vtkTypeMacro(vtkMyriadVolumeRepresentation, vtkMyriadRepresentation);

  /// ParaView edits transfer functions and draws legends only for arrays, so a volume offers a field array of
  /// this name, which holds the density's range. Colouring by it gives the volume that array's functions.
  static const char* GetDensityArrayName() { return "kernel_density"; }

  int ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                         vtkInformation* outInfo) override;
  vtkDataObject* GetRenderedDataObject(int port) override;

  void SetColorArray(int, int, int, int association, const char* name);

  void SetMode(int mode);
  void SetKernelRadius(double radius) { this->Field()->SetKernelRadius(radius); }
  void SetRadiusArray(int, int, int, int, const char* name) { this->Field()->SetRadiusArray(name); }
  void SetRadiusScale(double scale) { this->Field()->SetRadiusScale(scale); }
  void SetWeightArray(int, int, int, int, const char* name) { this->Field()->SetWeightArray(name); }
  void AddIsoValue(double density) { this->Field()->AddIsoValue(density); }
  void RemoveAllIsoValues() { this->Field()->RemoveAllIsoValues(); }
  void SetOpacityUnitDistance(double distance) { this->Field()->SetOpacityUnitDistance(distance); }
  void SetStep(double step) { this->Field()->SetStep(step); }
  void SetEarlyTermination(bool early) { this->Field()->SetEarlyTermination(early); }

  vtkIdType GetKernelsDrawn() { return this->Field()->GetKernelsDrawn(); }
  vtkIdType GetStacksDrawn() { return this->Field()->GetStacksDrawn(); }

 protected:
  vtkMyriadVolumeRepresentation() : vtkMyriadRepresentation(vtkMyriadVolumeMapper::New()) {}

 private:
  vtkMyriadVolumeMapper* Field() { return static_cast<vtkMyriadVolumeMapper*>(this->Mapper.Get()); }
  void UpdateScalarVisibility();

  std::string ColorArray;
  vtkNew<vtkPolyData> WithDensity;
};

#endif
