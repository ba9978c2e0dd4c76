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

#include <sstream>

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

// VTK's selection by values fails on an array of 32-bit integers, so ids are chosen as Find Data does it.
constexpr std::string_view kQueryOfIds = "in1d(id, [";

bool isQueryOfIds(vtkSMProxy* part) {
  return textOf(part->GetXMLName()) == "SelectionQuerySource" &&
         textOf(vtkSMPropertyHelper(part, "QueryString").GetAsString()).rfind(kQueryOfIds, 0) == 0;
}

bool isListOfRows(vtkSMProxy* part) {
  const std::string kind = textOf(part->GetXMLName());
  return (kind == "IDSelectionSource" || kind == "CompositeDataIDSelectionSource") &&
         vtkSMPropertyHelper(part, "FieldType").GetAsInt() == vtkSelectionNode::POINT;
}

/// Whether it is made of lists of points, and at least one is of rows. A frustum follows no particle.
bool listsRows(vtkSMProxy* selection) {
  if (!selection->GetProperty("Input")) return false;
  vtkSMPropertyHelper parts(selection, "Input");
  bool hasRows = false;
  for (unsigned int i = 0; i < parts.GetNumberOfElements(); ++i) {
    const bool isRows = isListOfRows(parts.GetAsProxy(i));
    if (!isRows && !isQueryOfIds(parts.GetAsProxy(i))) return false;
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
  std::string query(kQueryOfIds);
  for (const long long id : ids) query += std::to_string(id) + ",";
  query.back() = ']';
  const auto values = vtk::TakeSmartPointer(manager->NewProxy("sources", "SelectionQuerySource"));
  vtkSMPropertyHelper(values, "ElementType").Set(vtkDataObject::POINT);
  vtkSMPropertyHelper(values, "QueryString").Set((query + ")").c_str());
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

std::vector<vtkIdType> idsInQuery(vtkSMProxy* part) {
  std::istringstream list(textOf(vtkSMPropertyHelper(part, "QueryString").GetAsString()));
  list.imbue(std::locale::classic());
  list.ignore(kQueryOfIds.size());
  std::vector<vtkIdType> ids;
  for (vtkIdType id = 0; list >> id; list.ignore()) ids.push_back(id);
  return ids;
}

/// Of a query, VTK plots only statistics. Global ids give each particle its own curve.
void useGlobalIds(vtkObject* property, unsigned long, void*, void*) {
  vtkSMProxy* selection = vtkSMPropertyHelper(static_cast<vtkSMProperty*>(property), true).GetAsProxy();
  if (!selection || !selection->GetProperty("Input")) return;
  vtkSMSessionProxyManager* manager = selection->GetSessionProxyManager();
  vtkSMPropertyHelper parts(selection, "Input");
  for (unsigned int i = 0; i < parts.GetNumberOfElements(); ++i) {
    if (!isQueryOfIds(parts.GetAsProxy(i))) continue;
    const std::vector<vtkIdType> ids = idsInQuery(parts.GetAsProxy(i));
    const auto list = vtk::TakeSmartPointer(manager->NewProxy("sources", "GlobalIDSelectionSource"));
    vtkSMPropertyHelper(list, "FieldType").Set(vtkSelectionNode::POINT);
    vtkSMPropertyHelper(list, "IDs").Set(ids.data(), static_cast<unsigned int>(ids.size()));
    list->UpdateVTKObjects();
    // A state file holds only what is registered.
    if (manager->GetProxyName("selection_sources", selection))
      manager->RegisterProxy("selection_sources", list);
    parts.Set(i, list);
  }
  selection->UpdateVTKObjects();
}

}  // namespace

void followPicksById(vtkSMProxy* source) {
  listenOnce(source, vtkCommand::SelectionChangedEvent, onSelection);
}

void giveGlobalIdsTo(vtkSMProxy* filter) {
  const std::string kind = textOf(filter->GetXMLName());
  if (kind != "ExtractSelectionOverTime" && kind != "ParticlePathLines" && kind != "PlotDataOverTime") return;
  for (vtkSMProxy* source = inputOf(filter); source; source = inputOf(source)) {
    if (textOf(source->GetVTKClassName()) != "vtkMyriadReader") continue;
    vtkSMPropertyHelper(source, "GlobalIds").Set(1);
    source->UpdateVTKObjects();
    if (vtkSMProperty* selection = filter->GetProperty("Selection")) {
      useGlobalIds(selection, 0, nullptr, nullptr);
      listenOnce(selection, vtkCommand::ModifiedEvent, useGlobalIds);
    }
  }
}

}  // namespace myriad
