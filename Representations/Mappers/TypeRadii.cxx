#include "Representations/Mappers/TypeRadii.h"

#include <vtkFieldData.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>

#include "Core/Base/CacheKey.h"
#include "Core/Base/Categories.h"
#include "Core/Base/Elements.h"
#include "Core/Base/Text.h"

namespace myriad {
namespace {

/// The most particular first. `name` serves only for what the others do not know, as "CA" or the beads of
/// a coarse model.
constexpr std::array<const char*, 3> kTypeArrays{"type", "element", "name"};

bool isSpelledAsElement(const std::string& key) {
  return (key.size() == 1 || (key.size() == 2 && key[1] >= 'a')) && elementFromSymbol(key) > 0;
}

/// The value that a key stands for in an array; negative if none.
int categoryOf(const std::string& key, const std::string& array, vtkDataSet* data) {
  constexpr double kMostTypes = 1 << 20;
  if (!data->GetPointData()->HasArray(array.c_str())) return -1;
  auto* names =
      vtkStringArray::SafeDownCast(data->GetFieldData()->GetAbstractArray((array + "_names").c_str()));
  for (vtkIdType i = 0; names && i < names->GetNumberOfValues(); ++i) {
    if (names->GetValue(i) == key) return static_cast<int>(i);
  }
  const std::optional<double> number = toReal(key);
  if (!number) return array == "element" && isSpelledAsElement(key) ? elementFromSymbol(key) : -1;
  const bool takesNumbers =
      array == "type" || (array == "element" && !data->GetPointData()->HasArray("type"));
  return takesNumbers && *number >= 0 && *number < kMostTypes && *number == std::floor(*number)
             ? static_cast<int>(*number)
             : -1;
}

}  // namespace

bool TypeRadii::mayRead(const std::string& array) {
  return std::find(kTypeArrays.begin(), kTypeArrays.end(), array) != kTypeArrays.end();
}

std::string TypeRadii::keyFor(const Particles& input) {
  std::string key;
  for (const char* array : kTypeArrays) appendToKey(key, input.stampOfArray(array));
  return key;
}

TypeRadii::TypeRadii(const TextTable& table, const Particles& input, const Warn& warn) {
  std::array<std::vector<float>, kTypeArrays.size()> radii;
  for (const auto& [typedKey, text] : table) {
    const std::string key(trimmed(typedKey));
    if (key.empty() || trimmed(text).empty()) continue;  // a row that is still being typed
    const double radius = toReal(trimmed(text)).value_or(NAN);
    if (!isLength(radius)) {
      warn("The radius of '" + key + "' is not a length, so it is left out.");
      continue;
    }
    bool isKnown = false;
    for (std::size_t i = 0; i < radii.size() && !(isKnown && i + 1 == radii.size()); ++i) {
      const int category = categoryOf(key, kTypeArrays[i], input.data());
      if (category < 0) continue;
      radii[i].resize(std::max<std::size_t>(radii[i].size(), category + 1), NAN);
      radii[i][category] = static_cast<float>(radius);
      isKnown = true;
    }
    if (!isKnown) warn("The particles have no type or element '" + key + "' to give a radius to.");
  }
  for (std::size_t i = 0; i < radii.size(); ++i) {
    if (radii[i].empty()) continue;
    const VtkArray& values = arrays_.emplace_back(input.array(kTypeArrays[i], {1}, "type", warn));
    if (values.view) lengths_.push_back({values.view, std::move(radii[i])});
  }
}

}  // namespace myriad
