#include "Representations/SelectionHighlight.h"

#include <vtkGeometryRepresentation.h>
#include <vtkPVLODActor.h>
#include <vtkPVRenderView.h>
#include <vtkProperty.h>

#include "Data/PointGathering.h"
#include "Data/VtkData.h"
#include "vtkMyriadParticleMapper.h"

namespace myriad {
namespace {

/// The representations in which ParaView shows a selection of what `representation` shows.
std::vector<vtkGeometryRepresentation*> selectionsOf(vtkPVDataRepresentation* representation) {
  std::vector<vtkGeometryRepresentation*> found;
  vtkAlgorithm* source = producerOf(representation);
  vtkView* view = representation->GetView();
  for (int i = 0; source && i < view->GetNumberOfRepresentations(); ++i) {
    auto* other = vtkGeometryRepresentation::SafeDownCast(view->GetRepresentation(i));
    // A user's own Extract Selection filter is pickable; the marks of a selection are not.
    if (!other || !other->GetVisibility() || other->GetActor()->GetPickable()) continue;
    vtkAlgorithm* extractor = producerOf(other);
    if (extractor && extractor->IsA("vtkPVExtractSelection") && producerOf(extractor) == source)
      found.push_back(other);
  }
  return found;
}

vtkSmartPointer<vtkActor> makeOverlay() {
  vtkNew<vtkMyriadParticleMapper> mapper;
  mapper->SetScalarVisibility(false);
  mapper->SetAmbientOcclusion(vtkMyriadParticleMapper::NO_OCCLUSION);
  mapper->SetMinimumSize(3);
  vtkNew<vtkActor> actor;
  actor->SetMapper(mapper);
  actor->SetPickable(false);
  actor->SetUseBounds(false);
  actor->GetProperty()->SetAmbient(0.4);
  actor->GetProperty()->SetDiffuse(0.6);
  return actor;
}

}  // namespace

void SelectionHighlight::clear() {
  for (const Overlay& overlay : overlays_) {
    if (renderer_) renderer_->RemoveActor(overlay.actor);
  }
  overlays_.clear();
}

void SelectionHighlight::update(vtkPVDataRepresentation* representation, vtkMyriadParticleMapper* mapper,
                                vtkActor* actor) {
  constexpr double kEnlargement = 1.03;
  const std::vector<vtkGeometryRepresentation*> selections = selectionsOf(representation);
  if (selections.size() != overlays_.size()) {
    clear();
    renderer_ = static_cast<vtkPVRenderView*>(representation->GetView())->GetRenderer();
    overlays_.resize(selections.size());
  }
  for (std::size_t i = 0; i < selections.size(); ++i) {
    Overlay& overlay = overlays_[i];
    if (!overlay.actor) renderer_->AddActor(overlay.actor = makeOverlay());
    auto* overlayMapper = static_cast<vtkMyriadParticleMapper*>(overlay.actor->GetMapper());
    vtkDataObject* selected = selections[i]->GetInputDataObject(0, 0);
    if (std::exchange(overlay.selectionTime, selected->GetMTime()) != selected->GetMTime()) {
      overlayMapper->SetInputDataObject(gatherPoints(selected));
    }
    overlayMapper->ImitateGlyphs(mapper, kEnlargement);
    overlay.actor->SetUserMatrix(actor->GetMatrix());
    overlay.actor->GetProperty()->SetColor(selections[i]->GetActor()->GetProperty()->GetDiffuseColor());
  }
}

}  // namespace myriad
