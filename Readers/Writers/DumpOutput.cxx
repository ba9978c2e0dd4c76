// LAMMPS's text dump, as its commands read_dump and rerun take it.
#include "Readers/Writers/Fields.h"
#include "Readers/Writers/UprightCell.h"

namespace myriad {
namespace {

/// The bounds enclose the tilted box.
std::string dumpBounds(const Cell& cell) {
  const Vec3d tilt{cell.vectors[1].x, cell.vectors[2].x, cell.vectors[2].y};
  std::string text = tilt == Vec3d{} ? "ITEM: BOX BOUNDS" : "ITEM: BOX BOUNDS xy xz yz";
  for (const bool periodic : cell.periodic) text += periodic ? " pp" : " ff";
  for (int axis = 0; axis < 3; ++axis) {
    double lo = cell.origin[axis], hi = lo;
    for (const Vec3d& vector : cell.vectors) (vector[axis] < 0 ? lo : hi) += vector[axis];
    text += "\n" + printed(lo) + " " + printed(hi) + (tilt == Vec3d{} ? "" : " " + printed(tilt[axis]));
  }
  return text + "\n";
}

Field dumpTypeField(const OutputFrame& frame) {
  if (const auto type = frame.find("type")) return numberField(*type);
  return [&frame, element = frame.find("element")](const OutputRows& rows, std::size_t i, std::string& text) {
    const auto found = frame.typeOfElement.find(element ? static_cast<int>(rows.arrays[*element].at(i)) : -1);
    (text += std::to_string(found == frame.typeOfElement.end() ? 1 : found->second)) += ' ';
  };
}

struct DumpColumns {
  std::string labels;
  std::vector<Field> fields;

  void add(const std::string& label, Field field) {
    labels += " " + label, fields.push_back(std::move(field));
  }

  void addArray(const OutputFrame& frame, int index, const Affine& turn) {
    static const std::map<std::string, std::string> vectors{
        {"velocity", "vx vy vz"},
        {"force", "fx fy fz"},
        {"dipole", "mux muy muz"},
        {"displacement", "displacement[1] displacement[2] displacement[3]"}};
    static const std::map<std::string, std::vector<std::string>> spelled{
        {"molecule", {"mol"}},
        {"charge", {"q"}},
        {"shape", {"shapex", "shapey", "shapez"}},
        {"orientation", {"quatw", "quati", "quatj", "quatk"}},
        {"blockiness", {"blockiness1", "blockiness2"}}};
    const Column& array = frame.arrays[index];
    const std::string& name = array.name;
    if (vectors.count(name) && array.components == 3) return add(vectors.at(name), vectorField(index, turn));
    if (name == "element" && array.components == 1) return add(name, symbolField(index));
    if (isNamed(array)) return add(name == "type" ? "typelabel" : asWord(name), nameField(frame, index));
    if (name == "id" || name == "type") return;
    const bool isSpelled =
        spelled.count(name) && static_cast<int>(spelled.at(name).size()) == array.components;
    // LAMMPS has diameters. LIGGGHTS, which has blockiness, has semi-axes.
    const double scale = name == "shape" && isSpelled && !frame.find("blockiness", 2) ? 2 : 1;
    for (int k = 0; k < array.components; ++k) {
      const std::string plain =
          asWord(name) + (array.components > 1 ? "[" + std::to_string(k + 1) + "]" : "");
      add(isSpelled ? spelled.at(name)[k] : plain, numberField(index, k, scale));
    }
  }
};

FrameText describeDump(const OutputFrame& frame, const Warn& warn) {
  const UprightCell upright(frame, warn);
  const Field rowNumber = [](const OutputRows& rows, std::size_t i, std::string& text) {
    (text += std::to_string(rows.first + i + 1)) += ' ';
  };
  DumpColumns columns;
  columns.add("id", frame.find("id") ? numberField(*frame.find("id")) : rowNumber);
  columns.add("type", dumpTypeField(frame));
  columns.add("x y z", vectorField({}, upright.turn));
  for (int i = 0; i < static_cast<int>(frame.arrays.size()); ++i) {
    const std::string& name = frame.arrays[i].name;
    const bool isTaken =
        name == "x" || name == "y" || name == "z" || (name == "species" && frame.find("element"));
    if (!isTaken) columns.addArray(frame, i, upright.turn);
  }
  const std::string time = frame.stamp.time ? "ITEM: TIME\n" + printed(*frame.stamp.time) + "\n" : "";
  return {time + "ITEM: TIMESTEP\n" + std::to_string(frame.stamp.step.value_or(frame.index)) +
              "\nITEM: NUMBER OF ATOMS\n" + std::to_string(frame.count) + "\n" + dumpBounds(upright.cell) +
              "ITEM: ATOMS" + columns.labels + "\n",
          joinFields(std::move(columns.fields))};
}

}  // namespace

extern const OutputFormat kDumpOutput{"lammpstrj dump", describeDump};

}  // namespace myriad
