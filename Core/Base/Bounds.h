#pragma once

#include <vector>

#include "Core/Base/ArrayView.h"

namespace myriad {

/// The bounds of the finite positions, without stray far particles. An ordinary block, slab, protein or plume
/// is kept whole.
Box robustBounds(const ArrayView& positions);

// The three steps of robustBounds, for particles that are spread over several arrays or processes.

/// Ascending indices of a few thousand of `count` particles; always the same for the same count.
std::vector<std::size_t> sampleIndices(std::size_t count);

/// The box outside which a particle is a stray, judged from a sample.
Box strayFence(const std::vector<Vec3d>& sample);
Box strayFence(const ArrayView& positions);

/// The exact bounds of the finite positions inside `fence`.
Box boundsWithin(const ArrayView& positions, const Box& fence);

/// The fence that keeps every finite position.
constexpr Box kEverywhere{Box{}.hi, Box{}.lo};

}  // namespace myriad
