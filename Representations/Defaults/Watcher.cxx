#include "Representations/Defaults/Watcher.h"

#include <vtkCommand.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyIterator.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMViewProxy.h>
#include <vtkWeakPointer.h>

#include "Representations/Defaults/FirstLook.h"
#include "Representations/Defaults/FollowIds.h"
#include "Representations/Defaults/Proxies.h"
#include "Representations/Defaults/Refinement.h"
#include "Representations/Defaults/TypeColors.h"

namespace myriad {
namespace {

vtkWeakPointer<vtkSMProxy>& newestPart() {
  static vtkWeakPointer<vtkSMProxy> part;
  return part;
}

/// A display is registered before it has a view, so all views are watched. Returns whether a person is at
/// one.
bool watchViews(vtkSMSessionProxyManager* manager) {
  bool isByHand = false;
  vtkNew<vtkSMProxyIterator> cursor;
  cursor->SetSessionProxyManager(manager);
  for (cursor->Begin("views"); !cursor->IsAtEnd(); cursor->Next()) {
    auto* view = vtkSMViewProxy::SafeDownCast(cursor->GetProxy());
    refineWhenIdle(view);
    isByHand |= isDrivenByHand(view);
  }
  return isByHand;
}

void onRegistration(vtkObject*, unsigned long, void*, void* details) {
  const auto* added = static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(details);
  vtkSMProxy* proxy =
      added->Type == vtkSMProxyManager::RegisteredProxyInformation::PROXY ? added->Proxy : nullptr;
  refineWhenIdle(vtkSMViewProxy::SafeDownCast(proxy));
  vtkSMSourceProxy* input = proxy ? inputOf(proxy) : nullptr;
  if (!input) return;
  const bool isFromState = proxy->GetSessionProxyManager()->GetInLoadXMLState();
  vtkSMProperty* radius =
      proxy->GetProperty("Representation") ? proxy->GetProperty("ParticleRadius") : nullptr;
  if (!isFromState && proxy->GetProperty("UseIndexForXAxis")) return chooseFirstChart(proxy);
  if (!radius) return isFromState ? void() : giveGlobalIdsTo(proxy);
  followPicksById(input);
  followTypeColors(proxy);
  const bool isByHand = watchViews(proxy->GetSessionProxyManager());
  if (isFromState || newestPart() != radius->GetParent()) return;
  constexpr int kSamplesByHand = 16;  // they come while the view is idle, and so cost no time
  vtkSMPropertyHelper samples(proxy, "ParticleSamples");
  if (isByHand && samples.GetAsInt() == 1) samples.Set(kSamplesByHand);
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
