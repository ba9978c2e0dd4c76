#pragma once

#include "Core/Store/Store.h"
#include "Readers/Formats/Trajectory.h"

namespace myriad {

/// The particles of a store that lie in a box, in the store's order.
TrajectoryPtr openStoreRegion(std::shared_ptr<Store> store, const Box& region);

}  // namespace myriad
