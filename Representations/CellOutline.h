#pragma once

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

namespace myriad {

/// The twelve edges of the simulation cell in the field data `cell` and `cell_origin`; empty without one.
vtkSmartPointer<vtkPolyData> cellOutlineOf(vtkPolyData* particles);

}  // namespace myriad
