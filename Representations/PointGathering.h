#pragma once

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

namespace myriad {

/// The points, point arrays, lines and field data of any data set or composite, as one `vtkPolyData`.
/// One point set shares its memory. Several are appended: an array that some lack is NaN or 0 there, and
/// arrays for picking say where each point came from. `data` may be null.
vtkSmartPointer<vtkPolyData> gatherPoints(vtkDataObject* data);

/// The usual distance between neighbouring points of the largest block; 0 if unknown.
double spacingOf(vtkDataObject* data);

}  // namespace myriad
