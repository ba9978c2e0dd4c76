#pragma once

#include <functional>

#include "Data/VtkData.h"

namespace myriad {

// ParaView's filters know no cell: they move the particles and pass the field data on as it was.

/// Lets a source say what its cell is at any time, also between two of its frames.
VTKMYRIADDATA_EXPORT void offerCells(vtkAlgorithm* source, std::function<std::optional<Cell>(double)> cellAt);

/// Gives `data`, a copy of `consumer`'s input, the cell that goes with its particles after any linear
/// Transform or Temporal Interpolator.
VTKMYRIADDATA_EXPORT void followCell(vtkAlgorithm* consumer, vtkDataSet* data);

}  // namespace myriad
