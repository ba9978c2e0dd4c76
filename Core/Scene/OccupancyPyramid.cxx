#include "Core/Scene/OccupancyPyramid.h"

#include <atomic>

namespace myriad {
namespace {

constexpr double kMostOccupancyVoxels = 8e6;
constexpr double kVoxelsPerConeReach = 6, kVoxelsPerLocalReach = 2;

std::size_t countOf(Vec3i size) { return static_cast<std::size_t>(size.x) * size.y * size.z; }

/// Halves one axis with the binomial filter 1 3 3 1, which leaves no trace of the grid as a box would.
Buffer<float> halved(const float* values, Vec3i& size, int axis) {
  const std::size_t inner = axis == 0 ? 1 : axis == 1 ? size.x : size.x * size.y;
  const std::size_t from = size[axis], to = from / 2;
  size[axis] = static_cast<int>(to);
  Buffer<float> result(countOf(size));
  const std::size_t outer = result.size() / (inner * to);
#pragma omp parallel for collapse(2)
  for (std::size_t block = 0; block < outer; ++block) {
    for (std::size_t i = 0; i < to; ++i) {
      const float *b = &values[(block * from + 2 * i) * inner], *c = b + inner;
      const float *a = i > 0 ? b - inner : b, *d = i + 1 < to ? c + inner : c;
      float* out = &result[(block * to + i) * inner];
      for (std::size_t k = 0; k < inner; ++k) out[k] = (a[k] + d[k] + 3 * (b[k] + c[k])) / 8;
    }
  }
  return result;
}

OccupancyPyramid::Level levelOf(const float* occupancy, Vec3i size) {
  const auto byteAt = [occupancy](std::size_t i) {
    return static_cast<std::uint8_t>(occupancy[i] * 255 + 0.5f);  // NOLINT(bugprone-incorrect-roundings)
  };
  OccupancyPyramid::Level level{size, Buffer<std::uint8_t>::generate(countOf(size), byteAt),
                                Buffer<std::uint32_t>(countOf(size + 2))};
  const std::vector<std::uint8_t> zeros(size.x);
  const auto rowAt = [&](int y, int z) {
    const bool inside = y >= 0 && y < size.y && z >= 0 && z < size.z;
    return inside ? &level.values[(static_cast<std::size_t>(z) * size.y + y) * size.x] : zeros.data();
  };
#pragma omp parallel for collapse(2)
  for (int z = -1; z <= size.z; ++z) {
    for (int y = -1; y <= size.y; ++y) {
      const std::uint8_t *own = rowAt(y, z), *alongY = rowAt(y + 1, z), *alongZ = rowAt(y, z + 1),
                         *both = rowAt(y + 1, z + 1);
      std::uint32_t* out =
          &level.quads[(static_cast<std::size_t>(z + 1) * (size.y + 2) + y + 1) * (size.x + 2)];
      out[0] = out[size.x + 1] = 0;
      for (int x = 0; x < size.x; ++x)
        out[x + 1] = own[x] | alongY[x] << 8 | alongZ[x] << 16 | static_cast<std::uint32_t>(both[x]) << 24;
    }
  }
  return level;
}

/// The density at which a voxel stops all light: that of the bulk, or in a gas the density at which the
/// spheres along a third of the reach add up to a wall.
float opaqueDensity(const std::vector<float>& density, const OcclusionPlan& plan) {
  double sum = 0, squares = 0;
#pragma omp parallel for reduction(+ : sum, squares)
  for (std::size_t i = 0; i < density.size(); ++i) {
    const float value = std::min(density[i], 1.f);
    sum += value, squares += value * value;
  }
  const double wall = std::min(4 * plan.radius / plan.reach, 1.0);
  return static_cast<float>(std::max({sum > 0 ? squares / sum : 0, wall, 1e-20}));
}

}  // namespace

double OcclusionPlan::reachFor(const Box& bounds, double radius, double reach) {
  // Some atoms deep for a molecule; for a block, far enough to shade what can be seen of it as a whole.
  return reach > 0 ? reach : std::max({9 * radius, 0.07 * largest(bounds.size()), 1e-36});
}

OcclusionPlan OcclusionPlan::of(const Box& bounds, double radius, double reach, bool forCones) {
  reach = reachFor(bounds, radius, reach);
  OcclusionPlan plan{{}, forCones ? OccupancyPyramid::kMostLevels : 1, reach, radius};
  const double voxelsPerReach = forCones ? kVoxelsPerConeReach : kVoxelsPerLocalReach;
  const int block = 1 << (plan.levels - 1), margin = 2 * block;
  // Particles are deposited as points, so voxels smaller than they are would hold only their centres.
  double voxel = std::max({reach / voxelsPerReach, radius, largest(bounds.size()) / 2000});
  const auto sizeFor = [&](double edge) {
    return ((bounds.size() / edge).as<int>() + (2 * margin + block)) / block * block;
  };
  while (static_cast<double>(countOf(sizeFor(voxel))) > kMostOccupancyVoxels) voxel *= 1.05;
  plan.grid.voxel = voxel;
  plan.grid.size = sizeFor(voxel);
  plan.grid.origin = bounds.centre() - (plan.grid.size - 1).as<double>() * (voxel / 2);
  // With fewer voxels than this, a surface would mostly see its own blur.
  plan.reach = std::max(reach, voxel * voxelsPerReach * 0.75);
  return plan;
}

OccupancyPyramid::OccupancyPyramid(const OcclusionPlan& plan, std::vector<float> density,
                                   std::vector<float> opaquePart)
    : plan_(plan), occupancy_(std::move(density)) {
  const float scale = 1 / opaqueDensity(occupancy_, plan);
  if (!opaquePart.empty()) occupancy_ = std::move(opaquePart);
#pragma omp parallel for
  for (float& value : occupancy_) value = std::min(1.f, value * scale);
  build();
}

void OccupancyPyramid::clip(const std::vector<Plane>& planes) {
  if (planes == planes_) return;
  planes_ = planes;
  build();
}

void OccupancyPyramid::build() {
  static std::atomic<std::uint64_t> builds{0};
  serial_ = ++builds;
  const VoxelGrid& grid = plan_.grid;
  auto values = Buffer<float>::generate(occupancy_.size(), [this](std::size_t i) { return occupancy_[i]; });
  for (const Plane& plane : planes_) {
    const Vec3d step = normalized(plane.normal);
    const double start = plane.distance(grid.origin) / (length(plane.normal) * grid.voxel) + 0.5;
#pragma omp parallel for
    for (int row = 0; row < grid.size.y * grid.size.z; ++row) {
      const int y = row % grid.size.y, z = row / grid.size.y;
      float* out = &values[static_cast<std::size_t>(row) * grid.size.x];
      for (int x = 0; x < grid.size.x; ++x) {
        out[x] *= static_cast<float>(std::clamp(start + x * step.x + y * step.y + z * step.z, 0.0, 1.0));
      }
    }
  }
  levels_.clear();
  Vec3i size = grid.size;
  for (int level = 0; level < plan_.levels; ++level) {
    for (int axis = 2; level > 0 && axis >= 0; --axis) values = halved(values.data(), size, axis);
    levels_.push_back(levelOf(values.data(), size));
  }
}

void OccupancyPyramid::place(const Camera& camera, ShadingSettings& shading) const {
  const Affine viewToData = camera.dataToView().inverse();
  const VoxelGrid& grid = plan_.grid;
  for (int axis = 0; axis < 3; ++axis) {
    shading.toVoxels[axis] = Float4::of(viewToData.rows[axis] / grid.voxel,
                                        (viewToData.shift[axis] - grid.origin[axis]) / grid.voxel + 0.5);
  }
  shading.occlusionReach = static_cast<float>(plan_.reach / grid.voxel);
}

}  // namespace myriad
