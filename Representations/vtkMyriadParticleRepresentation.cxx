#include "vtkMyriadParticleRepresentation.h"

#include <vtkObjectFactory.h>
#include <vtkPVView.h>

#include "Representations/SelectionHighlight.h"

vtkStandardNewMacro(vtkMyriadParticleRepresentation);

vtkMyriadParticleRepresentation::vtkMyriadParticleRepresentation()
    : vtkMyriadRepresentation(vtkMyriadParticleMapper::New()),
      Highlight(std::make_unique<myriad::SelectionHighlight>()) {}

vtkMyriadParticleRepresentation::~vtkMyriadParticleRepresentation() = default;

int vtkMyriadParticleRepresentation::ProcessViewRequest(vtkInformationRequestKey* request,
                                                        vtkInformation* inInfo, vtkInformation* outInfo) {
  if (!this->Superclass::ProcessViewRequest(request, inInfo, outInfo)) return 0;
  if (request == vtkPVView::REQUEST_RENDER()) this->Highlight->update(this, this->Glyphs(), this->Actor);
  return 1;
}

void vtkMyriadParticleRepresentation::SetVisibility(bool visible) {
  this->Superclass::SetVisibility(visible);
  if (!visible) this->Highlight->clear();
}

bool vtkMyriadParticleRepresentation::RemoveFromView(vtkView* view) {
  this->Highlight->clear();
  return this->Superclass::RemoveFromView(view);
}
