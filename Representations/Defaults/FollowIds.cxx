#include "Representations/Defaults/FollowIds.h"

#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVRenderView.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSelectionHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMViewProxy.h>
#include <vtkSelection.h>
#include <vtkSelectionNode.h>

#include "Representations/Defaults/Proxies.h"
#include "vtkMyriadIdInformation.h"

namespace myriad {
namespace {

/// The view of the source's particles in which a pick was made since the last call. A script that selects
/// rows by their numbers has made none, and keeps its rows.
vtkSMViewProxy* viewWithNewPick(vtkSMProxy* source) {
  static vtkMTimeType lastPick = 0;
  for (vtkSMProxy* display : displaysOf(source)) {
    vtkSMViewProxy* view = showsParticles(display) ? viewOf(display) : nullptr;
    auto* renderView = vtkPVRenderView::SafeDownCast(view ? view->GetClientSideObject() : nullptr);
    vtkSelection* pick = renderView ? renderView->GetLastSelection() : nullptr;
    if (!pick || pick->GetMTime() <= lastPick) continue;
    lastPick = pick->GetMTime();
    return view;
  }
  return nullptr;
}

/// Whether it is made of lists of points, and at least one is of rows. A frustum or a query follows no
/// particle.
bool listsRows(vtkSMProxy* selection) {
  if (!selection->GetProperty("Input")) return false;
  vtkSMPropertyHelper parts(selection, "Input");
  bool hasRows = false;
  for (unsigned int i = 0; i < parts.GetNumberOfElements(); ++i) {
    const std::string kind = parts.GetAsProxy(i)->GetXMLName();
    const bool isRows = kind == "IDSelectionSource" || kind == "CompositeDataIDSelectionSource";
    if (!isRows && kind != "ValueSelectionSource") return false;
    if (vtkSMPropertyHelper(parts.GetAsProxy(i), "FieldType").GetAsInt() != vtkSelectionNode::POINT)
      return false;
    hasRows |= isRows;
  }
  return hasRows;
}

std::vector<long long> selectedIds(vtkSMSourceProxy* source, unsigned int port, double time) {
  vtkSMSourceProxy* extractor = source->GetSelectionOutput(port);
  extractor->UpdatePipeline(time);
  vtkNew<vtkMyriadIdInformation> information;
  extractor->GatherInformation(information);
  return std::move(information->Ids);
}

vtkSmartPointer<vtkSMProxy> selectionOf(vtkSMSessionProxyManager* manager,
                                        const std::vector<long long>& ids) {
  constexpr vtkIdType kAnyRank = -1;
  const auto values = vtk::TakeSmartPointer(manager->NewProxy("sources", "ValueSelectionSource"));
  std::vector<vtkIdType> pairs;
  for (const long long id : ids) pairs.insert(pairs.end(), {kAnyRank, static_cast<vtkIdType>(id)});
  vtkSMPropertyHelper(values, "FieldType").Set(vtkSelectionNode::POINT);
  vtkSMPropertyHelper(values, "ArrayName").Set("id");
  vtkSMPropertyHelper(values, "Values").Set(pairs.data(), static_cast<unsigned int>(pairs.size()));
  values->UpdateVTKObjects();
  return vtk::TakeSmartPointer(
      vtkSMSelectionHelper::NewAppendSelectionsFromSelectionSource(vtkSMSourceProxy::SafeDownCast(values)));
}

void onSelection(vtkObject* caller, unsigned long, void*, void* details) {
  auto* source = static_cast<vtkSMSourceProxy*>(caller);
  const unsigned int port = details ? *static_cast<unsigned int*>(details) : 0;
  vtkSMSourceProxy* selection = source->GetSelectionInput(port);
  vtkSMViewProxy* view = selection && listsRows(selection) ? viewWithNewPick(source) : nullptr;
  vtkPVArrayInformation* array =
      view ? source->GetDataInformation(port)->GetArrayInformation("id", vtkDataObject::POINT) : nullptr;
  if (!array || array->GetNumberOfComponents() != 1) return;

  const double time = vtkSMPropertyHelper(view, "ViewTime").GetAsDouble();
  const std::vector<long long> ids = selectedIds(source, port, time);
  if (ids.empty()) return;
  const auto byRows =
      vtk::TakeSmartPointer(source->GetSessionProxyManager()->NewProxy("filters", "AppendSelections"));
  const auto become = [&](vtkSMProxy* other) { selection->Copy(other), selection->UpdateVTKObjects(); };
  byRows->Copy(selection);
  become(selectionOf(source->GetSessionProxyManager(), ids));
  // Ids that repeat would select more than was picked.
  if (selectedIds(source, port, time).size() != ids.size()) become(byRows);
}

}  // namespace

void followPicksById(vtkSMProxy* source) {
  listenOnce(source, vtkCommand::SelectionChangedEvent, onSelection);
}

void giveGlobalIdsTo(vtkSMProxy* filter) {
  const std::string kind = textOf(filter->GetXMLName());
  if (kind != "ExtractSelectionOverTime" && kind != "TemporalParticlesToPathlines" &&
      kind != "PlotDataOverTime")
    return;
  for (vtkSMProxy* source = inputOf(filter); source; source = inputOf(source)) {
    if (textOf(source->GetXMLName()) != "MyriadReader") continue;
    vtkSMPropertyHelper(source, "GlobalIds").Set(1);
    source->UpdateVTKObjects();
  }
}

}  // namespace myriad
