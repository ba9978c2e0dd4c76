#pragma once

#include <vtkCellArray.h>
#include <vtkSmartPointer.h>

#include "Data/VtkData.h"

namespace myriad {

/// Threshold, Clip and their like return bonds in an unstructured grid.
VTKMYRIADDATA_EXPORT vtkSmartPointer<vtkCellArray> linesOf(vtkDataSet* data);

/// Whether the data set is a point set whose cells, if any, are vertices, or vertices and lines.
VTKMYRIADDATA_EXPORT bool looksLikeParticles(vtkDataSet* data);

/// The positions, with NaN for each point that only ends a line while the particles have vertices. Clip makes
/// such points where it cuts bonds.
VTKMYRIADDATA_EXPORT VtkArray particlePositionsOf(vtkDataSet* data);

}  // namespace myriad
