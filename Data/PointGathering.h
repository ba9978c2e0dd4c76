#pragma once

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

#include "vtkMyriadDataModule.h"

namespace myriad {

class Ranks;

/// The points, point arrays, lines and field data of any data set or composite, as one `vtkPolyData`.
/// One point set shares its memory. Several are appended: an array that some lack is NaN or 0 there, and
/// arrays for picking say where each point came from. `data` may be null.
VTKMYRIADDATA_EXPORT vtkSmartPointer<vtkPolyData> gatherPoints(vtkDataObject* data);

/// The usual distance between neighbouring points, judged from each rank's largest block; 0 if unknown.
/// Collective.
VTKMYRIADDATA_EXPORT double spacingOf(const Ranks& ranks, vtkDataObject* data);

}  // namespace myriad
