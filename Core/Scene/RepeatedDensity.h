#pragma once

#include <vector>

#include "Core/Density/Density.h"
#include "Core/Scene/ImageGrid.h"

namespace myriad {

/// The density of all images, from that of the original on a grid that holds them all. The cost follows the
/// voxels, not the images.
std::vector<float> repeatedDensity(std::vector<float> density, const VoxelGrid& grid,
                                   const ImageGrid& images);

}  // namespace myriad
