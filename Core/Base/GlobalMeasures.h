#pragma once

#include "Core/Base/ArrayView.h"
#include "Core/Base/Ranks.h"

namespace myriad {

// Measures of particles that are spread over ranks. Each is collective, and gives what one process would
// get from all pieces in rank order.

double globalSpacing(const Ranks& ranks, const ArrayView& positions);

/// Without strays.
Box globalBounds(const Ranks& ranks, const ArrayView& positions);

}  // namespace myriad
