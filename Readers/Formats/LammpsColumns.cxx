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

/// The rows of the inverse of the matrix that has these rows.
std::array<Vec3d, 3> inverseOfRows(const std::array<Vec3d, 3>& rows) {
  const Vec3d a = cross(rows[1], rows[2]), b = cross(rows[2], rows[0]), c = cross(rows[0], rows[1]);
  const double volume = dot(rows[0], a);
  return {Vec3d{a.x, b.x, c.x} / volume, Vec3d{a.y, b.y, c.y} / volume, Vec3d{a.z, b.z, c.z} / volume};
}

/// For positions of which only some axes are scaled. In a tilted cell these depend on the others.
void unscaleSomeAxes(double* positions, std::size_t count, const Cell& cell, std::bitset<3> scaled,
                     int dimensions) {
  std::array<Vec3d, 3> known{};  // what each column holds, in terms of the fractions of the cell
  Vec3d origin;
  for (int axis = 0; axis < 3; ++axis) {
    const Vec3d along{cell.vectors[0][axis], cell.vectors[1][axis], cell.vectors[2][axis]};
    if (scaled[axis] || axis >= dimensions || along == Vec3d{}) {
      known[axis][axis] = 1;
    } else {
      known[axis] = along, origin[axis] = cell.origin[axis];
    }
  }
  const std::array<Vec3d, 3> solve = inverseOfRows(known);
  for (double* p = positions; p < positions + 3 * count; p += 3) {
    const Vec3d given = Vec3d{p[0], p[1], p[2]} - origin;
    const Vec3d point =
        cell.origin + cell.span({dot(solve[0], given), dot(solve[1], given), dot(solve[2], given)});
    for (int axis = 0; axis < 3; ++axis) p[axis] = scaled[axis] ? point[axis] : p[axis];
  }
}

}  // namespace

LammpsColumns::LammpsColumns(const Words& labels, const Words& firstRow, Texts texts) : texts_(texts) {
  for (const std::string_view label : labels) {
    layout_.fields.push_back({std::string(label)});
    std::string& key = keys_.emplace_back(lowerCase(label));
    key.erase(std::remove(key.begin(), key.end(), '.'), key.end());  // as in OVITO's "Orientation.X"
  }
  bindPositions();
  bindVector("velocity", {"vx", "vy", "vz"});
  bindVector("force", {"fx", "fy", "fz"});
  bindVector("dipole", {"mux", "muy", "muz"});
  bindVector("dipole", {"dipoleorientationx", "dipoleorientationy", "dipoleorientationz"});
  bindShapes();
  for (std::size_t i = 0; i < labels.size(); ++i) {
    if (layout_.fields[i].column >= 0 || bindIndexed(i)) continue;
    const bool sampled = firstRow.size() == labels.size();
    bindScalar(i, sampled ? isLetter(firstRow[i][0]) && !toReal(firstRow[i]) : keys_[i] == "typelabel");
  }
  addConversions();
  layout_.skipsCommentLines = true;
}

bool LammpsColumns::hasColumn(std::string_view name) const {
  const auto isNamed = [&](const auto& column) { return column.name == name; };
  return std::any_of(layout_.columns.begin(), layout_.columns.end(), isNamed) ||
         std::any_of(conversions_.begin(), conversions_.end(), isNamed);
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
  static const std::string kKinds[] = {"", "s", "u", "su"};
  const auto has = [&](int axis, const std::string& kind) { return freeField("xyz"[axis] + kind) >= 0; };
  const auto firstKind = [&](const auto& fits) {
    return std::find_if(std::begin(kKinds), std::end(kKinds), fits);
  };
  std::vector<const std::string*> kinds;
  for (int axis = 0; axis < 3; ++axis) {
    const std::string* own = firstKind([&](const std::string& kind) { return has(axis, kind); });
    if (own == std::end(kKinds)) break;
    kinds.push_back(own);
  }
  if (kinds.size() < 2) return;
  // A kind that all axes have goes before the preferred kind of each.
  const std::string* common = firstKind([&](const std::string& kind) {
    return has(0, kind) && has(1, kind) && (kinds.size() == 2 || has(2, kind));
  });
  std::vector<std::string> labels;
  for (std::size_t axis = 0; axis < kinds.size(); ++axis) {
    const std::string& kind = common == std::end(kKinds) ? *kinds[axis] : *common;
    labels.push_back("xyz"[axis] + kind);
    scaled_[axis] = startsWith(kind, "s");
    unwrapped_[axis] = kind.find('u') != kind.npos;
  }
  dimensions_ = bind(labels, 0);
}

void LammpsColumns::bindShapes() {
  // LAMMPS writes an ellipsoid's diameters. OVITO, and LIGGGHTS, known by its other columns, write semi-axes.
  const bool liggghts =
      freeField("quat1") >= 0 || freeField("blockiness1") >= 0 || freeField("roundness1") >= 0;
  bindVector("shape", {"shapex", "shapey", "shapez"}, liggghts ? 1 : 0.5);
  bindVector("shape", {"asphericalshapex", "asphericalshapey", "asphericalshapez"});
  bindVector("orientation", {"quatw", "quati", "quatj", "quatk"});
  bindVector("orientation", {"quat1", "quat2", "quat3", "quat4"});
  bindVector("orientation", {"orientationw", "orientationx", "orientationy", "orientationz"});
  bindVector("blockiness", {"blockiness1", "blockiness2"});
  bindVector("blockiness", {"roundness1", "roundness2"});  // LIGGGHTS's older names for the same numbers
  bindVector("roundness", {"superquadricroundnessphi", "superquadricroundnesstheta"});
}

