#include "Core/Base/GlobalMeasures.h"

#include "Core/Base/Bounds.h"
#include "Core/Base/Spacing.h"

namespace myriad {
namespace {

/// The positions at the indices that `choose(total)` gives, in any order.
template <class Choose>
std::vector<Vec3d> fetchPositions(const Ranks& ranks, const ArrayView& positions, Choose choose) {
  const std::vector<std::size_t> starts = ranks.offsets(positions.count);
  std::vector<Vec3d> own;
  for (const std::size_t index : choose(starts.back())) {
    if (index >= starts[ranks.self()] && index < starts[ranks.self() + 1])
      own.push_back(positions.vectorAt(index - starts[ranks.self()]));
  }
  return ranks.gatherAll(own);
}

}  // namespace

double globalSpacing(const Ranks& ranks, const ArrayView& positions) {
  const std::vector<Vec3d> fetched = fetchPositions(ranks, positions, [](std::size_t total) {
    std::vector<std::size_t> indices(kSpacingProbes);
    for (std::size_t i = 0; i < indices.size(); ++i) indices[i] = probeIndex(i, total);
    return indices;
  });
  if (fetched.empty()) return 0;
  ProbePositions probes;
  std::copy(fetched.begin(), fetched.end(), probes.begin());
  ProbeDistances least = nearestDistances(positions, probes);
  for (const ProbeDistances& other : ranks.gather(least)) keepNearer(least, other);
  return medianDistance(least);
}

Box globalBounds(const Ranks& ranks, const ArrayView& positions) {
  return ranks.unite(boundsWithin(positions, strayFence(fetchPositions(ranks, positions, sampleIndices))));
}

}  // namespace myriad
