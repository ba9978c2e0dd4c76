#pragma once

#include <array>
#include <vector>

#include "Core/Base/Cell.h"
#include "Core/Base/Monitor.h"
#include "Core/Scene/GlyphSet.h"
#include "Core/Scene/ParticleProperties.h"

namespace myriad {

/// Lengths for some values of an array of whole numbers.
struct LengthsByCategory {
  ArrayView categories;
  std::vector<float> lengths;  ///< NaN for none
};

/// A length for each particle: the first that its categories give, or else the array's. The constant serves
/// if there is no array, and where the array's value is negative or not finite.
struct Lengths {
  float constant = 1;
  ArrayView array;
  std::vector<LengthsByCategory> byCategory{};
};

/// How many particles had a value that had to be replaced.
struct ShapeFaults {
  std::size_t lengths = 0, orientations = 0, exponents = 0;
};

/// What glyphs are made from.
struct ShapeSource {
  const ParticleProperties& properties;
  GlyphPoints points;
  /// The chosen array, in the particles' order. Empty if there is none with one of these numbers of
  /// components.
  std::function<ArrayView(const ArrayProperty&, std::initializer_list<int>)> array;
  std::function<double()> spacing;
  std::function<std::vector<LengthsByCategory>()> typeRadii;
  /// The largest finite magnitude that these vectors have on any rank.
  std::function<double(const ArrayView&)> longestOf;
  Warn warn;

  /// The property's value, or `spacings` distances between neighbours and a warning if it is no length.
  /// Where 0 is automatic, it gives those too.
  float length(const Property<double>& property, double spacings, bool zeroIsAutomatic) const;
  Lengths lengths(const ParticleProperties::Length& property) const;
  Lengths radius() const;
};

/// The glyphs of the shape that the properties choose.
GlyphSet makeParticleGlyphs(const ShapeSource& source);

GlyphSet makeSpheres(const GlyphPoints& points, const Lengths& radius, ShapeFaults& faults);

/// Spheres on a store's particles: with its own radii, which stay on disk, if `radius` is 0.
GlyphSet makeStoredSpheres(const std::shared_ptr<const StoreFrame>& frame, float radius);

struct BondSource {
  ArrayView positions;
  std::vector<std::array<std::uint32_t, 2>> bonds;
  Cell cell;
  float radius = 1;
};

/// Two cylinders a bond, each owned by its particle. Across a periodic boundary each points at the nearest
/// image of the other.
GlyphSet makeBonds(const BondSource& source, Quantization quantization);

/// The radius of the sphere that has a glyph's volume, without the set's scale. Its radius must be pinned.
float fillingRadius(const GlyphSet& glyphs, std::size_t slot);

}  // namespace myriad
