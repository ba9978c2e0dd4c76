#include "Core/Density/DepositRules.h"

#include <stdexcept>

namespace myriad {

void checkDepositArguments(const ArrayView& positions, const Radii& radii, const VoxelGrid& grid) {
  if (!(grid.voxel > 0) || !std::isnormal(grid.voxel) || !isFinite(grid.origin)) {
    throw std::invalid_argument("the density grid needs a finite origin and a positive voxel size");
  }
  if (1.0 * grid.size.x * grid.size.y * grid.size.z > kMostVoxels || largest(grid.size) > 1 << 24) {
    throw std::invalid_argument("the density grid has more than 2^30 voxels, or 2^24 along a side");
  }
  if (radii.array && radii.array.count < positions.count) {
    throw std::invalid_argument("the radius array has fewer values than there are particles");
  }
}

void sphereShares(const Radii& radii, double voxel, std::size_t first, std::size_t count, double* shares) {
  const auto usable = [](double value) { return value > 0 && value <= Box::kFar ? value : 0; };
  const double scale = usable(radii.scale / voxel);
  const auto share = [&](double radius) {
    // The cap keeps sums finite as floats, and infinity times a weight of 0 out of them.
    const double r = std::min(usable(radius) * scale, 1e9);
    return 4 * kPi / 3 * r * r * r;
  };
  if (!radii.array) {
    std::fill_n(shares, count, share(radii.constant));
    return;
  }
  const std::size_t stride = radii.array.components;
  radii.array.visit([&](auto* values) {
    for (std::size_t i = 0; i < count; ++i) shares[i] = share(values[(first + i) * stride]);
  });
}

}  // namespace myriad
