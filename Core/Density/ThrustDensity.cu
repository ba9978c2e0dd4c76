#include <thrust/copy.h>
#include <thrust/device_vector.h>
#include <thrust/for_each.h>
#include <thrust/iterator/counting_iterator.h>
#include <thrust/iterator/transform_iterator.h>
#include <thrust/reduce.h>
#include <thrust/sort.h>

#include <stdexcept>

#include "Core/Density/DepositRules.h"
#include "Core/Density/ThrustDensity.h"

namespace myriad {
namespace {

constexpr std::uint32_t kOutside = kMostVoxels;
/// Particles on the device at a time, at about 100 bytes each.
constexpr std::size_t kBatch = std::size_t{1} << 21;

struct Splat {
  double share;
  double next[3];  ///< the weight of the next voxel along each axis
};

struct Hash {
  double corner[3], farCorner[3], perVoxel;
  int size[3];
  bool smooth, doubles;
  const void* positions;
  const double* shares;
  std::uint32_t *keys, *order;
  Splat* splats;

  __host__ __device__ void operator()(std::uint32_t i) const {
    order[i] = i;
    splats[i] = {shares[i], {0, 0, 0}};
    keys[i] = kOutside;
    std::uint32_t key = 0;
    for (int axis = 2; axis >= 0; --axis) {
      const double p = doubles ? static_cast<const double*>(positions)[3 * i + axis]
                               : static_cast<const float*>(positions)[3 * i + axis];
      if (!(p >= corner[axis] && p < farCorner[axis])) return;
      double u = (p - corner[axis]) * perVoxel;
      u = fmin(smooth ? fmax(u - 0.5, 0.0) : u, size[axis] - 1.0);
      if (smooth) splats[i].next[axis] = u - floor(u);
      key = key * size[axis] + static_cast<std::uint32_t>(u);
    }
    keys[i] = key;
  }
};

/// What a particle gives to one of its eight voxels; bit n of `corner` picks the next along axis n.
struct CornerShare {
  const Splat* splats;
  int corner;

  __host__ __device__ double operator()(std::uint32_t i) const {
    double share = splats[i].share;
    for (int axis = 0; axis < 3; ++axis) {
      share *= (corner >> axis & 1) ? splats[i].next[axis] : 1 - splats[i].next[axis];
    }
    return share;
  }
};

struct AddToGrid {
  const std::uint32_t* keys;
  const double* totals;
  double* sums;
  std::size_t offset;

  __host__ __device__ void operator()(std::uint32_t i) const {
    // Corners beyond the grid have no weight.
    if (keys[i] != kOutside && totals[i] > 0) sums[keys[i] + offset] += totals[i];
  }
};

template <class T>
T* raw(thrust::device_vector<T>& values) {
  return thrust::raw_pointer_cast(values.data());
}

class DeviceGrid {
 public:
  DeviceGrid(const VoxelGrid& grid, Deposit deposit, std::size_t batch)
      : grid_(grid),
        smooth_(deposit == Deposit::Smooth),
        sums_(grid.count()),
        shares_(batch),
        totals_(batch),
        positions_(batch * 3 * sizeof(double)),
        keys_(batch),
        order_(batch),
        voxels_(batch),
        splats_(batch) {}

  void add(const ArrayView& positions, const double* shares) {
    const std::size_t count = positions.count;
    thrust::copy_n(static_cast<const char*>(positions.data), count * 3 * positions.valueBytes(),
                   positions_.begin());
    thrust::copy_n(shares, count, shares_.begin());
    const thrust::counting_iterator<std::uint32_t> indices(0);
    const Vec3d corner = grid_.corner(), far = grid_.farCorner();
    const Vec3i size = grid_.size;
    thrust::for_each_n(indices, count,
                       Hash{{corner.x, corner.y, corner.z},
                            {far.x, far.y, far.z},
                            1 / grid_.voxel,
                            {size.x, size.y, size.z},
                            smooth_,
                            positions.type == ValueType::Float64,
                            raw(positions_),
                            raw(shares_),
                            raw(keys_),
                            raw(order_),
                            raw(splats_)});
    thrust::sort_by_key(keys_.begin(), keys_.begin() + count, order_.begin());
    for (int c = 0; c < (smooth_ ? 8 : 1); ++c) {
      const auto values = thrust::make_transform_iterator(order_.begin(), CornerShare{raw(splats_), c});
      const auto ends = thrust::reduce_by_key(keys_.begin(), keys_.begin() + count, values, voxels_.begin(),
                                              totals_.begin());
      const std::size_t offset = (c & 1) + std::size_t{1} * size.x * ((c >> 1 & 1) + size.y * (c >> 2));
      thrust::for_each_n(indices, static_cast<std::size_t>(ends.first - voxels_.begin()),
                         AddToGrid{raw(voxels_), raw(totals_), raw(sums_), offset});
    }
  }

  std::vector<float> density() const {
    std::vector<double> sums(sums_.size());
    thrust::copy(sums_.begin(), sums_.end(), sums.data());
    return {sums.begin(), sums.end()};
  }

 private:
  VoxelGrid grid_;
  bool smooth_;
  thrust::device_vector<double> sums_, shares_, totals_;
  thrust::device_vector<char> positions_;
  thrust::device_vector<std::uint32_t> keys_, order_, voxels_;
  thrust::device_vector<Splat> splats_;
};

void requireDevice() {
#ifdef __CUDACC__
  int devices = 0;
  const cudaError_t status = cudaGetDeviceCount(&devices);
  if (status != cudaSuccess) throw std::runtime_error(cudaGetErrorString(status));
#endif
}

}  // namespace

std::vector<float> depositDensityWithThrust(const ArrayView& positions, const Radii& radii,
                                            const VoxelGrid& grid, Deposit deposit) {
  checkDepositArguments(positions, radii, grid);
  requireDevice();
  if (grid.count() == 0) return {};
  std::vector<double> shares(std::min(kBatch, positions.count));
  DeviceGrid device(grid, deposit, shares.size());
  for (std::size_t first = 0; first < positions.count; first += kBatch) {
    const std::size_t count = std::min(kBatch, positions.count - first);
    sphereShares(radii, grid.voxel, first, count, shares.data());
    device.add({positions.address(first), positions.type, count, 3}, shares.data());
  }
  return device.density();
}

}  // namespace myriad
