#include "vtkMyriadVolumeRepresentation.h"

#include <vtkDiscretizableColorTransferFunction.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkObjectFactory.h>
#include <vtkPVView.h>

vtkStandardNewMacro(vtkMyriadVolumeRepresentation);

int vtkMyriadVolumeRepresentation::ProcessViewRequest(vtkInformationRequestKey* request,
                                                      vtkInformation* inInfo, vtkInformation* outInfo) {
  if (!this->Superclass::ProcessViewRequest(request, inInfo, outInfo)) return 0;
  if (request == vtkPVView::REQUEST_UPDATE()) {
    this->Mapper->Synchronize();  // ParaView asks for the density's range before it draws
  } else if (request == vtkPVView::REQUEST_RENDER()) {
    vtkScalarsToColors* colors =
        this->ColorArray == GetDensityArrayName() ? this->Mapper->GetLookupTable() : nullptr;
    auto* functions = vtkDiscretizableColorTransferFunction::SafeDownCast(colors);
    this->Field()->SetDensityColors(functions);
    this->Field()->SetDensityOpacities(functions ? functions->GetScalarOpacityFunction() : nullptr);
  }
  return 1;
}

vtkDataObject* vtkMyriadVolumeRepresentation::GetRenderedDataObject(int port) {
  vtkDataObject* particles = this->Superclass::GetRenderedDataObject(port);
  this->WithDensity->Initialize();
  if (this->Field()->GetMode() != vtkMyriadVolumeMapper::VOLUME) return particles;
  vtkNew<vtkDoubleArray> range;
  range->SetName(GetDensityArrayName());
  for (int end = 0; end < 2; ++end) range->InsertNextValue(this->Field()->GetDensityRange()[end]);
  this->WithDensity->ShallowCopy(particles);
  this->WithDensity->GetFieldData()->AddArray(range);
  return this->WithDensity;
}

void vtkMyriadVolumeRepresentation::SetColorArray(int, int, int, int association, const char* name) {
  this->Superclass::SetColorArray(0, 0, 0, association, name);
  this->ColorArray = name ? name : "";
  this->UpdateScalarVisibility();
}

void vtkMyriadVolumeRepresentation::SetProperty(const char* name, double value) {
  this->Superclass::SetProperty(name, value);
  this->UpdateScalarVisibility();
}

void vtkMyriadVolumeRepresentation::UpdateScalarVisibility() {
  this->Mapper->SetScalarVisibility(this->Field()->GetMode() == vtkMyriadVolumeMapper::ISOSURFACE &&
                                    !this->ColorArray.empty() && this->ColorArray != GetDensityArrayName());
}
