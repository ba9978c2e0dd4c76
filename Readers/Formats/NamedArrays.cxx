#include "Readers/Formats/NamedArrays.h"

#include <map>

#include "Core/Base/Text.h"
#include "Readers/Formats/RowLayout.h"

namespace myriad {
namespace {

double angstromsIn(std::string name) {
  static const std::map<std::string, double> lengths{
      {"pm", 0.01},        {"picometer", 0.01}, {"bohr", 0.529177210903},
      {"nm", 10},          {"nanometer", 10},   {"um", 1e4},
      {"micrometer", 1e4}, {"mm", 1e7},         {"cm", 1e8},
      {"centimeter", 1e8}, {"m", 1e10},         {"meter", 1e10}};
  if (name.size() > 3 && name.back() == 's') name.pop_back();
  if (const std::size_t british = name.find("metre"); british != name.npos) name.replace(british, 5, "meter");
  const auto found = lengths.find(name);
  return found == lengths.end() ? 1 : found->second;
}

}  // namespace

std::unique_lock<std::recursive_mutex> lockArrayLibraries() {
  static std::recursive_mutex mutex;
  return std::unique_lock(mutex);
}

double angstromFactorOf(std::string_view unit) {
  const std::string text = lowerCase(unit);
  double factor = 1;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!isLetter(text[at])) continue;
    const bool divides = text.rfind('/', at) != text.npos;
    const std::size_t end = std::find_if_not(text.begin() + at, text.end(), isLetter) - text.begin();
    const std::size_t digits = std::min(text.find_first_not_of("^*", end), text.size());
    const std::size_t stop = std::min(text.find_first_not_of("+-0123456789", digits), text.size());
    const auto power = static_cast<double>(toInteger(text.substr(digits, stop - digits)).value_or(1));
    factor *= std::pow(angstromsIn(text.substr(at, end - at)), divides ? -power : power);
    at = stop - 1;
  }
  return factor;
}

std::optional<NamedArray> describeArray(const std::string& name, ValueType type, const Shape& tail,
                                        std::string_view unit, double positionFactor) {
  static const std::map<std::string, std::string> ours{
      {"velocities", "velocity"}, {"forces", "force"},   {"identifier", "id"}, {"atom_types", "type"},
      {"species", "type"},        {"Z", "element"},      {"masses", "mass"},   {"q", "charge"},
      {"charges", "charge"},      {"mol", "molecule"},   {"mu", "dipole"},     {"radii", "radius"},
      {"diameter", "radius"},     {"element", "species"}};
  std::uint64_t components = 1;
  for (const std::uint64_t size : tail) components *= std::min<std::uint64_t>(size, kMaxFields + 1);
  if (tail.size() > 3 || components == 0 || components > kMaxFields) return std::nullopt;
  NamedArray array{{ours.count(name) ? ours.at(name) : asUtf8(name), type, static_cast<int>(components)}};
  const std::set<std::string> wholes{"id", "type", "element", "molecule"};
  if (wholes.count(array.column.name) && isReal(type)) array.column.type = ValueType::Int32;
  if (wholes.count(array.column.name) && components > 1)
    array.column = {array.column.name + "s", type, array.column.components};
  array.scale = unit.empty() && array.column.name == "radius" ? positionFactor : angstromFactorOf(unit);
  if (name == "diameter") array.scale /= 2;
  if (array.scale != 1 && !isReal(array.column.type)) array.column.type = ValueType::Float64;
  return array;
}

void checkCounts(const Input& input, const std::string& array, std::uint64_t frames,
                 std::uint64_t particles) {
  constexpr std::uint64_t kParticlesInAByte = 100;  // deflate shrinks nothing by more than about 1,000
  if (frames == 0) throw ReadError(input.name() + ", " + array + ": the file holds no frame");
  if (frames <= input.size() && particles / kParticlesInAByte <= input.size()) return;
  throw ReadError(input.name() + ", " + array + ": the file is too short for " + std::to_string(frames) +
                  " frames of " + std::to_string(particles) + " particles");
}

void addUniquely(std::vector<Column>& columns, Column& column) {
  RowLayout layout{std::move(columns), {}};
  column = layout.columns[layout.addColumn(column)];
  columns = std::move(layout.columns);
}

}  // namespace myriad
