#pragma once

#include "Core/Density/Density.h"

namespace myriad {

/// `depositDensity` by hash, sort and reduce by key, on the Thrust system that it was compiled for. Also
/// throws `std::runtime_error` or `std::bad_alloc` if that system cannot be used.
std::vector<float> depositDensityWithThrust(const ArrayView& positions, const Radii& radii,
                                            const VoxelGrid& grid, Deposit deposit);

}  // namespace myriad
