#pragma once

#include "Core/Base/ArrayView.h"
#include "Data/Ranks.h"

class vtkPointSet;

// Measures of particles that are spread over ranks. Each is collective, and gives what one process would
// get from all pieces in rank order.
namespace myriad {

/// How many points are left when the copies of other pieces' points at the end are not counted.
std::size_t countWithoutGhosts(vtkPointSet* data);

double globalSpacing(const Ranks& ranks, const ArrayView& positions);

/// Without strays.
Box globalBounds(const Ranks& ranks, const ArrayView& positions);

}  // namespace myriad
