#pragma once

#include "Core/Volume/Field.h"

namespace myriad {

/// The sizes that decide how finely a field is sampled. Those of several processes' shares add up to the
/// whole field's. Radii are without the kernels' scale.
struct FieldScales {
  /// More particles in a typical kernel would make a frame take minutes.
  static constexpr std::uint32_t kMostNeighbours = 2048;

  double count = 0, squaredRadii = 0;
  double leastRadius = HUGE_VAL, largestRadius = 0;  ///< of those above 0
  double crowdedRadius = HUGE_VAL;                   ///< about that of a ball with `kMostNeighbours`

  /// Counts the first `owned` particles of the input.
  static FieldScales of(const GlyphSet& kernels, std::size_t owned);
  void add(const FieldScales& other);

  double usualRadius() const { return count > 0 ? std::sqrt(squaredRadii / count) : 0; }
  /// Resolves the smallest kernels, unless they are far below the usual size.
  double automaticStep() const {
    return std::max(std::max(leastRadius, usualRadius() / 4) / 6, finestStep());
  }
  double finestStep() const { return std::max(usualRadius() / 64, largestRadius / 512); }
};

}  // namespace myriad
