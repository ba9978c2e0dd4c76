#pragma once

#include "Core/Store/Store.h"
#include "Data/Particles.h"

class vtkPolyData;

namespace myriad {

/// Makes `output`, which has the frame's chosen arrays but no points, stand for the frame on disk.
VTKMYRIADDATA_EXPORT void standInFor(const StoreFramePointer& frame, vtkPolyData* output);

/// Null unless the data is such a stand-in.
std::unique_ptr<Particles> storedParticlesOf(vtkDataSet* data);

}  // namespace myriad
