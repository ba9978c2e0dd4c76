#pragma once

#include <vtkActor.h>
#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

#include "Core/Base/Geometry.h"

class vtkMyriadMapper;

namespace myriad {

/// The twelve edges round the images of the cell in the field data `cell` and `cell_origin`; empty without
/// one.
vtkSmartPointer<vtkPolyData> cellOutlineOf(vtkPolyData* particles, Vec3i imageCounts);

/// An actor for those edges, which leaves them to `particles` in a frame of samples.
vtkSmartPointer<vtkActor> makeOutlineActor(vtkMyriadMapper* particles);

}  // namespace myriad
