// Glyphs that show a direction.
#include "Core/Scene/GlyphMaking.h"

namespace myriad {
namespace {

/// `tailShare` of the length lies behind the particle. A short arrow shrinks whole, and so keeps its shaft.
Described describeArrow(Vec3d axis, double length, double shaftRadius, double tailShare) {
  constexpr double kHeadRadius = 2.4, kHeadLength = 5, kLeastLength = 8;  // in radii of the shaft
  const double shaft =
      length > 0 ? std::clamp(shaftRadius / length, 1e-4, 1 / kLeastLength) : 1 / kLeastLength;
  const double tail = -tailShare, tip = 1 - tailShare, neck = tip - kHeadLength * shaft;
  const double bound = std::max({std::hypot(tail, shaft), tip, std::hypot(neck, kHeadRadius * shaft)});
  return {length * bound,
          {Float4::of(axis, tail / bound),
           Float4::of(Vec3d{shaft, kHeadRadius * shaft, neck} / bound, tip / bound)}};
}

}  // namespace

Described describeDipole(Vec3d axis, double halfDistance, Vec3d radii, double halfLength) {
  if (radii.z == 0 || halfLength == 0) radii.z = halfLength = 0;
  const double bound = std::max(halfDistance + std::max(radii.x, radii.y), std::hypot(halfLength, radii.z));
  const double shrink = bound > 0 ? 1 / bound : 0;
  return {bound, {Float4::of(axis, halfDistance * shrink), Float4::of(radii * shrink, halfLength * shrink)}};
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
    const std::optional<Rotation> turn = orientationOf(orientations, i, found);
    if (!turn) return describeDipole({1, 0, 0}, 0, {value(radius), 0, 0}, 0);
    return describeDipole(turn->of({1, 0, 0}), value(distance) / 2,
                          {value(front), value(back), value(barRadius)}, value(barLength) / 2);
  });
}

GlyphSet arrowsFrom(const ShapeSource& source, ShapeFaults& faults) {
  constexpr double kLongestInSpacings = 3, kShaftInSpacings = 0.08;
  const ParticleProperties& properties = source.properties;
  if (properties.arrowArray().empty())
    source.warn("Arrows need an array of vectors; spheres are drawn until one is chosen.");
  const ArrayView vectors = source.array(properties.arrowArray, {3});
  if (!vectors) return makeSpheres(source.points, source.radius(), faults);
  double scale = properties.arrowScale();
  if (!std::isfinite(scale)) source.warn("The arrow scale is not finite, so a default is used.");
  if (scale == 0 || !std::isfinite(scale)) {
    const double longest = source.longestOf(vectors);
    scale = longest > 0 ? kLongestInSpacings * source.spacing() / longest : 1;
  }
  const double shaft = source.length(properties.arrowRadius, kShaftInSpacings, true);
  const double tailShare = properties.arrowAnchor() / 2.0;
  return makeGlyphs(source.points, kArrow, faults, [&](std::uint32_t i, ShapeFaults& found) {
    const Vec3d vector = vectors.vectorAt(i) * scale;
    const double size = length(vector);
    found.orientations += !isLength(size);
    return size > 0 && isLength(size) ? describeArrow(vector / size, size, shaft, tailShare)
                                      : describeArrow({1, 0, 0}, 0, shaft, tailShare);
  });
}

}  // namespace myriad
