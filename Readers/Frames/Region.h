#pragma once

#include "Readers/Formats/Trajectory.h"

namespace myriad {

/// The particles of `whole`, which must outlive the result, that lie in a box. It reads a frame's positions
/// once to find them, and keeps 8 bytes for each that it finds.
TrajectoryPtr withinRegion(Trajectory& whole, const Box& region, const Monitor& monitor);

}  // namespace myriad
