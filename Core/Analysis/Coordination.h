#pragma once

#include "Core/Neighbors/NeighborSearch.h"
#include "Core/Neighbors/Parts.h"

namespace myriad {

/// How many ordered pairs of particles lie at each distance, for each pair of kinds.
struct PairCounts {
  /// `kinds` has a number below `kindCount` for each particle of the part. With one kind it is not read.
  PairCounts(const std::uint8_t* kinds, int kindCount, int bins)
      : kinds(kinds), kindCount(kindCount), bins(bins), pairs(placeOf(kindCount, 0)), members(kindCount) {}

  std::size_t placeOf(int first, int second) const {
    return (static_cast<std::size_t>(first) * kindCount + second) * bins;
  }

  /// Leaves the sums over all ranks on the first. Collective.
  void sumOver(const Ranks& ranks);

  /// The radial distribution function in a space of this volume, or area if it `isFlat`: of all particles, or
  /// of two kinds.
  std::vector<double> distribution(double cutoff, double volume, bool isFlat,
                                   std::optional<std::pair<int, int>> between = std::nullopt) const;

  const std::uint8_t* kinds;
  int kindCount, bins;
  std::vector<std::uint64_t> pairs, members;
};

/// For each owned particle, those within the cutoff. Adds their pairs to `counts` unless that is null.
Buffer<std::int32_t> countNeighbors(const Parts::Part& part, const Cell& cell, double cutoff,
                                    PairCounts* counts, const Monitor& monitor);

}  // namespace myriad
