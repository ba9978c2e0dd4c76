#include "Core/Scene/Shapes.h"

namespace myriad {
namespace {

struct Described {
  double radius = 0;
  GlyphForm form{};
};

/// Calls `describe(index, faults)` for each point of the tree.
template <class Describe>
GlyphSet makeGlyphs(const TreePointer& tree, int shape, ShapeFaults& faults, Describe describe) {
  GlyphSet glyphs;
  glyphs.tree = tree;
  glyphs.shape = shape;
  if (tree->empty()) return glyphs;
  const std::size_t count = tree->size();
  glyphs.radii = Buffer<float>(count + BrickTree::kPadding);
  std::fill_n(&glyphs.radii[count], BrickTree::kPadding, 0.f);
  if (shape != kSphere) glyphs.forms = Buffer<GlyphForm>(count);
  std::size_t lengths = 0, orientations = 0;
#pragma omp parallel for reduction(+ : lengths, orientations)
  for (std::size_t slot = 0; slot < count; ++slot) {
    ShapeFaults found;
    const Described glyph = describe(tree->order()[slot], found);
    glyphs.radii[slot] = static_cast<float>(glyph.radius);
    if (shape != kSphere) glyphs.forms[slot] = glyph.form;
    lengths += found.lengths > 0;
    orientations += found.orientations;
  }
  faults.lengths += lengths;
  faults.orientations += orientations;
  glyphs.summarizeRadii();
  return glyphs;
}

double lengthOf(const Lengths& lengths, std::uint32_t index, ShapeFaults& faults) {
  if (!lengths.array) return lengths.constant;
  const double value = lengths.array.at(index);
  faults.lengths += !isLength(value);
  return isLength(value) ? value : lengths.constant;
}

struct Quaternion {
  Vec3d v;
  double w = 1;

  Vec3d xAxis() const { return Vec3d{1, 0, 0} + cross(v, cross(v, Vec3d{1, 0, 0}) + Vec3d{w, 0, 0}) * 2; }
};

/// Nothing for a particle without an orientation.
std::optional<Quaternion> orientationOf(const ArrayView& values, std::uint32_t index, ShapeFaults& faults) {
  if (!values) return std::nullopt;
  Quaternion turn;
  if (values.components == 4) {
    turn = {{values.at(index, 1), values.at(index, 2), values.at(index, 3)}, values.at(index, 0)};
  } else {
    const Vec3d direction = values.vectorAt(index);
    if (direction == Vec3d{}) return std::nullopt;
    const Vec3d unit = normalized(direction / largest(absolute(direction)));
    const bool reversed = unit.x < 0 && std::hypot(unit.y, unit.z) < 1e-7;
    turn = reversed ? Quaternion{{0, 0, 1}, 0} : Quaternion{{0, -unit.z, unit.y}, 1 + unit.x};
  }
  const double norm = std::sqrt(dot(turn.v, turn.v) + turn.w * turn.w);
  if (norm > 0 && std::isfinite(norm)) return Quaternion{turn.v / norm, turn.w / norm};
  ++faults.orientations;
  return std::nullopt;
}

Described describeDipole(Vec3d axis, double halfDistance, Vec3d radii, double halfLength) {
  if (radii.z == 0 || halfLength == 0) radii.z = halfLength = 0;
  const double bound = std::max(halfDistance + std::max(radii.x, radii.y), std::hypot(halfLength, radii.z));
  const double shrink = bound > 0 ? 1 / bound : 0;
  return {bound, {Float4::of(axis, halfDistance * shrink), Float4::of(radii * shrink, halfLength * shrink)}};
}

/// Takes a difference of positions to its nearest periodic image.
class NearestImage {
 public:
  explicit NearestImage(const std::optional<Cell>& cell) {
    if (!cell) return;
    const auto& [a, b, c] = cell->vectors;
    fromFractions_ = {{{a.x, b.x, c.x}, {a.y, b.y, c.y}, {a.z, b.z, c.z}}, {}};
    if (!std::isnormal(fromFractions_.determinant())) return;
    toFractions_ = fromFractions_.inverse();
    periodic_ = cell->periodic;
  }

