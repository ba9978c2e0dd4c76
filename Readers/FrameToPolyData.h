#pragma once

#include "Readers/Frames/Frame.h"

class vtkPolyData;

namespace myriad {

/// Moves the frame's memory into `output`.
void moveToPolyData(Frame frame, vtkPolyData* output);

/// A copy of `id`, if there is one, as VTK's global ids.
void addGlobalIds(vtkPolyData* output);

void addFullerTime(vtkPolyData* output, double time);

}  // namespace myriad
