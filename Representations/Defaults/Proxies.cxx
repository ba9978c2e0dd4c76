#include "Representations/Defaults/Proxies.h"

#include <vtkCallbackCommand.h>
#include <vtkPVSession.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMViewProxy.h>
#include <vtkWeakPointer.h>

#include <algorithm>
#include <map>

namespace myriad {

std::string arrayIn(vtkSMProxy* proxy, const char* property) {
  vtkSMPropertyHelper choice(proxy, property);
  const std::string name =
      choice.GetNumberOfElements() == 5 ? textOf(choice.GetInputArrayNameToProcess()) : "";
  return name == "None" ? "" : name;
}

std::string hintOf(vtkSMProxy* proxy, const char* hint, const char* attribute) {
  vtkPVXMLElement* element = proxy->GetHints() ? proxy->GetHints()->FindNestedElementByName(hint) : nullptr;
  return element ? textOf(element->GetAttribute(attribute)) : "";
}

vtkSMSourceProxy* inputOf(vtkSMProxy* proxy) {
  if (!proxy->GetProperty("Input")) return nullptr;
  vtkSMPropertyHelper input(proxy, "Input");
  return input.GetNumberOfElements() > 0 ? vtkSMSourceProxy::SafeDownCast(input.GetAsProxy()) : nullptr;
}

std::vector<vtkSMProxy*> displaysOf(vtkSMProxy* source) {
  std::vector<vtkSMProxy*> displays;
  for (unsigned int i = 0; i < source->GetNumberOfConsumers(); ++i) {
    vtkSMProxy* consumer = source->GetConsumerProxy(i);
    vtkSMProxy* display = consumer ? consumer->GetTrueParentProxy() : nullptr;
    if (display && display->GetProperty("ParticleRadius") && display->GetProperty("Representation") &&
        std::find(displays.begin(), displays.end(), display) == displays.end()) {
      displays.push_back(display);
    }
  }
  return displays;
}

bool showsParticles(vtkSMProxy* display) {
  const std::string kind = display->GetProperty("Representation")
                               ? textOf(vtkSMPropertyHelper(display, "Representation").GetAsString())
                               : "";
  return kind == "Particles" || kind == "Particle Volume";
}

bool mustBeTraced(vtkSMProperty* property) {
  return property->GetParent() && showsParticles(property->GetParent()->GetTrueParentProxy());
}

vtkSMViewProxy* viewOf(vtkSMProxy* display) {
  for (unsigned int i = 0; i < display->GetNumberOfConsumers(); ++i) {
    if (auto* view = vtkSMViewProxy::SafeDownCast(display->GetConsumerProxy(i))) return view;
  }
  return nullptr;
}

vtkSMProperty* askServer(vtkSMProxy* representation, const char* command, const char* result) {
  representation->InvokeCommand(command);
  // A proxy that is on the client too would ask only there, where the input is not.
  const vtkTypeUInt32 everywhere = representation->GetLocation();
  vtkSMProperty* information = representation->GetProperty(result);
  representation->SetLocation(vtkPVSession::DATA_SERVER_ROOT);
  representation->UpdatePropertyInformation(information);
  representation->SetLocation(everywhere);
  return information;
}

void listenOnce(vtkObject* subject, unsigned long event, Listener listener) {
  static std::map<Listener, vtkWeakPointer<vtkCallbackCommand>> commands;  // their subjects own them
  vtkSmartPointer<vtkCallbackCommand> command = commands[listener].Get();
  if (!command) {
    commands[listener] = command = vtkSmartPointer<vtkCallbackCommand>::New();
    command->SetCallback(listener);
  }
  if (!subject->HasObserver(event, command)) subject->AddObserver(event, command, 1);
}

}  // namespace myriad
