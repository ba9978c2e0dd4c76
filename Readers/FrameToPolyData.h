#pragma once

#include <vtkCellArray.h>
#include <vtkSmartPointer.h>

#include "Readers/Frames/Frame.h"

class vtkPolyData;

namespace myriad {

/// Moves the frame's memory into `output`.
/// `vertices` are those of the frame before, which serve again for as many particles.
void moveToPolyData(Frame frame, vtkSmartPointer<vtkCellArray>& vertices, vtkPolyData* output);

/// A copy of `id`, if there is one, as VTK's global ids.
void addGlobalIds(vtkPolyData* output);

void addFullerTime(vtkPolyData* output, double time);

}  // namespace myriad
