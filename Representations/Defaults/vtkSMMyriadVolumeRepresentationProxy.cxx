#include "vtkSMMyriadVolumeRepresentationProxy.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkRenderWindowInteractor.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMViewProxy.h>

#include <sstream>
#include <utility>

#include "Representations/Defaults/Proxies.h"
#include "vtkMyriadVolumeRepresentation.h"

using namespace myriad;

namespace {

bool isColoredByDensity(vtkSMProxy* display) {
  return arrayIn(display, "ColorArrayName") == vtkMyriadVolumeRepresentation::GetDensityArrayName();
}

/// As ParaView's own colour menu does. A script shows the legends that it wants itself.
void colorBy(vtkSMPVRepresentationProxy* display, vtkSMViewProxy* view, const std::string& array,
             int association) {
  vtkSMProxy* formerTable = vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
  display->SetScalarColoring(array.c_str(), association);
  if (!view) return;
  vtkNew<vtkSMTransferFunctionManager>()->HideScalarBarIfNotNeeded(formerTable, view);
  const bool inGui = view->GetInteractor() && view->GetInteractor()->IsA("QVTKInteractor");
  if (inGui && !array.empty()) display->SetScalarBarVisibility(view, true);
}

/// Makes ParaView forget the arrays and ranges that it has from the representation, without running the
/// pipeline. It does that for a new representation type.
void refreshArrays(vtkSMProxy* display) {
  char property[] = "Representation";
  display->InvokeEvent(vtkCommand::UpdatePropertyEvent, property);
  display->InvokeEvent(vtkCommand::UpdateDataEvent);
}

}  // namespace

vtkStandardNewMacro(vtkSMMyriadVolumeRepresentationProxy);

void vtkSMMyriadVolumeRepresentationProxy::CreateVTKObjects() {
  this->Superclass::CreateVTKObjects();
  vtkSMProxy* display = this->GetParentProxy();
  if (display && !std::exchange(this->Following, true))
    display->AddObserver(vtkCommand::UpdateEvent, this, &vtkSMMyriadVolumeRepresentationProxy::FollowDisplay);
}

std::string vtkSMMyriadVolumeRepresentationProxy::DescribeKernels() {
  std::ostringstream text;
  text << vtkSMPropertyHelper(this, "ParticleVolumeKernelRadius").GetAsDouble() << '\n'
       << vtkSMPropertyHelper(this, "ParticleVolumeRadiusScale").GetAsDouble() << '\n'
       << arrayIn(this, "ParticleVolumeRadiusArray") << '\n'
       << arrayIn(this, "ParticleVolumeWeightArray");
  return text.str();
}

void vtkSMMyriadVolumeRepresentationProxy::FitColorsToDensity(vtkSMPVRepresentationProxy* display,
                                                              vtkSMViewProxy* view) {
  view->Update();
  refreshArrays(display);
  if (this->Kernels.empty()) {
    this->FormerArray = arrayIn(display, "ColorArrayName");
    if (!this->FormerArray.empty())
      this->FormerAssociation = vtkSMPropertyHelper(display, "ColorArrayName").GetInputArrayAssociation();
    colorBy(display, view, vtkMyriadVolumeRepresentation::GetDensityArrayName(), vtkDataObject::FIELD);
    this->FitsRange = true;
  }
  if (this->FitsRange && isColoredByDensity(display))
    display->RescaleTransferFunctionToDataRange(false, false);
  this->Kernels = this->DescribeKernels();
}

void vtkSMMyriadVolumeRepresentationProxy::FollowDisplay() {
  auto* display = vtkSMPVRepresentationProxy::SafeDownCast(this->GetParentProxy());
  if (!display || std::exchange(this->Busy, true)) return;
  vtkSMViewProxy* view = viewOf(display);
  const bool isVolume =
      textOf(vtkSMPropertyHelper(display, "Representation").GetAsString()) == "Particle Volume" &&
      vtkSMPropertyHelper(this, "ParticleVolumeMode").GetAsInt() == vtkMyriadVolumeMapper::VOLUME;
  if (!isVolume && !this->Kernels.empty()) {
    this->Kernels.clear();
    if (isColoredByDensity(display)) colorBy(display, view, this->FormerArray, this->FormerAssociation);
    refreshArrays(display);
  } else if (isVolume && this->Kernels.empty() && isColoredByDensity(display)) {
    this->Kernels = this->DescribeKernels();
    this->FitsRange = false;
  } else if (isVolume && this->Kernels != this->DescribeKernels() && view &&
             vtkSMPropertyHelper(display, "Visibility").GetAsInt()) {
    this->FitColorsToDensity(display, view);
  }
  this->Busy = false;
}
