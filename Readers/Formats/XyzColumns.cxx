#include "Readers/Formats/XyzColumns.h"

#include <map>
#include <utility>

namespace myriad {
namespace {

/// The project's name for a property of ASE, QUIP or OVITO.
std::string standardName(const std::string& name, std::size_t components) {
  static const std::map<std::string, std::pair<const char*, std::size_t>> known{
      {"z", {"element", 1}},      {"id", {"id", 1}},
      {"type", {"type", 1}},      {"mass", {"mass", 1}},
      {"masses", {"mass", 1}},    {"charge", {"charge", 1}},
      {"charges", {"charge", 1}}, {"radius", {"radius", 1}},
      {"mol", {"molecule", 1}},   {"vel", {"velocity", 3}},
      {"velo", {"velocity", 3}},  {"velocities", {"velocity", 3}},
      {"force", {"force", 3}},    {"forces", {"force", 3}},
      {"dipoles", {"dipole", 3}}, {"aspherical_shape", {"shape", 3}}};
  const auto found = known.find(lowerCase(name));
  return found != known.end() && found->second.second == components ? found->second.first : name;
}

}  // namespace

void XyzColumns::addSpecies(const char* name, const Words& row) {
  const std::size_t field = layout.fields.size();
  if (field < row.size() && toInteger(row[field])) numberedSpecies = field;
  layout.append(numberedSpecies ? wholeColumn(name) : textColumn(name));
  if (!numberedSpecies) elementSource = layout.columns.back().name;
}

void XyzColumns::nameSpecies() {
  if (!numberedSpecies) return;
  Column& column = layout.columns[layout.fields[*numberedSpecies].column];
  column.isText = true;
  if (elementSource.empty()) elementSource = column.name;
}

void XyzColumns::addPlainFields(const Words& row, bool hasSpecies) {
  if (hasSpecies) addSpecies("type", row);
  layout.appendPosition();
  for (std::size_t i = layout.fields.size(); i < std::min(row.size(), kMaxFields) && toReal(row[i]); ++i) {
    layout.append(realColumn("column" + std::to_string(i + 1)));
    ++layout.optionalFields;
  }
  layout.ignoresExtraFields = true;
}

void XyzColumns::addProperty(const std::string& name, char kind, int components) {
  if (kind == 's') {
    for (int i = 0; i < components; ++i)
      layout.append(textColumn(components == 1 ? name : name + "_" + std::to_string(i + 1)));
    if (lowerCase(name) == "element" && elementSource.empty())
      elementSource = layout.columns.back().name = "species";
    return;
  }
  layout.append(kind == 'r' ? realColumn(name, components) : wholeColumn(name, components));
  if (name != "orientation" || components != 4) return;
  // OVITO, which defines this property, puts w last.
  for (int i = 0; i < 4; ++i) layout.fields[layout.fields.size() - 4 + i].component = (i + 1) % 4;
}

std::string XyzColumns::addProperties(const std::string& properties, const Words& row) {
  const bool hasType = (" " + lowerCase(properties)).find(" type ") != std::string::npos;
  const Words parts = splitWords(properties);
  if (parts.size() % 3 != 0) return "Properties must be triples of name:type:count";
  bool hasPositions = false;
  for (std::size_t i = 0; i < parts.size(); i += 3) {
    const std::string key = lowerCase(parts[i]), kind = lowerCase(parts[i + 1]);
    const auto components = static_cast<std::size_t>(toInteger(parts[i + 2]).value_or(0));
    if (kind != "s" && kind != "r" && kind != "i" && kind != "l")
      return "Properties has the unknown type " + excerpt(parts[i + 1]);
    if (components < 1 || components > kMaxFields - layout.fields.size())
      return "Properties has the bad count " + excerpt(parts[i + 2]);
    if ((key == "pos" || key == "positions") && components == 3 && !std::exchange(hasPositions, true)) {
      layout.appendPosition();
    } else if (key == "species" && components == 1) {
      addSpecies(hasType ? "species" : "type", row);
    } else {
      addProperty(standardName(std::string(parts[i]), components), kind[0], static_cast<int>(components));
    }
  }
  layout.hasQuotes = true;
  return hasPositions ? "" : "Properties has no pos:R:3";
}

}  // namespace myriad
