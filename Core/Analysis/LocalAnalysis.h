#pragma once

#include <string>

#include "Core/Base/Monitor.h"
#include "Core/Neighbors/Partition.h"

namespace myriad {

/// In usual distances to the nearest neighbour. It lies between the shells of warm fcc and bcc.
constexpr double kUsualCutoff = 1.35;

/// An analysis whose value for a particle depends on its surroundings alone, so that it can be done zone by
/// zone.
struct LocalAnalysis {
  enum Kind { kCommonNeighbors, kDiamond, kCentrosymmetry, kCoordination };

  Kind kind = kCommonNeighbors;
  int neighbors = 12;  ///< for centrosymmetry
  double cutoff = 0;   ///< for coordination; 0 is the usual one

  /// Of the resulting array.
  std::string name() const;
  ValueType type() const;
  std::vector<std::string> valueNames() const;
  /// For each particle of a zone, beside its position.
  std::size_t workingBytes() const;

  /// Throws `std::invalid_argument` for a bad setting.
  void check() const;

  /// Takes the values of a zone's particles from a row on. Later ones replace earlier ones.
  using Keep = std::function<void(int zone, std::size_t row, const ArrayView& values)>;

  // Both are collective.
  void run(Parts& parts, const Keep& keep, const Monitor& monitor) const;
  /// Fills `values`, which has one of `type()` for each row of this rank.
  void run(Partition& partition, void* values, const Monitor& monitor) const;
};

/// `given`, unless it is 0. Throws if it is no usable cutoff. Collective.
double cutoffFor(const Parts& parts, double given);

}  // namespace myriad
