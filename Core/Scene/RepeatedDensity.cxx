#include "Core/Scene/RepeatedDensity.h"

#include "Core/Base/Buffer.h"

namespace myriad {
namespace {

using VoxelBox = BasicBox<int>;

std::size_t rowStart(Vec3i size, int y, int z) { return (static_cast<std::size_t>(z) * size.y + y) * size.x; }

VoxelBox filledPart(const std::vector<float>& density, Vec3i size) {
  VoxelBox box;
  for (int z = 0; z < size.z; ++z) {
    for (int y = 0; y < size.y; ++y) {
      for (int x = 0; x < size.x; ++x) {
        if (density[rowStart(size, y, z) + x] != 0) box.add(Vec3i{x, y, z});
      }
    }
  }
  return box;
}

void addMoved(const std::vector<float>& from, VoxelBox part, Vec3i size, Vec3i move, float weight,
              std::vector<float>& to) {
  part = part.within({move * -1, size - 1 - move});
  for (int z = part.lo.z; z <= part.hi.z; ++z) {
    for (int y = part.lo.y; y <= part.hi.y; ++y) {
      const std::size_t source = rowStart(size, y, z), target = rowStart(size, y + move.y, z + move.z);
      for (int x = part.lo.x; x <= part.hi.x; ++x) to[target + (x + move.x)] += weight * from[source + x];
    }
  }
}

/// A shift that is no whole number of voxels shares each among eight.
void addShifted(const std::vector<float>& from, const VoxelBox& part, Vec3i size, Vec3d shift,
                std::vector<float>& to) {
  const Vec3d whole{std::floor(shift.x), std::floor(shift.y), std::floor(shift.z)}, rest = shift - whole;
  for (int corner = 0; corner < 8; ++corner) {
    const Vec3i step{corner & 1, corner >> 1 & 1, corner >> 2};
    const Vec3d shares = absolute(rest + step.as<double>() - 1);
    const auto weight = static_cast<float>(shares.x * shares.y * shares.z);
    if (weight > 0) addMoved(from, part, size, whole.as<int>() + step, weight, to);
  }
}

}  // namespace

std::vector<float> repeatedDensity(std::vector<float> density, const VoxelGrid& grid,
                                   const ImageGrid& images) {
  for (int axis = 0; axis < 3; ++axis) {
    if (images.counts[axis] == 1) continue;
    const VoxelBox part = filledPart(density, grid.size);
    const std::vector<float> original = density;
    for (int image = 1; image < images.counts[axis] && !part.empty(); ++image)
      addShifted(original, part, grid.size, images.vectors[axis] * (image / grid.voxel), density);
  }
  return density;
}

std::vector<float> densityOfImages(const ArrayView& positions, const Radii& radii, const VoxelGrid& grid,
                                   const ImageGrid& images) {
  constexpr std::size_t kBatch = 1 << 21;
  const std::size_t count = positions.count, all = count * images.size();
  std::vector<float> density;
  for (std::size_t first = 0; first < all; first += kBatch) {
    const auto copies = Buffer<Vec3d>::generate(std::min(kBatch, all - first), [&](std::size_t i) {
      return positions.vectorAt((first + i) % count) + images.shiftOf(images.imageAt((first + i) / count));
    });
    const auto sizes = Buffer<double>::generate(copies.size(), [&](std::size_t i) {
      return radii.array ? radii.array.at((first + i) % count) : radii.constant;
    });
    addDensity(density, depositDensity(ArrayView::ofVectors(copies.data(), copies.size()),
                                       {0, ArrayView::of(sizes.data(), sizes.size()), radii.scale}, grid,
                                       Deposit::Smooth));
  }
  density.resize(grid.count());
  return density;
}

}  // namespace myriad
