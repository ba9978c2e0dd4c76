#pragma once

#include "Core/Density/Density.h"

namespace myriad {

/// How a grid lies around a box.
enum class Fit {
  Padded,  ///< the outermost voxels stay empty under either deposit, so that contours close
  Exact    ///< the grid starts at the box's lower corner and just covers it
};

/// Voxels along the longest side for about 27 particles in each: at least 16, and at most 2^23 in all.
int automaticResolution(const Box& box, std::size_t particles);

/// The size of a grid of cubic voxels with `resolution` of them along the box's longest side.
Vec3i gridSize(const Box& box, int resolution, Fit fit);

/// The finest grid of that size that covers the box.
VoxelGrid fitGrid(const Box& box, Vec3i size, Fit fit);

}  // namespace myriad
