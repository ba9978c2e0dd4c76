#include "Core/Scene/Shapes.h"

#include "Core/Base/PeriodicImages.h"
#include "Core/Store/Store.h"

namespace myriad {
namespace {

struct Described {
  double radius = 0;
  GlyphForm form{};
};

/// Calls `describe(index, faults)` for each point of the tree.
template <class Describe>
GlyphSet makeGlyphs(const GlyphPoints& points, int shape, ShapeFaults& faults, Describe describe) {
  GlyphSet glyphs(points);
  const TreePointer& tree = points.tree;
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
    const Described glyph = describe(tree->particleAt(slot), found);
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

/// An orientation is a quaternion (w, x, y, z) that turns the glyph, or the direction of its x axis. Nothing
/// for a particle without one.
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

GlyphSet spheresFrom(const ShapeSource& source, ShapeFaults& faults) {
  const auto& stored = source.points.stored;
  if (stored && source.properties.radiusArray() == "radius" && stored->find("radius"))
    return makeStoredSpheres(stored, 0);
  return makeSpheres(source.points, source.radius(), faults);
}

GlyphSet ellipsoidsFrom(const ShapeSource& source, ShapeFaults& faults) {
  const ParticleProperties& properties = source.properties;
  if (properties.axesArray().empty())
    source.warn("Ellipsoids need an axes array; spheres are drawn until one is chosen.");
  const Lengths radius = source.radius();  // of a particle without axes
  const ArrayView allAxes = source.array(properties.axesArray, {3});
  const ArrayView orientations = source.array(properties.orientationArray, {3, 4});
  const double toSemiAxes = properties.axesAreDiameters() ? 0.5 : 1;
  return makeGlyphs(source.points, kEllipsoid, faults, [&](std::uint32_t i, ShapeFaults& found) {
    constexpr double kFlattest = 1e-3;
    const Vec3d axes = allAxes ? allAxes.vectorAt(i) * toSemiAxes : Vec3d{};
    const bool sound = isLength(axes.x) && isLength(axes.y) && isLength(axes.z);
    found.lengths += !sound;
    if (!sound || axes == Vec3d{}) return Described{lengthOf(radius, i, found), {{0, 0, 0, 1}, {1, 1, 1, 0}}};
    const Quaternion turn = orientationOf(orientations, i, found).value_or(Quaternion{});
    const Vec3d sizes = upper(axes / largest(axes), Vec3d{kFlattest, kFlattest, kFlattest});
    return Described{largest(axes), {Float4::of(turn.v, turn.w), Float4::of(sizes)}};
  });
}

/// Reina and Ertl (2005), section 3. A particle whose direction is zero is a monopole: a plain sphere.
GlyphSet dipolesFrom(const ShapeSource& source, ShapeFaults& faults) {
  const ParticleProperties& properties = source.properties;
  if (properties.orientationArray().empty())
    source.warn("Dipoles need an orientation array; spheres are drawn until one is chosen.");
  const ArrayView orientations = source.array(properties.orientationArray, {3, 4});
  const Lengths radius = source.radius(), distance = source.lengths(properties.dipoleDistance),
                front = source.lengths(properties.dipoleFrontRadius),
                back = source.lengths(properties.dipoleBackRadius),
                barRadius = source.lengths(properties.dipoleBarRadius),
                barLength = source.lengths(properties.dipoleBarLength);
  return makeGlyphs(source.points, kDipole, faults, [&](std::uint32_t i, ShapeFaults& found) {
    const auto value = [&](const Lengths& lengths) { return lengthOf(lengths, i, found); };
    const std::optional<Quaternion> turn = orientationOf(orientations, i, found);
    if (!turn) return describeDipole({1, 0, 0}, 0, {value(radius), 0, 0}, 0);
    return describeDipole(turn->xAxis(), value(distance) / 2, {value(front), value(back), value(barRadius)},
                          value(barLength) / 2);
  });
}

struct Shape {
  int code;          ///< in the shaders, and in state files
  const char* name;  ///< in the panel
  GlyphSet (*make)(const ShapeSource&, ShapeFaults&);
  /// The share of its bounding sphere that a glyph with these `GlyphForm::sizes` fills.
  float (*filledShare)(const Float4&);
};

/// The shapes that a user can choose, the default first. Shaders/Shared/Shapes.glsl intersects them.
constexpr Shape kShapes[] = {
    {kSphere, "Sphere", spheresFrom, [](const Float4&) { return 1.f; }},
    {kDipole, "Dipole", dipolesFrom,
     [](const Float4& s) { return s.x * s.x * s.x + s.y * s.y * s.y + 1.5f * s.z * s.z * s.w; }},
    {kEllipsoid, "Ellipsoid", ellipsoidsFrom, [](const Float4& s) { return s.x * s.y * s.z; }},
};

const Shape& shapeWithCode(int code) {
  return *std::find_if(std::begin(kShapes), std::end(kShapes) - 1,
                       [&](const Shape& shape) { return shape.code == code; });
}

}  // namespace

PropertyFacts::Choices shapeChoices() {
  PropertyFacts::Choices choices;
  for (const Shape& shape : kShapes) choices.emplace_back(shape.name, shape.code);
  return choices;
}

float ShapeSource::length(const Property<double>& property, double spacings, bool zeroIsAutomatic) const {
  const double value = property();
  if (!isLength(value)) warn("The " + property.words() + " is negative or not finite, so a default is used.");
  return static_cast<float>(isLength(value) && !(zeroIsAutomatic && value == 0) ? value
                                                                                : spacings * spacing());
}

Lengths ShapeSource::lengths(const ParticleProperties::Length& property) const {
  return {length(property.constant, properties.facts()[property.constant.index].spacings, false),
          array(property.array, {1})};
}

Lengths ShapeSource::radius() const {
  return {length(properties.radius, 0.5, true), array(properties.radiusArray, {1})};
}

GlyphSet makeParticleGlyphs(const ShapeSource& source) {
  if (source.points.tree->empty()) return GlyphSet(source.points);
  ShapeFaults faults;
  GlyphSet glyphs = shapeWithCode(source.properties.shape()).make(source, faults);
  if (faults.lengths > 0)
    source.warn(
        "Some particles have a radius or length that is negative or not finite; they get the constant one.");
  if (faults.orientations > 0)
    source.warn(
        "Some particles have an orientation that is a zero quaternion or not finite; they are drawn without "
        "one.");
  return glyphs;
}

GlyphSet makeSpheres(const GlyphPoints& points, const Lengths& radius, ShapeFaults& faults) {
  if (radius.array) {
    return makeGlyphs(points, kSphere, faults, [&](std::uint32_t i, ShapeFaults& found) {
      return Described{lengthOf(radius, i, found)};
    });
  }
  GlyphSet glyphs(points);
  glyphs.commonRadius = glyphs.typicalRadius = radius.constant;
  return glyphs;
}

GlyphSet makeStoredSpheres(const StoreFramePointer& frame, float radius) {
  GlyphSet glyphs({{frame, &frame->tree()}, frame});
  glyphs.commonRadius = glyphs.typicalRadius =
      radius > 0 ? radius : static_cast<float>(frame->directory().meanRadius);
  if (radius > 0 || !frame->radii()) return glyphs;
  glyphs.pagedRadii = frame->radii();
  glyphs.radii = Buffer<float>::borrow(frame->radii()->data(), frame->tree().size());
  glyphs.nodeRadii = frame->store().pager()->file().readAll<float>(frame->directory().nodeRadii);
  return glyphs;
}

float fillingRadius(const GlyphSet& glyphs, std::size_t slot) {
  const float bound = glyphs.radii.empty() ? glyphs.commonRadius : glyphs.radii[slot];
  return glyphs.forms.empty()
             ? bound
             : bound * std::cbrt(shapeWithCode(glyphs.shape).filledShare(glyphs.forms[slot].sizes));
}

GlyphSet makeBonds(const BondSource& source, Quantization quantization) {
  const PeriodicImages images(source.cell);
  const auto ownerOf = [&](std::size_t half) { return source.bonds[half / 2][half % 2]; };
  const auto quarterOf = [&](std::size_t half) {
    return images.nearest(source.positions.vectorAt(ownerOf(half ^ 1)) -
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
  GlyphSet glyphs = makeGlyphs({tree}, kCylinder, none, [&](std::uint32_t half, ShapeFaults&) {
    const Vec3d quarter = quarterOf(half);
    return describeDipole(normalized(quarter), 0, {0, 0, source.radius}, length(quarter));
  });
  glyphs.owners = Buffer<std::uint32_t>(tree->size());
#pragma omp parallel for
  for (std::size_t slot = 0; slot < tree->size(); ++slot) glyphs.owners[slot] = ownerOf(tree->order()[slot]);
  return glyphs;
}

}  // namespace myriad
