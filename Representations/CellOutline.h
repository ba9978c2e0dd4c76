#pragma once

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

#include "Core/Base/Geometry.h"

namespace myriad {

/// The twelve edges round the images of the cell in the field data `cell` and `cell_origin`; empty without
/// one.
vtkSmartPointer<vtkPolyData> cellOutlineOf(vtkPolyData* particles, Vec3i imageCounts);

}  // namespace myriad
