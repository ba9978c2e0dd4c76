#include "Readers/Formats/LammpsColumns.h"

namespace myriad {
namespace {

bool isOneOf(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

double angstromIn(const std::string& units) {
  if (units == "lj") return 0;
  if (units == "si") return 1e-10;
  if (units == "cgs") return 1e-8;
  if (units == "micro") return 1e-4;
  if (units == "nano") return 0.1;
  return units == "electron" ? 1.8897261 : 1;
}

}  // namespace

LammpsColumns::LammpsColumns(const Words& labels, const Words& firstRow, Texts texts) : texts_(texts) {
  for (const std::string_view label : labels) {
    layout_.fields.push_back({std::string(label)});
    keys_.push_back(lowerCase(label));
  }
  bindPositions();
  bindVector("velocity", {"vx", "vy", "vz"});
  bindVector("force", {"fx", "fy", "fz"});
  bindVector("dipole", {"mux", "muy", "muz"});
  // LAMMPS writes an ellipsoid's diameters; LIGGGHTS, known by its other columns, writes semi-axes.
  const bool liggghts = freeField("quat1") >= 0 || freeField("blockiness1") >= 0;
  bindVector("shape", {"shapex", "shapey", "shapez"}, liggghts ? 1 : 0.5);
  bindVector("orientation", {"quatw", "quati", "quatj", "quatk"});
  bindVector("orientation", {"quat1", "quat2", "quat3", "quat4"});
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (layout_.fields[i].column >= 0 || bindIndexed(i)) continue;
    const bool sampled = firstRow.size() == labels.size();
    bindScalar(i, sampled ? isLetter(firstRow[i][0]) && !toReal(firstRow[i]) : keys_[i] == "typelabel");
  }
}

int LammpsColumns::freeField(std::string_view label) const {
  const auto found = std::find(keys_.begin(), keys_.end(), label);
  const int field = static_cast<int>(found - keys_.begin());
  return found != keys_.end() && layout_.fields[field].column < 0 ? field : -1;
}

int LammpsColumns::bind(const std::vector<std::string>& labels, int column, double scale) {
  int bound = 0;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const int field = freeField(labels[i]);
    if (field < 0) continue;
    layout_.fields[field] = {layout_.fields[field].label, column, static_cast<int>(i), scale};
    ++bound;
  }
  return bound;
}

void LammpsColumns::bindPositions() {
  // Any kind with all three axes goes before a preferred kind with two.
  for (const bool needsZ : {true, false}) {
    for (const std::string kind : {"", "s", "u", "su"}) {
      if (freeField("x" + kind) < 0 || freeField("y" + kind) < 0 || (needsZ && freeField("z" + kind) < 0))
        continue;
      dimensions_ = bind({"x" + kind, "y" + kind, "z" + kind}, 0);
      scaled_ = startsWith(kind, "s");
      unwrapped_ = kind.find('u') != kind.npos;
      return;
    }
  }
}

void LammpsColumns::bindVector(const char* name, const std::vector<std::string>& labels, double scale) {
  const std::size_t needed = labels.size() == 3 ? 2 : labels.size();  // z is absent in two dimensions
  for (std::size_t i = 0; i < needed; ++i) {
    if (freeField(labels[i]) < 0) return;
  }
  bind(labels, layout_.addColumn(realColumn(name, static_cast<int>(labels.size()))), scale);
}

bool LammpsColumns::bindIndexed(std::size_t field) {
  const std::string label = layout_.fields[field].label;
  const std::size_t bracket = label.rfind('[');
  if (bracket == label.npos || bracket == 0) return false;
  const std::string base = label.substr(0, bracket);
  // Names of computes differ by case, so these are matched as written.
  std::vector<RowLayout::Field*> members;
  for (RowLayout::Field& other : layout_.fields) {
    if (other.column < 0 && other.label.size() > bracket && other.label[bracket] == '[' &&
        startsWith(other.label, base)) {
      members.push_back(&other);
    }
  }
  const auto inOrder = [](auto* a, auto* b) {
    return a->label.size() != b->label.size() ? a->label.size() < b->label.size() : a->label < b->label;
  };
  std::sort(members.begin(), members.end(), inOrder);
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (members[i]->label != base + "[" + std::to_string(i + 1) + "]") return false;
  }
  const int components = static_cast<int>(members.size());
  const int column = layout_.addColumn(startsWith(base, "i2_") ? wholeColumn(base, components)
                                                               : realColumn(base, components));
  for (int i = 0; i < components; ++i) members[i]->column = column, members[i]->component = i;
  return true;
}

