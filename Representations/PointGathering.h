#pragma once

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

class vtkAlgorithm;

namespace myriad {

class Ranks;

/// The points, point arrays, lines and field data of any data set or composite, as one `vtkPolyData`.
/// One point set shares its memory. Several are appended: an array that some lack is NaN or 0 there, and
/// arrays for picking say where each point came from. `data` may be null.
vtkSmartPointer<vtkPolyData> gatherPoints(vtkDataObject* data);

/// The usual distance between neighbouring points, judged from each rank's largest block; 0 if unknown.
/// Collective.
double spacingOf(const Ranks& ranks, vtkDataObject* data);

/// What feeds an algorithm's first input, leaving out the filter that ParaView puts after each source.
vtkAlgorithm* producerOf(vtkAlgorithm* consumer);

}  // namespace myriad
