#ifndef vtkMyriadVolumeRepresentation_h
#define vtkMyriadVolumeRepresentation_h

#include <string>

#include "vtkMyriadRepresentation.h"
#include "vtkMyriadVolumeMapper.h"

/// ParaView's `Particle Volume` representation. Its properties are those of `vtkMyriadVolumeMapper`.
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

  void SetProperty(const char* name, double value) override;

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
