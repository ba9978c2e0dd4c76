#pragma once

#include <vector>

#include "Core/Base/ArrayView.h"

namespace myriad {

/// What a reader learns of an array piece by piece, while each is in the cache.
struct ArraySummary {
  std::vector<double> components, magnitude;  ///< as from `computeRanges`; empty if unknown
  bool areFiniteVectors = true;

  static ArraySummary of(ArrayView piece);
  void add(const ArraySummary& other);
};

}  // namespace myriad
