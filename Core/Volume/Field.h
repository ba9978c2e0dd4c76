#pragma once

#include <vector>

#include "Core/Scene/GlyphSet.h"

namespace myriad {

/// The density `sum of weight * (1 - 3 q^2 + 2 q^3)`, where q is the distance from a particle in radii of its
/// kernel (Falk et al. 2010). The arrays are in slot order.
struct DensityField {
  GlyphSet kernels;
  Buffer<float> weights;           ///< empty if all are 1
  std::uint64_t weightSerial = 0;  ///< with that of the kernels, it tells caches of a change

  float radiusAt(std::uint32_t slot) const {
    return kernels.scale * (kernels.radii.empty() ? kernels.commonRadius : kernels.radii[slot]);
  }
  float weightAt(std::uint32_t slot) const { return weights.empty() ? 1 : weights[slot]; }

  /// Takes a weight for each particle of the input. Those not finite become 0; returns their number.
  std::size_t setWeights(const ArrayView& values);

  /// The density that the first `count` particles of the input give a point.
  double densityAt(Vec3d point, std::size_t count) const;
};

/// About the share `share` of the float or double `positions`. Whether a position is among them depends on
/// nothing else, so it is the same however the particles are split between processes.
std::vector<Vec3d> samplePositions(const ArrayView& positions, double share);

/// The positions in `count` evenly spread slots.
std::vector<Vec3d> sampleSlots(const GlyphSet& kernels, std::size_t count);

const BrickNode& childWithSlot(const BrickTree& tree, const BrickNode& parent, std::size_t slot);

}  // namespace myriad
