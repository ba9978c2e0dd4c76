#pragma once

#include <array>
#include <optional>

#include "Core/Base/Cell.h"
#include "Core/Scene/GlyphSet.h"

namespace myriad {

/// Not negative, and so short that its square is still a float.
inline bool isLength(double value) { return value >= 0 && value < 1e18; }

/// A length for each particle. The constant serves if there is no array, and where the array's value is
/// negative or not finite.
struct Lengths {
  float constant = 1;
  ArrayView array;
};

/// How many particles had a value that had to be replaced.
struct ShapeFaults {
  std::size_t lengths = 0, orientations = 0;
};

using TreePointer = std::shared_ptr<const BrickTree>;

GlyphSet makeSpheres(const TreePointer& tree, const Lengths& radius, ShapeFaults& faults);

/// An orientation is a quaternion (w, x, y, z) that turns the glyph, or the direction of its x axis.
struct EllipsoidSource {
  ArrayView axes, orientations;
  bool axesAreDiameters = false;
  Lengths radius;  ///< of a particle without axes
};

GlyphSet makeEllipsoids(const TreePointer& tree, const EllipsoidSource& source, ShapeFaults& faults);

/// Reina and Ertl (2005), section 3. A particle whose direction is zero is a monopole: a plain sphere.
struct DipoleSource {
  ArrayView orientations;
  Lengths distance, frontRadius, backRadius, barRadius, barLength;
  Lengths radius;  ///< of a monopole
};

GlyphSet makeDipoles(const TreePointer& tree, const DipoleSource& source, ShapeFaults& faults);

struct BondSource {
  ArrayView positions;
  std::vector<std::array<std::uint32_t, 2>> bonds;
  std::optional<Cell> cell;
  float radius = 1;
};

/// Two cylinders a bond, each owned by its particle. Across a periodic boundary each points at the nearest
/// image of the other.
GlyphSet makeBonds(const BondSource& source, Quantization quantization);

}  // namespace myriad