void LammpsColumns::addConversions() {
  const auto same = [](double value) { return value; };
  // The names of computes to which OVITO gives a meaning. Its roundness is 0 where none was set.
  static const Conversion kKnown[] = {
      {"c_shape", "shape", {0, 1, 2}, same},
      {"c_diameter", "shape", {0, 1, 2}, [](double value) { return value / 2; }},
      {"c_orient", "orientation", {3, 0, 1, 2}, same},
      {"roundness", "blockiness", {1, 0}, [](double value) { return value > 0 ? 2 / value : 2; }}};
  for (const Conversion& known : kKnown) {
    for (const Column& column : layout_.columns) {
      const bool fits = column.components == static_cast<int>(known.components.size());
      if (!fits || lowerCase(column.name) != known.source || hasColumn(known.name)) continue;
      conversions_.emplace_back(known).source = column.name;
    }
  }
}

void LammpsColumns::bindVector(const char* name, const std::vector<std::string>& labels, double scale) {
  if (hasColumn(name)) return;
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
  // Unwrap must not add a cell vector twice.
  const bool isFlag = isOneOf(key, {"ix", "iy", "iz"});
  if (isFlag && (unwrapped_ & scaled_)[key[1] - 'x'] && static_cast<int>(unwrapped_.count()) < dimensions_)
    name += "_applied";
  // Only labels can be text in these; elsewhere a word is damage.
  isText &=
      texts_ == Texts::Allowed && !isOneOf(name, {"id", "mass", "radius", "charge", "molecule"}) && !isFlag;
  const bool whole =
      isOneOf(name, {"id", "type", "molecule", "proc", "procp1"}) || isFlag || startsWith(key, "i_");
  const int column = layout_.addColumn(isText  ? textColumn(name)
                                       : whole ? wholeColumn(name)
                                               : realColumn(name));
  layout_.fields[field].column = column;
  if (isText && (key == "element" || (name == "type" && elementSource_.empty()))) {
    elementSource_ = layout_.columns[column].name;
  }
}

FrameHeader LammpsColumns::header(std::uint64_t count, const Cell& cell, std::string_view units) const {
  FrameHeader header{count,
                     layout_.columns,
                     cell,
                     angstromIn(lowerCase(units)),
                     elementSource_,
                     true,
                     static_cast<int>(unwrapped_.count()) == dimensions_};
  // LAMMPS makes z periodic in two dimensions, but nothing has images there.
  if (dimensions_ == 2) header.cell->periodic[2] = false;
  for (int axis = 0; axis < 3; ++axis) header.unwrappedAxes[axis] = unwrapped_[axis] && !scaled_[axis];
  for (const Conversion& conversion : conversions_)
    header.columns.push_back(realColumn(conversion.name, static_cast<int>(conversion.components.size())));
  // Six digits of a fraction of the cell fit a float only while the cell is near the origin.
  if (scaled_.any() && largest(absolute(cell.origin)) > 4 * largest(absolute(cell.span({1, 1, 1})))) {
    header.columns[0].type = ValueType::Float64;
  }
  return header;
}

Request LammpsColumns::withSources(Request request) const {
  for (const Conversion& conversion : conversions_) {
    if (request.wants(conversion.name)) request.skipped.erase(conversion.source);
  }
  return request;
}

void LammpsColumns::complete(Chunk& chunk, const Cell& cell) const {
  unscale(chunk, cell);
  for (const auto& [source, name, components, convert] : conversions_) {
    const ChunkColumn* from = chunk.find(source);
    if (!from) continue;
    ChunkColumn& to = chunk.add(name, from->components);
    to.precise = from->precise;
    for (std::size_t row = 0; row < chunk.count * components.size(); row += components.size()) {
      for (std::size_t i = 0; i < components.size(); ++i)
        to.values[row + i] = convert(from->values[row + components[i]]);
    }
  }
}

void LammpsColumns::unscale(Chunk& chunk, const Cell& cell) const {
  const ChunkColumn* positions = scaled_.any() ? chunk.find(kPosition) : nullptr;
  if (!positions) return;
  if (static_cast<int>(scaled_.count()) < dimensions_)
    return unscaleSomeAxes(positions->values, chunk.count, cell, scaled_, dimensions_);
  for (double* p = positions->values; p < positions->values + 3 * chunk.count; p += 3) {
    const Vec3d point = cell.origin + cell.span({p[0], p[1], p[2]});
    p[0] = point.x, p[1] = point.y, p[2] = dimensions_ == 3 ? point.z : 0;
  }
}

std::string guessDumpColumns(const std::vector<double>& values, std::size_t fields, const std::string& place,
                             const Monitor& monitor) {
  // The atom style wrote an id, a type, a position that is normally scaled, and perhaps image flags.
  bool fits = fields == 5 || fields == 8, scaled = true;
  for (std::size_t i = 0; i < values.size() && fits; ++i) {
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
