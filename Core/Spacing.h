#pragma once

#include "Core/ArrayView.h"

namespace myriad {

/// The median distance from a particle to its nearest neighbour, over a few of them, in one pass over the
/// float or double `positions`. Coinciding particles do not count. 0 if there are no two positions.
double typicalSpacing(const ArrayView& positions);

}  // namespace myriad
