#include "Core/Density/GridLayout.h"

namespace myriad {
namespace {

/// Voxels beyond the box along an axis: one and a half at each end, where a smooth deposit ends.
int padding(Fit fit) { return fit == Fit::Padded ? 3 : 0; }

Vec3d sidesOf(const Box& box) { return box.empty() ? Vec3d{} : box.size(); }

}  // namespace

int automaticResolution(const Box& box, std::size_t particles) {
  constexpr int kLeast = 16, kMost = 2048;
  const double voxels = std::min(particles / 27.0, double{1 << 23});
  int resolution = kLeast;
  for (; resolution < kMost; ++resolution) {
    const Vec3d size = gridSize(box, resolution + 1, Fit::Padded).as<double>();
    const Vec3d filled = size - padding(Fit::Padded);
    if (filled.x * filled.y * filled.z > voxels || size.x * size.y * size.z > (1 << 23)) break;
  }
  return resolution;
}

Vec3i gridSize(const Box& box, int resolution, Fit fit) {
  const Vec3d sides = sidesOf(box);
  const int across = std::max(1, resolution - padding(fit));
  Vec3i size;
  for (int axis = 0; axis < 3; ++axis) {
    // A box without extent gets a cube, which suits whatever comes in later time steps.
    const double share = std::isnormal(largest(sides)) ? sides[axis] / largest(sides) : 1;
    size[axis] = std::max(1, static_cast<int>(std::ceil(share * across - 1e-9))) + padding(fit);
  }
  return size;
}

VoxelGrid fitGrid(const Box& box, Vec3i size, Fit fit) {
  const Vec3d sides = sidesOf(box);
  double voxel = 0;
  for (int axis = 0; axis < 3; ++axis) voxel = std::max(voxel, sides[axis] / (size[axis] - padding(fit)));
  if (voxel == 0) voxel = 1;
  if (fit == Fit::Exact) return {box.lo + voxel / 2, voxel, size};
  const Vec3d centre = box.empty() ? Vec3d{} : box.centre();
  return {centre - (size.as<double>() - 1) * (voxel / 2), voxel, size};
}

}  // namespace myriad
