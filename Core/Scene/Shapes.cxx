#include "Core/Scene/Shapes.h"

#include "Core/Base/PeriodicImages.h"
#include "Core/Scene/GlyphMaking.h"
#include "Core/Store/Store.h"

namespace myriad {
namespace {

GlyphSet spheresFrom(const ShapeSource& source, ShapeFaults& faults) {
  const auto& stored = source.points.stored;
  if (stored && source.properties.radiusArray() == "radius" && stored->find("radius") &&
      source.properties.typeRadii().empty())
    return makeStoredSpheres(stored, 0);
  return makeSpheres(source.points, source.radius(), faults);
}

float cubed(float value) { return value * value * value; }

float dipoleShare(const GlyphForm& form) {
  const Float4& s = form.sizes;
  return cubed(s.x) + cubed(s.y) + 1.5f * s.z * s.z * s.w;
}

float arrowShare(const GlyphForm& form) {
  const Float4& s = form.sizes;
  return 0.75f * s.x * s.x * (s.z - form.pose.w) + 0.25f * s.y * s.y * (s.w - s.z);
}

float superquadricShare(const GlyphForm& form) {
  const auto gamma = [](float multiple, float exponent) { return std::tgamma(1 + multiple / exponent); };
  const float along = form.pose.w, about = form.sizes.w;
  const float ofBox = gamma(1, about) * gamma(1, about) / gamma(2, about) * gamma(2, along) *
                      gamma(1, along) / gamma(3, along);
  return form.sizes.x * form.sizes.y * form.sizes.z * ofBox * static_cast<float>(6 / kPi);
}

struct Shape {
  int code;          ///< in the shaders, and in state files
  const char* name;  ///< in the panel
  GlyphSet (*make)(const ShapeSource&, ShapeFaults&);
  /// The share of its bounding sphere that a glyph fills.
  float (*filledShare)(const GlyphForm&);
};

/// The shapes that a user can choose, the default first. Shaders/Shared/Shapes.glsl intersects them.
constexpr Shape kShapes[] = {
    {kSphere, "Sphere", spheresFrom, [](const GlyphForm&) { return 1.f; }},
    {kDipole, "Dipole", dipolesFrom, dipoleShare},
    {kEllipsoid, "Ellipsoid", ellipsoidsFrom,
     [](const GlyphForm& form) { return form.sizes.x * form.sizes.y * form.sizes.z; }},
    {kArrow, "Arrow", arrowsFrom, arrowShare},
    {kCapsule, "Capsule", capsulesFrom,
     [](const GlyphForm& form) { return dipoleShare(form) - cubed(form.sizes.x); }},
    {kSuperquadric, "Superquadric", superquadricsFrom, superquadricShare},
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
  return {length(properties.radius, 0.5, true), array(properties.radiusArray, {1}), typeRadii()};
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
  if (faults.exponents > 0)
    source.warn(
        "Some particles have a blockiness below 1; they are drawn with 1, or with 2 if it is not above 0.");
  return glyphs;
}

GlyphSet makeSpheres(const GlyphPoints& points, const Lengths& radius, ShapeFaults& faults) {
  if (radius.array || !radius.byCategory.empty()) {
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
             : bound * std::cbrt(shapeWithCode(glyphs.shape).filledShare(glyphs.forms[slot]));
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
