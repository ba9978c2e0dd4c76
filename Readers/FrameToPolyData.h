#pragma once

#include "Readers/Frames/Frame.h"

class vtkPolyData;

namespace myriad {

/// Moves the frame's memory into `output`.
void moveToPolyData(Frame frame, vtkPolyData* output);

}  // namespace myriad
