#pragma once

#include "Core/Density/Density.h"

// What all ways of making the density volume have in common.

namespace myriad {

constexpr std::size_t kMostVoxels = std::size_t{1} << 30;

/// Throws what `depositDensity` promises to.
void checkDepositArguments(const ArrayView& positions, const Radii& radii, const VoxelGrid& grid);

/// Writes the share of a voxel that each of `count` spheres fills, starting with particle `first`.
void sphereShares(const Radii& radii, double voxel, std::size_t first, std::size_t count, double* shares);

}  // namespace myriad
