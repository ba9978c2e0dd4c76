#pragma once

#include <cstddef>
#include <vector>

#include "Core/Base/ArrayView.h"
#include "Core/Base/Bounds.h"

namespace myriad {

/// Cubic voxels, x running fastest.
struct VoxelGrid {
  Vec3d origin;  ///< the centre of voxel 0, 0, 0
  double voxel = 1;
  Vec3i size;

  std::size_t count() const {
    return size.x > 0 && size.y > 0 && size.z > 0 ? std::size_t{1} * size.x * size.y * size.z : 0;
  }
  Vec3d corner() const { return origin - voxel / 2; }
  Vec3d farCorner() const { return corner() + size.as<double>() * voxel; }
};

/// The array's first component if there is an array, else the constant; either times the scale.
/// Negative and non-finite radii count as 0.
struct Radii {
  double constant = 1;
  ArrayView array;
  double scale = 1;
};

enum class Deposit {
  Nearest,  ///< all of a sphere goes to the voxel that holds its centre
  Smooth    ///< trilinear; what would fall off the grid stays in the outermost voxels
};

/// The share of each voxel that spheres fill, unclamped (Grottel et al. 2012, equation 5). Particles that
/// are outside the grid or not finite are left out. Throws `std::invalid_argument` for a grid of more than
/// 2^30 voxels or 2^24 along a side, a voxel size that is not positive or a radius array that is too short.
std::vector<float> depositDensity(const ArrayView& positions, const Radii& radii, const VoxelGrid& grid,
                                  Deposit deposit);

/// Adds one density to another on the same grid, or to an empty one.
inline void addDensity(std::vector<float>& total, std::vector<float> part) {
  for (std::size_t i = 0; i < total.size(); ++i) part[i] += total[i];
  total = std::move(part);
}

}  // namespace myriad
