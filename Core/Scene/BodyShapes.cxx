// Glyphs that three semi-axes and an orientation describe.
#include "Core/Scene/GlyphMaking.h"

namespace myriad {
namespace {

class Bodies {
 public:
  explicit Bodies(const ShapeSource& source)
      : radius_(source.radius()),
        axes_(source.array(source.properties.axesArray, {3})),
        orientations_(source.array(source.properties.orientationArray, {3, 4})),
        toSemiAxes_(source.properties.axesAreDiameters() ? 0.5 : 1) {}

  /// Nothing for a particle without any.
  std::optional<Vec3d> axesOf(std::uint32_t i, ShapeFaults& faults) const {
    const Vec3d axes = axes_ ? axes_.vectorAt(i) * toSemiAxes_ : Vec3d{};
    const bool sound = isLength(axes.x) && isLength(axes.y) && isLength(axes.z);
    faults.lengths += !sound;
    return sound && axes != Vec3d{} ? std::optional(axes) : std::nullopt;
  }
  double radiusOf(std::uint32_t i, ShapeFaults& faults) const { return lengthOf(radius_, i, faults); }
  Rotation turnOf(std::uint32_t i, ShapeFaults& faults) const {
    return orientationOf(orientations_, i, faults).value_or(Rotation{});
  }

 private:
  Lengths radius_;
  ArrayView axes_, orientations_;
  double toSemiAxes_;
};

/// With the longest as 1, and none so short that its inverse loses the ray.
Vec3d proportionsOf(Vec3d axes) {
  constexpr double kFlattest = 1e-3;
  return upper(axes / largest(axes), Vec3d{} + kFlattest);
}

/// Below 1 a superquadric is not convex, and above the limit it is a box to the pixel.
double usableExponent(double given, ShapeFaults& faults) {
  faults.exponents += !(given >= 1);
  return given > 0 ? std::clamp(given, 1.0, 1000.0) : 2;
}

/// No point of a superquadric whose exponents are at most `exponent` is farther out: Hölder's inequality.
double superquadricReach(Vec3d proportions, double exponent) {
  if (exponent <= 2) return 1;
  const double power = 2 * exponent / (exponent - 2);
  return std::pow(
      std::pow(proportions.x, power) + std::pow(proportions.y, power) + std::pow(proportions.z, power),
      1 / power);
}

}  // namespace

std::optional<Rotation> orientationOf(const ArrayView& values, std::uint32_t index, ShapeFaults& faults) {
  if (!values) return std::nullopt;
  Rotation turn;
  if (values.components == 4) {
    turn = {{values.at(index, 1), values.at(index, 2), values.at(index, 3)}, values.at(index, 0)};
  } else {
    const Vec3d direction = values.vectorAt(index);
    if (direction == Vec3d{}) return std::nullopt;
    const Vec3d unit = normalized(direction / largest(absolute(direction)));
    const bool reversed = unit.x < 0 && std::hypot(unit.y, unit.z) < 1e-7;
    turn = reversed ? Rotation{{0, 0, 1}, 0} : Rotation{{0, -unit.z, unit.y}, 1 + unit.x};
  }
  const double norm = std::sqrt(dot(turn.v, turn.v) + turn.w * turn.w);
  if (norm > 0 && std::isfinite(norm)) return Rotation{turn.v / norm, turn.w / norm};
  ++faults.orientations;
  return std::nullopt;
}

GlyphSet ellipsoidsFrom(const ShapeSource& source, ShapeFaults& faults) {
  if (source.properties.axesArray().empty())
    source.warn("Ellipsoids need an axes array; spheres are drawn until one is chosen.");
  const Bodies bodies(source);
  return makeGlyphs(source.points, kEllipsoid, faults, [&](std::uint32_t i, ShapeFaults& found) {
    const std::optional<Vec3d> axes = bodies.axesOf(i, found);
    if (!axes) return Described{bodies.radiusOf(i, found), {{0, 0, 0, 1}, {1, 1, 1, 0}}};
    const Rotation turn = bodies.turnOf(i, found);
    return Described{largest(*axes), {Float4::of(turn.v, turn.w), Float4::of(proportionsOf(*axes))}};
  });
}

GlyphSet superquadricsFrom(const ShapeSource& source, ShapeFaults& faults) {
  const Bodies bodies(source);
  const ArrayView exponents = source.array(source.properties.blockinessArray, {1, 2});
  const double common = exponents ? 2 : source.properties.blockiness();
  return makeGlyphs(source.points, kSuperquadric, faults, [&](std::uint32_t i, ShapeFaults& found) {
    const double along = usableExponent(exponents ? exponents.at(i) : common, found),
                 about =
                     usableExponent(exponents ? exponents.at(i, exponents.components - 1) : common, found);
    const std::optional<Vec3d> axes = bodies.axesOf(i, found);
    const Vec3d sizes = axes ? proportionsOf(*axes) : Vec3d{1, 1, 1};
    const double reach = superquadricReach(sizes, std::max(along, about));
    const Rotation turn = bodies.turnOf(i, found);
    return Described{(axes ? largest(*axes) : bodies.radiusOf(i, found)) * reach,
                     {Float4::of(turn.v / (turn.w + std::copysign(1.0, turn.w)), along),
                      Float4::of(sizes / reach, about)}};
  });
}

GlyphSet capsulesFrom(const ShapeSource& source, ShapeFaults& faults) {
  const Bodies bodies(source);
  const Lengths distance = source.lengths(source.properties.capsuleLength);
  return makeGlyphs(source.points, kCapsule, faults, [&](std::uint32_t i, ShapeFaults& found) {
    const std::optional<Vec3d> axes = bodies.axesOf(i, found);
    const double radius = axes ? -largest(*axes * -1) : bodies.radiusOf(i, found);
    const double half = axes ? largest(*axes) - radius : lengthOf(distance, i, found) / 2;
    Vec3d axis;
    axis[!axes || axes->x == largest(*axes) ? 0 : axes->y == largest(*axes) ? 1 : 2] = 1;
    return describeDipole(bodies.turnOf(i, found).of(axis), half, Vec3d{} + radius, half);
  });
}

}  // namespace myriad
