#pragma once

#include <vector>

#include "Core/ArrayView.h"

namespace myriad {

/// Lowest and highest values, in pairs: one for each component, then one for the magnitude.
struct ArrayRanges {
  std::vector<double> all, finite;  ///< neither counts NaN; a pair is reversed if it has no values
};

/// Leaves out tuples whose entry in `ghosts`, if given, has a bit of `ghostsToSkip`.
ArrayRanges computeRanges(ArrayView array, const unsigned char* ghosts, unsigned char ghostsToSkip);

}  // namespace myriad
