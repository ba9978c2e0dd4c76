#include "Representations/Defaults/Watcher.h"

#include <vtkCommand.h>
#include <vtkSMProperty.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkWeakPointer.h>

#include "Representations/Defaults/FirstLook.h"
#include "Representations/Defaults/FollowIds.h"
#include "Representations/Defaults/Proxies.h"
#include "Representations/Defaults/TypeColors.h"

namespace myriad {
namespace {

vtkWeakPointer<vtkSMProxy>& newestPart() {
  static vtkWeakPointer<vtkSMProxy> part;
  return part;
}

void onRegistration(vtkObject*, unsigned long, void*, void* details) {
  const auto* added = static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(details);
  vtkSMProxy* proxy =
      added->Type == vtkSMProxyManager::RegisteredProxyInformation::PROXY ? added->Proxy : nullptr;
  vtkSMSourceProxy* input = proxy ? inputOf(proxy) : nullptr;
  if (!input) return;
  const bool isFromState = proxy->GetSessionProxyManager()->GetInLoadXMLState();
  vtkSMProperty* radius =
      proxy->GetProperty("Representation") ? proxy->GetProperty("ParticleRadius") : nullptr;
  if (!isFromState && proxy->GetProperty("UseIndexForXAxis")) return chooseFirstChart(proxy);
  if (!radius) return isFromState ? void() : giveGlobalIdsTo(proxy);
  followPicksById(input);
  followTypeColors(proxy);
  if (isFromState || newestPart() != radius->GetParent()) return;
  chooseFirstLook(proxy);
  newestPart() = nullptr;
}

}  // namespace

void watchSessionOf(vtkSMProxy* proxy) {
  if (vtkSMSessionProxyManager* manager = proxy->GetSessionProxyManager())
    listenOnce(manager, vtkCommand::RegisterEvent, onRegistration);
}

void noteNewDisplay(vtkSMProxy* part) {
  watchSessionOf(part);
  if (part->GetProperty("ParticleRadius")) newestPart() = part;
}

}  // namespace myriad
