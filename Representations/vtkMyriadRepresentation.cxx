#include "vtkMyriadRepresentation.h"

#include <vtkBoundingBox.h>
#include <vtkImplicitFunction.h>
#include <vtkInformation.h>
#include <vtkMatrix4x4.h>
#include <vtkPVRenderView.h>
#include <vtkRenderer.h>

#include "Representations/CellOutline.h"
#include "Representations/ClipPlanes.h"
#include "Representations/PointGathering.h"

vtkMyriadRepresentation::vtkMyriadRepresentation(vtkMyriadMapper* mapper)
    : Mapper(vtk::TakeSmartPointer(mapper)) {
  this->Mapper->SetInputDataObject(this->Particles);
  this->Mapper->SetUseLookupTableScalarRange(true);
  this->Mapper->SetScalarVisibility(false);
  this->Actor->SetMapper(this->Mapper);
  this->CellMapper->SetInputData(myriad::cellOutlineOf(this->Particles));
  this->CellActor->SetMapper(this->CellMapper);
  this->CellActor->SetPickable(false);
  this->CellActor->GetProperty()->SetLighting(false);
}

vtkMyriadRepresentation::~vtkMyriadRepresentation() = default;

int vtkMyriadRepresentation::FillInputPortInformation(int, vtkInformation* info) {
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Set(vtkAlgorithm::INPUT_IS_OPTIONAL(), 1);  // a client has none
  return 1;
}

int vtkMyriadRepresentation::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                         vtkInformationVector* outputs) {
  this->Particles = myriad::gatherPoints(vtkDataObject::GetData(inputs[0], 0));
  return this->Superclass::RequestData(request, inputs, outputs);
}

double vtkMyriadRepresentation::GetInputSpacing() {
  return this->GetNumberOfInputConnections(0) > 0 ? myriad::spacingOf(this->GetInputDataObject(0, 0)) : 0;
}

int vtkMyriadRepresentation::ProcessViewRequest(vtkInformationRequestKey* request, vtkInformation* inInfo,
                                                vtkInformation* outInfo) {
  if (!this->Superclass::ProcessViewRequest(request, inInfo, outInfo)) return 0;
  // Where the server can draw, the particles stay on it and the client gets pictures.
  const bool staysOnServer = static_cast<vtkPVRenderView*>(this->GetView())->GetRemoteRenderingAvailable();
  if (request == vtkPVView::REQUEST_UPDATE()) {
    if (staysOnServer) vtkPVRenderView::SetRequiresDistributedRendering(inInfo, this, true);
    this->AnswerUpdate(inInfo, outInfo);
  } else if (request == vtkPVView::REQUEST_UPDATE_LOD()) {
    if (staysOnServer) vtkPVRenderView::SetRequiresDistributedRenderingLOD(inInfo, this, true);
  } else if (request == vtkPVView::REQUEST_RENDER()) {
    this->Show(vtkPVView::GetDeliveredPiece(inInfo, this));
    this->UpdateClipPlanes();
    this->Mapper->Synchronize();
  }
  return 1;
}

void vtkMyriadRepresentation::AnswerUpdate(vtkInformation* inInfo, vtkInformation* outInfo) {
  vtkPVView::SetPiece(inInfo, this, this->Particles);
  this->Show(vtkPVView::GetPiece(inInfo, this));  // during playback, it may come from the view's cache
  vtkBoundingBox box(this->Mapper->GetBounds());
  if (this->ShowCell) box.AddBounds(this->CellMapper->GetInput()->GetBounds());
  double bounds[6];
  box.GetBounds(bounds);
  vtkPVRenderView::SetGeometryBounds(inInfo, this, bounds, this->Actor->GetMatrix());
  if (this->Actor->HasTranslucentPolygonalGeometry())
    outInfo->Set(vtkPVRenderView::NEED_ORDERED_COMPOSITING(), 1);
}

void vtkMyriadRepresentation::Show(vtkDataObject* particles) {
  vtkSmartPointer<vtkPolyData> data = vtkPolyData::SafeDownCast(particles);
  if (!data) data = vtkSmartPointer<vtkPolyData>::New();
  if (data != this->Mapper->GetInputDataObject(0, 0)) {
    this->Mapper->SetInputDataObject(data);
    this->CellMapper->SetInputData(myriad::cellOutlineOf(data));
  }
  this->CellActor->SetUserMatrix(this->Actor->GetMatrix());
}

void vtkMyriadRepresentation::UpdateClipPlanes() {
  this->Mapper->SetClippingPlanes(myriad::clipPlanesOf(this->Clipping ? this->ClipFunction.Get() : nullptr));
}

void vtkMyriadRepresentation::SetClipFunction(vtkImplicitFunction* function) {
  this->ClipFunction = function;
}

bool vtkMyriadRepresentation::AddToView(vtkView* view) {
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  if (!renderView) return false;
  renderView->GetRenderer()->AddActor(this->Actor);
  renderView->GetRenderer()->AddActor(this->CellActor);
  renderView->RegisterPropForHardwareSelection(this, this->Actor);
  return this->Superclass::AddToView(view);
}

bool vtkMyriadRepresentation::RemoveFromView(vtkView* view) {
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  if (!renderView) return false;
  renderView->GetRenderer()->RemoveActor(this->Actor);
  renderView->GetRenderer()->RemoveActor(this->CellActor);
  renderView->UnRegisterPropForHardwareSelection(this, this->Actor);
  return this->Superclass::RemoveFromView(view);
}

void vtkMyriadRepresentation::SetVisibility(bool visible) {
  this->Superclass::SetVisibility(visible);
  this->Actor->SetVisibility(visible);
  this->SetShowCell(this->ShowCell);
  if (!visible) this->Mapper->ReleaseGraphicsResources(nullptr);
}

void vtkMyriadRepresentation::SetShowCell(bool show) {
  this->ShowCell = show;
  this->CellActor->SetVisibility(show && this->GetVisibility());
}

void vtkMyriadRepresentation::SetColorArray(int, int, int, int association, const char* name) {
  const bool onPoints = association == vtkDataObject::POINT || association == vtkDataObject::POINT_THEN_CELL;
  this->Mapper->SetScalarVisibility(name && *name);
  this->Mapper->SetScalarMode(onPoints ? VTK_SCALAR_MODE_USE_POINT_FIELD_DATA
                                       : VTK_SCALAR_MODE_USE_CELL_FIELD_DATA);
  this->Mapper->SelectColorArray(name ? name : "");
}

void vtkMyriadRepresentation::SetUserTransform(const double matrix[16]) {
  vtkNew<vtkMatrix4x4> transform;
  transform->DeepCopy(matrix);
  this->Actor->SetUserMatrix(transform);
}
