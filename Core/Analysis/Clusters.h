#pragma once

#include "Core/Base/Monitor.h"
#include "Core/Neighbors/Partition.h"

namespace myriad {

struct Cluster {
  std::int64_t size;
  /// One that is joined to its own periodic image has no centre and no radius: they are NaN.
  bool isEndless;
  Vec3d centre;  ///< in the cell
  double radiusOfGyration;
};

struct Clusters {
  Buffer<std::int64_t> numbers, sizes;  ///< for each row of this rank; 1 is the largest
  std::vector<Cluster> table;           ///< on the first rank
};

/// Particles at most `cutoff` apart are in one cluster. Those of equal size go by their first particles.
/// `masses` has one for each row, unless all ranks give none. Collective.
Clusters findClusters(Partition& partition, double cutoff, const std::optional<ArrayView>& masses,
                      const Monitor& monitor);

}  // namespace myriad
