#pragma once

class vtkSMProxy;

namespace myriad {

// ParaView knows a point by its row, but a dump may order its rows anew in each frame.

/// From now on, particles that are picked in a view of this source stay selected by their `id`.
void followPicksById(vtkSMProxy* source);

/// If `filter` is one that follows points through time, makes the reader before it mark `id` as VTK's global
/// ids.
void giveGlobalIdsTo(vtkSMProxy* filter);

}  // namespace myriad