  Vec3d operator()(Vec3d difference) const {
    Vec3d cells = toFractions_.direction(difference);
    for (int axis = 0; axis < 3; ++axis) cells[axis] = periodic_[axis] ? std::nearbyint(cells[axis]) : 0;
    return cells == Vec3d{} ? difference : difference - fromFractions_.direction(cells);
  }

 private:
  Affine toFractions_, fromFractions_;
  std::array<bool, 3> periodic_{};
};

}  // namespace

GlyphSet makeSpheres(const TreePointer& tree, const Lengths& radius, ShapeFaults& faults) {
  if (radius.array) {
    return makeGlyphs(tree, kSphere, faults, [&](std::uint32_t i, ShapeFaults& found) {
      return Described{lengthOf(radius, i, found)};
    });
  }
  GlyphSet glyphs;
  glyphs.tree = tree;
  glyphs.commonRadius = glyphs.typicalRadius = radius.constant;
  return glyphs;
}

GlyphSet makeEllipsoids(const TreePointer& tree, const EllipsoidSource& source, ShapeFaults& faults) {
  return makeGlyphs(tree, kEllipsoid, faults, [&](std::uint32_t i, ShapeFaults& found) {
    constexpr double kFlattest = 1e-3;
    Vec3d axes = source.axes ? source.axes.vectorAt(i) * (source.axesAreDiameters ? 0.5 : 1) : Vec3d{};
    const bool sound = isLength(axes.x) && isLength(axes.y) && isLength(axes.z);
    found.lengths += !sound;
    if (!sound || axes == Vec3d{})
      return Described{lengthOf(source.radius, i, found), {{0, 0, 0, 1}, {1, 1, 1, 0}}};
    const Quaternion turn = orientationOf(source.orientations, i, found).value_or(Quaternion{});
    const Vec3d sizes = upper(axes / largest(axes), Vec3d{kFlattest, kFlattest, kFlattest});
    return Described{largest(axes), {Float4::of(turn.v, turn.w), Float4::of(sizes)}};
  });
}

GlyphSet makeDipoles(const TreePointer& tree, const DipoleSource& source, ShapeFaults& faults) {
  return makeGlyphs(tree, kDipole, faults, [&](std::uint32_t i, ShapeFaults& found) {
    const auto value = [&](const Lengths& lengths) { return lengthOf(lengths, i, found); };
    const std::optional<Quaternion> turn = orientationOf(source.orientations, i, found);
    if (!turn) return describeDipole({1, 0, 0}, 0, {value(source.radius), 0, 0}, 0);
    return describeDipole(turn->xAxis(), value(source.distance) / 2,
                          {value(source.frontRadius), value(source.backRadius), value(source.barRadius)},
                          value(source.barLength) / 2);
  });
}

GlyphSet makeBonds(const BondSource& source, Quantization quantization) {
  const NearestImage nearestImage(source.cell);
  const auto ownerOf = [&](std::size_t half) { return source.bonds[half / 2][half % 2]; };
  const auto quarterOf = [&](std::size_t half) {
    return nearestImage(source.positions.vectorAt(ownerOf(half ^ 1)) -
                        source.positions.vectorAt(ownerOf(half))) /
           4;
  };
  Buffer<Vec3d> centres(2 * source.bonds.size());
#pragma omp parallel for
  for (std::size_t half = 0; half < centres.size(); ++half) {
    const Vec3d quarter = quarterOf(half);
    // The tree leaves out what is not finite: here, bonds of no length.
    centres[half] = source.positions.vectorAt(ownerOf(half)) + (quarter == Vec3d{} ? quarter + NAN : quarter);
  }
  const auto tree = std::make_shared<BrickTree>(
      ArrayView{centres.data(), ValueType::Float64, centres.size(), 3}, quantization);
  ShapeFaults none;
  GlyphSet glyphs = makeGlyphs(tree, kCylinder, none, [&](std::uint32_t half, ShapeFaults&) {
    const Vec3d quarter = quarterOf(half);
    return describeDipole(normalized(quarter), 0, {0, 0, source.radius}, length(quarter));
  });
  glyphs.owners = Buffer<std::uint32_t>(tree->size());
#pragma omp parallel for
  for (std::size_t slot = 0; slot < tree->size(); ++slot) glyphs.owners[slot] = ownerOf(tree->order()[slot]);
  return glyphs;
}

}  // namespace myriad
