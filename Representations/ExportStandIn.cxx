#include "Representations/ExportStandIn.h"

#include <vtkObjectFactory.h>
#include <vtkPolyDataAlgorithm.h>
#include <vtkPolyDataMapper.h>

namespace myriad {
namespace {

class vtkMyriadUnseenActor : public vtkActor {
 public:
  static vtkMyriadUnseenActor* New() { VTK_STANDARD_NEW_BODY(vtkMyriadUnseenActor); }
  vtkTypeMacro(vtkMyriadUnseenActor, vtkActor);

  using vtkActor::GetBounds;
  double* GetBounds() override { return nullptr; }
  int RenderOpaqueGeometry(vtkViewport*) override { return 0; }
  int RenderTranslucentPolygonalGeometry(vtkViewport*) override { return 0; }
  vtkTypeBool HasOpaqueGeometry() override { return false; }
  vtkTypeBool HasTranslucentPolygonalGeometry() override { return false; }
};

class vtkMyriadMeshSource : public vtkPolyDataAlgorithm {
 public:
  static vtkMyriadMeshSource* New() { VTK_STANDARD_NEW_BODY(vtkMyriadMeshSource); }
  vtkTypeMacro(vtkMyriadMeshSource, vtkPolyDataAlgorithm);

  ExportStandIn::MakeMesh Make;

 protected:
  vtkMyriadMeshSource() { this->SetNumberOfInputPorts(0); }

  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override {
    if (const vtkSmartPointer<vtkPolyData> mesh = this->Make())
      vtkPolyData::GetData(outputs)->ShallowCopy(mesh);
    return 1;
  }
};

}  // namespace

ExportStandIn::ExportStandIn(vtkActor* original, MakeMesh makeMesh)
    : original_(original), actor_(vtkSmartPointer<vtkMyriadUnseenActor>::New()) {
  vtkNew<vtkMyriadMeshSource> source;
  source->Make = std::move(makeMesh);
  source_ = source;
  vtkNew<vtkPolyDataMapper> mapper;
  mapper->SetInputConnection(source->GetOutputPort());
  actor_->SetMapper(mapper);
  actor_->SetProperty(original->GetProperty());
  actor_->SetPickable(false);
  actor_->SetUseBounds(false);
}

void ExportStandIn::reset() {
  actor_->SetUserMatrix(original_->GetMatrix());
  source_->GetOutputDataObject(0)->ReleaseData();
  source_->Modified();
}

}  // namespace myriad
