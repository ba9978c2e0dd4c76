#pragma once

#include <array>

#include "Core/Base/ArrayView.h"

namespace myriad {

/// The median distance from a particle to its nearest neighbour, over a few of them, in one pass over the
/// float or double `positions`. Coinciding particles do not count. 0 if there are no two positions.
double typicalSpacing(const ArrayView& positions);

// Its steps, for particles that are spread over several arrays or processes.

constexpr std::size_t kSpacingProbes = 16;
using ProbePositions = std::array<Vec3d, kSpacingProbes>;
using ProbeDistances = std::array<double, kSpacingProbes>;

/// Which of `count` particles a probe is.
std::size_t probeIndex(std::size_t probe, std::size_t count);
/// Infinite for a probe without a neighbour.
ProbeDistances nearestDistances(const ArrayView& positions, const ProbePositions& probes);
inline void keepNearer(ProbeDistances& least, const ProbeDistances& other) {
  for (std::size_t i = 0; i < least.size(); ++i) least[i] = std::min(least[i], other[i]);
}
double medianDistance(ProbeDistances distances);

}  // namespace myriad
