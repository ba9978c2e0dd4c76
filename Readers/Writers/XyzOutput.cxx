// Extended XYZ, with the names that ASE and OVITO know.
#include "Core/Base/Elements.h"
#include "Readers/Writers/Fields.h"

namespace myriad {
namespace {

/// Whether the names say no more than the first column does.
bool holdsOnlySymbols(const Column& array) {
  const auto isSymbol = [](const std::string& name) { return name == symbolOf(elementFromSymbol(name)); };
  return isNamed(array) && std::all_of(array.valueNames.begin(), array.valueNames.end(), isSymbol);
}

std::string xyzSettings(const OutputFrame& frame) {
  std::string text;
  if (const std::optional<Cell>& cell = frame.cell) {
    text = " Lattice=\"" + printed(cell->vectors[0]) + " " + printed(cell->vectors[1]) + " " +
           printed(cell->vectors[2]) + "\" pbc=\"";
    for (int axis = 0; axis < 3; ++axis)
      text += std::string(cell->repeatsAlong(axis) ? "T" : "F") + " \""[axis == 2];
    if (cell->origin != Vec3d{}) text += " Origin=\"" + printed(cell->origin) + "\"";
  }
  if (frame.stamp.time) text += " Time=" + printed(*frame.stamp.time);
  if (frame.stamp.step) text += " Timestep=" + std::to_string(*frame.stamp.step);
  return text;
}

FrameText describeXyz(const OutputFrame& frame, const Warn&) {
  static const std::map<std::string, std::string> theirs{
      {"velocity", "velo"}, {"force", "forces"},   {"mass", "masses"},
      {"molecule", "mol"},  {"dipole", "dipoles"}, {"shape", "aspherical_shape"}};
  const std::optional<int> element = frame.find("element");
  const Field noElement = [](const OutputRows&, std::size_t, std::string& text) { text += "X "; };
  std::vector<Field> fields{element ? symbolField(*element) : noElement, vectorField({})};
  std::string properties = "Properties=species:S:1:pos:R:3";
  for (int i = 0; i < static_cast<int>(frame.arrays.size()); ++i) {
    const Column& array = frame.arrays[i];
    const std::string& name = array.name;
    if (i == element || (element && (name == "type" || name == "species") && holdsOnlySymbols(array)))
      continue;
    const bool isTaken = name == "species" || name == "pos";
    properties += ":" + (theirs.count(name) ? theirs.at(name) : asWord(name) + (isTaken ? "_2" : "")) +
                  (isNamed(array)       ? ":S:"
                   : isReal(array.type) ? ":R:"
                                        : ":I:") +
                  std::to_string(array.components);
    const int shift = name == "orientation" && array.components == 4;  // w comes last
    for (int k = 0; k < array.components; ++k)
      fields.push_back(isNamed(array) ? nameField(frame, i) : numberField(i, (k + shift) % array.components));
  }
  return {std::to_string(frame.count) + "\n" + properties + xyzSettings(frame) + "\n",
          joinFields(std::move(fields))};
}

}  // namespace

extern const OutputFormat kXyzOutput{"xyz extxyz", describeXyz};

}  // namespace myriad
