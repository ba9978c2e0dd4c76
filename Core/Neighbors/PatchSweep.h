#pragma once

#include <deque>
#include <functional>
#include <vector>

#include "Core/Neighbors/Neighbors.h"

namespace myriad {

/// Finds the neighbours of a patch's centres. It halves the centres again and again, each time dropping the
/// sites that are out of their reach, so that a few vectors of floats remain to test for each. What floats
/// cannot decide is decided in doubles. This holds one thread's working memory.
struct PatchSweep {
  /// Returns false, at once, if a centre has over `most` neighbours.
  bool forEachWithin(const Patch& patch, double cutoff, std::size_t most,
                     const std::function<void(const Neighborhood&)>& visit);

  /// Returns the centres that it leaves out: those with too few neighbours within `reach`, or far too many.
  std::vector<std::uint32_t> forEachNearest(const Patch& patch, double reach, int count,
                                            const std::function<void(const Nearest&)>& visit);

  bool sawCoinciding = false;

  struct Storage {
    Buffer<float> floats;
    Buffer<std::uint32_t> sites;
  };
  std::deque<Storage> stack;
};

}  // namespace myriad
