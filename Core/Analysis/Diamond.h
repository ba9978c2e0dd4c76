#pragma once

#include "Core/Base/ArrayView.h"
#include "Core/Base/Cell.h"
#include "Core/Neighbors/NearestAcrossParts.h"

namespace myriad {

/// Each lattice is followed by its first and second neighbours.
enum DiamondStructure : std::int16_t { kNoDiamond, kCubicDiamond, kHexagonalDiamond = 4 };

struct Diamonds {
  /// A particle's value depends on those up to so many bonds away.
  static constexpr int kReachInBonds = 4;
  static constexpr std::size_t kWorkingBytes = 64;

  Buffer<std::int16_t> structures;
  double longestBond = 0;  ///< of those that make a particle part of a lattice
};

/// Maras et al. (2016): the twelve second neighbours of a diamond site form an fcc or hcp shell. A neighbour
/// of both lattices goes to the cubic one. `check` sees the first `owned` particles.
Diamonds identifyDiamond(const ArrayView& positions, std::size_t owned, const Cell& cell, NearestCheck& check,
                         const Monitor& monitor);

}  // namespace myriad
