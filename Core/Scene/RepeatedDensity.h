#pragma once

#include <vector>

#include "Core/Density/Density.h"
#include "Core/Scene/ImageGrid.h"

namespace myriad {

/// The density of all images, from that of the original on a grid that holds them all. The cost follows the
/// voxels, not the images. It blurs by a voxel, which shows only if voxels are as small as particles.
std::vector<float> repeatedDensity(std::vector<float> density, const VoxelGrid& grid,
                                   const ImageGrid& images);

/// The same without blur, at a cost that follows the particles of all images.
std::vector<float> densityOfImages(const ArrayView& positions, const Radii& radii, const VoxelGrid& grid,
                                   const ImageGrid& images);

}  // namespace myriad
