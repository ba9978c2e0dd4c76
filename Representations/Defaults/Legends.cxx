#include "Representations/Defaults/Legends.h"

#include <vtkClientServerStream.h>
#include <vtkColor.h>
#include <vtkMath.h>
#include <vtkPeriodicTable.h>
#include <vtkProcessModule.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTransferFunctionManager.h>

#include <array>
#include <optional>

#include "Core/Base/Categories.h"
#include "Data/Parallel/Controller.h"
#include "vtkMyriadCategoryInformation.h"

namespace myriad {
namespace {

using Rgb = std::array<double, 3>;
using Categories = vtkMyriadCategoryInformation::Categories;

/// Light, since lighting and occlusion only darken. After the first few, hues are a golden angle apart.
Rgb typeColor(int type) {
  constexpr std::array<Rgb, 7> kFirst{{{0.85, 0.85, 0.85},
                                       {0.55, 0.76, 1},
                                       {1, 0.6, 0.25},
                                       {0.5, 0.88, 0.5},
                                       {1, 0.42, 0.45},
                                       {0.78, 0.6, 1},
                                       {1, 0.9, 0.35}}};
  if (type < static_cast<int>(kFirst.size())) return kFirst[type];
  Rgb color;
  vtkMath::HSVToRGB(std::fmod(0.17 + type * 0.618, 1), type % 2 ? 0.7 : 0.4, type % 3 ? 1 : 0.75, &color[0],
                    &color[1], &color[2]);
  return color;
}

/// Those that the literature uses.
std::optional<Rgb> customaryColor(const std::string& array, const std::string& name) {
  static const std::map<std::string, Rgb> kOfStructures{{"other", {0.95, 0.95, 0.95}},
                                                        {"fcc", {0.4, 1, 0.4}},
                                                        {"hcp", {1, 0.4, 0.4}},
                                                        {"bcc", {0.4, 0.4, 1}},
                                                        {"icosahedral", {0.95, 0.8, 0.2}},
                                                        {"cubic", {0.07, 0.63, 1}},
                                                        {"cubic 1st neighbor", {0, 1, 0.96}},
                                                        {"cubic 2nd neighbor", {0.49, 1, 0.71}},
                                                        {"hexagonal", {1, 0.54, 0}},
                                                        {"hexagonal 1st neighbor", {1, 0.86, 0}},
                                                        {"hexagonal 2nd neighbor", {0.8, 0.9, 0.32}}};
  const auto found = kOfStructures.find(name);
  return array == "structure" && found != kOfStructures.end() ? std::optional(found->second) : std::nullopt;
}

std::pair<std::string, Rgb> lookOf(const std::string& array, int value, const std::string& name) {
  if (const std::optional<Rgb> color = customaryColor(array, name)) return {name, *color};
  if (array != "element") return {name.empty() ? std::to_string(value) : name, typeColor(value)};
  vtkNew<vtkPeriodicTable> table;
  if (value < 1 || value > table->GetNumberOfElements()) return {"unknown", {1, 0.4, 0.7}};
  const vtkColor3f color = table->GetDefaultRGBTuple(value);
  return {table->GetSymbol(value), {color[0], color[1], color[2]}};
}

void addCategories(vtkSMSessionProxyManager* manager, const std::string& array, const Categories& categories,
                   Categories& labelled, bool isForced) {
  if (categories.empty() || categories.count(kOtherCategory)) return;
  const bool isNew = !manager->GetProxy("lookup_tables", (array + ".PVLookupTable").c_str());
  vtkSMProxy* table =
      vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction(array.c_str(), manager);
  if (isNew || isForced) vtkSMPropertyHelper(table, "IndexedLookup").Set(1);
  if (!vtkSMPropertyHelper(table, "IndexedLookup").GetAsInt()) return;

  vtkSMPropertyHelper annotations(table, "Annotations"), colors(table, "IndexedColors");
  std::map<std::string, unsigned int> known;
  for (unsigned int i = 0; i < annotations.GetNumberOfElements(); i += 2)
    known[annotations.GetAsString(i)] = i / 2;
  for (const auto& [value, name] : categories) {
    // All files share the table, so a name from an earlier file gives way, but only once.
    // Another method gives a structure's number another meaning.
    const bool isCustomary = customaryColor(array, name).has_value();
    if (labelled.count(value) > 0 && (!isCustomary || labelled[value] == name)) continue;
    labelled[value] = name;
    const auto [label, color] = lookOf(array, value, name);
    const unsigned int entry =
        known.emplace(std::to_string(value), annotations.GetNumberOfElements() / 2).first->second;
    const bool isRenamed = isCustomary && 2 * entry < annotations.GetNumberOfElements() &&
                           label != annotations.GetAsString(2 * entry + 1);
    annotations.SetNumberOfElements(std::max(annotations.GetNumberOfElements(), 2 * entry + 2));
    annotations.Set(2 * entry, std::to_string(value).c_str());
    annotations.Set(2 * entry + 1, label.c_str());
    if (colors.GetNumberOfElements() > 3 * entry && !isRenamed) continue;  // it has a colour already
    colors.SetNumberOfElements(std::max(colors.GetNumberOfElements(), 3 * entry + 3));
    for (unsigned int channel = 0; channel < 3; ++channel) colors.Set(3 * entry + channel, color[channel]);
  }
  table->UpdateVTKObjects();
}

/// With --symmetric, each rank runs the script and ParaView gathers nothing for it.
void addOtherRanks(vtkMyriadCategoryInformation* information) {
  vtkClientServerStream stream;
  information->CopyToStream(&stream);
  const unsigned char* bytes = nullptr;
  std::size_t size = 0;
  stream.GetData(&bytes, &size);
  for (const std::string& other : allRanks().gatherTexts({bytes, bytes + size})) {
    vtkNew<vtkMyriadCategoryInformation> part;
    stream.SetData(reinterpret_cast<const unsigned char*>(other.data()), other.size());
    part->CopyFromStream(&stream);
    information->AddInformation(part);
  }
}

Labelled categoriesOf(vtkSMProxy* source) {
  vtkNew<vtkMyriadCategoryInformation> information;
  source->GatherInformation(information);
  if (vtkProcessModule::GetSymmetricMPIMode()) addOtherRanks(information);
  return information->Arrays;
}

}  // namespace

void addCategoriesOf(vtkSMProxy* source, Labelled& labelled) {
  for (const auto& [array, categories] : categoriesOf(source))
    addCategories(source->GetSessionProxyManager(), array, categories, labelled[array], false);
}

void colorLargestClusters(vtkSMSessionProxyManager* manager) {
  constexpr int kColored = 24;
  constexpr double kGrey[3] = {0.75, 0.75, 0.75};
  if (manager->GetProxy("lookup_tables", "cluster.PVLookupTable")) return;
  Categories largest, labelled;
  for (int cluster = 1; cluster <= kColored; ++cluster) largest[cluster];
  addCategories(manager, "cluster", largest, labelled, true);
  vtkSMProxy* table = manager->GetProxy("lookup_tables", "cluster.PVLookupTable");
  vtkSMPropertyHelper(table, "NanColor").Set(kGrey, 3);
  table->UpdateVTKObjects();
}

void forceCategoriesOf(vtkSMProxy* source, const std::string& array) {
  Categories labelled;
  addCategories(source->GetSessionProxyManager(), array, categoriesOf(source)[array], labelled, true);
}

}  // namespace myriad