void LammpsColumns::bindScalar(std::size_t field, bool isText) {
  const std::string& key = keys_[field];
  const auto has = [&](std::string_view other) { return std::count(keys_.begin(), keys_.end(), other) > 0; };
  std::string name = layout_.fields[field].label;
  if (isOneOf(key, {"id", "type", "mass", "radius", "ix", "iy", "iz"})) name = key;
  if (key == "q") name = "charge";
  if (key == "mol") name = "molecule";
  if (key == "element") name = has("type") ? "species" : "type", isText = true;
  if (key == "typelabel" && !has("type") && !has("element")) name = "type";
  if (key == "diameter" && !has("radius")) name = "radius", layout_.fields[field].scale = 0.5;
  // Only labels can be text in these; elsewhere a word is damage.
  isText &= texts_ == Texts::Allowed &&
            !isOneOf(name, {"id", "mass", "radius", "charge", "molecule", "ix", "iy", "iz"});
  const bool whole =
      isOneOf(name, {"id", "type", "molecule", "proc", "procp1", "ix", "iy", "iz"}) || startsWith(key, "i_");
  const int column = layout_.addColumn(isText  ? textColumn(name)
                                       : whole ? wholeColumn(name)
                                               : realColumn(name));
  layout_.fields[field].column = column;
  if (isText && (key == "element" || (name == "type" && elementSource_.empty()))) {
    elementSource_ = layout_.columns[column].name;
  }
}

FrameHeader LammpsColumns::header(std::uint64_t count, const Cell& cell, std::string_view units) const {
  FrameHeader header{count, layout_.columns, cell, angstromIn(lowerCase(units)), elementSource_,
                     true,  unwrapped_};
  // Six digits of a fraction of the cell fit a float only while the cell is near the origin.
  if (scaled_ && largest(absolute(cell.origin)) > 4 * largest(absolute(cell.span({1, 1, 1})))) {
    header.columns[0].type = ValueType::Float64;
  }
  return header;
}

void LammpsColumns::unscale(Chunk& chunk, const Cell& cell) const {
  const ChunkColumn* positions = scaled_ ? chunk.find(kPosition) : nullptr;
  if (!positions) return;
  for (double* p = positions->values; p < positions->values + 3 * chunk.count; p += 3) {
    const Vec3d point = cell.origin + cell.span({p[0], p[1], p[2]});
    p[0] = point.x, p[1] = point.y, p[2] = dimensions_ == 3 ? point.z : 0;
  }
}

std::string guessDumpColumns(const std::vector<double>& values, std::size_t fields, const std::string& place,
                             const Monitor& monitor) {
  // The atom style wrote an id, a type, a position that is normally scaled, and perhaps image flags.
  bool fits = fields == 5 || fields == 8, scaled = true;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const bool isPosition = i % fields >= 2 && i % fields < 5;
    fits &= isPosition || values[i] == std::floor(values[i]);
    scaled &= !isPosition || std::abs(values[i] - 0.5) < 0.7;
  }
  if (!fits)
    throw ReadError(place + ": the file does not name its " + std::to_string(fields) +
                    " columns; set DumpColumns");
  std::string labels =
      std::string(scaled ? "id type xs ys zs" : "id type x y z") + (fields == 8 ? " ix iy iz" : "");
  monitor.warn(place + ": the file does not name its columns, which are taken as \"" + labels +
               "\"; set DumpColumns if they are not");
  return labels;
}

Cell cellFromDumpBounds(Vec3d lo, Vec3d hi, Vec3d tilt) {
  lo.x -= std::min({0.0, tilt.x, tilt.y, tilt.x + tilt.y});
  hi.x -= std::max({0.0, tilt.x, tilt.y, tilt.x + tilt.y});
  lo.y -= std::min(0.0, tilt.z);
  hi.y -= std::max(0.0, tilt.z);
  return Cell::fromBox(lo, hi, tilt);
}

}  // namespace myriad
