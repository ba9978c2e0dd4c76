#include "vtkSMMyriadFirstColors.h"

#include <vtkCallbackCommand.h>
#include <vtkColor.h>
#include <vtkMath.h>
#include <vtkObjectFactory.h>
#include <vtkPeriodicTable.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkWeakPointer.h>

#include <array>
#include <set>

#include "vtkMyriadCategoryInformation.h"

namespace {

using Rgb = std::array<double, 3>;
using Categories = vtkMyriadCategoryInformation::Categories;

/// Light, since lighting and occlusion only darken. Hues a golden angle apart stay distinct the longest.
Rgb typeColor(int type) {
  constexpr double kFirstHue = 0.58, kGoldenStep = 0.382;
  Rgb color;
  const double hue = std::fmod(kFirstHue + (type - 1) * (1 - kGoldenStep) + 1, 1);
  vtkMath::HSVToRGB(hue, type % 2 ? 0.42 : 0.58, 1, &color[0], &color[1], &color[2]);
  return color;
}

std::pair<std::string, Rgb> lookOf(const std::string& array, int value, const std::string& name) {
  if (array != "element") return {name.empty() ? std::to_string(value) : name, typeColor(value)};
  vtkNew<vtkPeriodicTable> table;
  if (value < 1 || value > table->GetNumberOfElements()) return {"unknown", {1, 0.4, 0.7}};
  const vtkColor3f color = table->GetDefaultRGBTuple(value);
  return {table->GetSymbol(value), {color[0], color[1], color[2]}};
}

void addCategories(vtkSMSessionProxyManager* manager, const std::string& array,
                   const Categories& categories) {
  if (categories.empty() || categories.count(vtkMyriadCategoryInformation::kMostValues)) return;
  const bool isNew = !manager->GetProxy("lookup_tables", (array + ".PVLookupTable").c_str());
  vtkSMProxy* table =
      vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction(array.c_str(), manager);
  if (isNew) vtkSMPropertyHelper(table, "IndexedLookup").Set(1);
  if (!vtkSMPropertyHelper(table, "IndexedLookup").GetAsInt()) return;

  vtkSMPropertyHelper annotations(table, "Annotations"), colors(table, "IndexedColors");
  std::set<std::string> known;
  for (unsigned int i = 0; i < annotations.GetNumberOfElements(); i += 2)
    known.insert(annotations.GetAsString(i));
  for (const auto& [value, name] : categories) {
    if (known.count(std::to_string(value))) continue;
    const auto [label, color] = lookOf(array, value, name);
    const unsigned int entry = annotations.GetNumberOfElements() / 2;
    annotations.SetNumberOfElements(2 * entry + 2);
    annotations.Set(2 * entry, std::to_string(value).c_str());
    annotations.Set(2 * entry + 1, label.c_str());
    if (colors.GetNumberOfElements() > 3 * entry) continue;  // a preset has colours to spare
    colors.SetNumberOfElements(3 * entry + 3);
    for (unsigned int channel = 0; channel < 3; ++channel) colors.Set(3 * entry + channel, color[channel]);
  }
  table->UpdateVTKObjects();
}

/// After each update, since a type may first appear in a later frame.
void onNewData(vtkObject* caller, unsigned long, void*, void*) {
  auto* reader = static_cast<vtkSMProxy*>(caller);
  vtkNew<vtkMyriadCategoryInformation> information;
  reader->GatherInformation(information);
  for (const auto& [array, categories] : information->Arrays)
    addCategories(reader->GetSessionProxyManager(), array, categories);
}

void onNewProxy(vtkObject*, unsigned long, void*, void* details) {
  const auto* added = static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(details);
  if (added->Type != vtkSMProxyManager::RegisteredProxyInformation::PROXY) return;
  vtkSMProxy* display = added->Proxy;
  if (!display || !display->GetProperty("MapScalars") || !display->GetProperty("ColorArrayName") ||
      !display->GetProperty("Input"))
    return;
  vtkSMProxy* input = vtkSMPropertyHelper(display, "Input").GetAsProxy();
  const char* array = vtkSMPropertyHelper(display, "ColorArrayName").GetInputArrayNameToProcess();

  if (!input || std::string(input->GetXMLName()) != "MyriadReader" || !array || std::string(array) != "color")
    return;
  if (display->GetSessionProxyManager()->GetInLoadXMLState()) return;
  vtkSMPropertyHelper(display, "MapScalars").Set(0);
}

void observe(vtkObject* subject, unsigned long event,
             void (*function)(vtkObject*, unsigned long, void*, void*)) {
  vtkNew<vtkCallbackCommand> command;
  command->SetCallback(function);
  subject->AddObserver(event, command);
}

}  // namespace

vtkStandardNewMacro(vtkSMMyriadFirstColors);

void vtkSMMyriadFirstColors::PostInitializeProxy(vtkSMProxy* reader, vtkPVXMLElement*, vtkMTimeType) {
  observe(reader, vtkCommand::UpdateDataEvent, onNewData);
  static vtkWeakPointer<vtkSMSessionProxyManager> observed;
  if (observed == reader->GetSessionProxyManager()) return;
  observed = reader->GetSessionProxyManager();
  observe(observed, vtkCommand::RegisterEvent, onNewProxy);
}
