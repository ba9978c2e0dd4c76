#pragma once

#include <vector>

#include "Core/Base/ArrayView.h"

namespace myriad {

struct RangeQuery {
  bool ofMagnitude = false, finiteOnly = false;
  const unsigned char* ghosts = nullptr;  ///< tuples whose entry has a bit of `ghostsToSkip` are left out
  unsigned char ghostsToSkip = 0;
};

/// The lowest and the highest value of each component, or of the magnitude. NaN never counts, and a pair is
/// reversed if nothing does.
std::vector<double> computeRanges(ArrayView array, const RangeQuery& query);

/// Whether all tuples have the same bytes. Quick if they differ.
bool areAllSame(const ArrayView& values);

}  // namespace myriad
