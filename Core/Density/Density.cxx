#include "Core/Density/Density.h"

#include <omp.h>

#include "Core/Buffer.h"
#include "Core/Density/DepositRules.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Density/Density.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Doubles = hn::CappedTag<double, 8>;
using Lane = hn::Vec<Doubles>;
constexpr std::size_t kBlock = 128;

/// Where a block of particles goes. Those that are left out have voxel 0 and no weight.
struct alignas(64) Placed {
  std::int32_t voxel[kBlock];
  double alongX[2 * kBlock];  ///< Nearest: the shares. Smooth: pairs of them, split along x.
  double acrossX[4][kBlock];  ///< Smooth: the weights of the four rows.
};

HWY_INLINE void loadPositions(const double* xyz, Lane& x, Lane& y, Lane& z) {
  hn::LoadInterleaved3(Doubles(), xyz, x, y, z);
}

HWY_INLINE void loadPositions(const float* xyz, Lane& x, Lane& y, Lane& z) {
  const hn::Rebind<float, Doubles> floats;
  hn::Vec<decltype(floats)> a, b, c;
  hn::LoadInterleaved3(floats, xyz, a, b, c);
  x = hn::PromoteTo(Doubles(), a), y = hn::PromoteTo(Doubles(), b), z = hn::PromoteTo(Doubles(), c);
}

template <Deposit kDeposit, class T>
HWY_INLINE void place(const T* xyz, const double* shares, const VoxelGrid& grid,
                      Placed& HWY_RESTRICT placed) {
  const Doubles d;
  const Vec3d corner = grid.corner(), size = grid.size.as<double>();
  const Lane zero = hn::Zero(d), one = hn::Set(d, 1), perVoxel = hn::Set(d, 1 / grid.voxel);
  for (std::size_t i = 0; i < kBlock; i += hn::Lanes(d)) {
    Lane x, y, z;
    loadPositions(xyz + 3 * i, x, y, z);
    auto inside = hn::Eq(zero, zero);
    // Returns the voxel along one axis, and leaves the weight of the next one in `u`.
    const auto locate = [&](Lane& u, double start, double voxels) HWY_ATTR {
      u = hn::Mul(hn::Sub(u, hn::Set(d, start)), perVoxel);
      const auto within = hn::And(hn::Ge(u, zero), hn::Lt(u, hn::Set(d, voxels)));
      inside = hn::And(inside, within);
      if (kDeposit == Deposit::Nearest) return hn::Floor(u);
      u = hn::IfThenElseZero(within, hn::Sub(u, hn::Set(d, 0.5)));
      u = hn::Min(hn::Max(u, zero), hn::Set(d, voxels - 1));
      const Lane whole = hn::Floor(u);
      u = hn::Sub(u, whole);
      return whole;
    };
    const Lane ix = locate(x, corner.x, size.x), iy = locate(y, corner.y, size.y);
    const Lane iz = locate(z, corner.z, size.z);
    const Lane voxel = hn::MulAdd(hn::MulAdd(iz, hn::Set(d, size.y), iy), hn::Set(d, size.x), ix);
    const hn::Rebind<std::int32_t, Doubles> ints;
    hn::Store(hn::DemoteTo(ints, hn::IfThenElseZero(inside, voxel)), ints, placed.voxel + i);
    const Lane share = hn::IfThenElseZero(inside, hn::Load(d, shares + i));
    if (kDeposit == Deposit::Nearest) {
      hn::Store(share, d, placed.alongX + i);
      continue;
    }
    hn::StoreInterleaved2(hn::Mul(share, hn::Sub(one, x)), hn::Mul(share, x), d, placed.alongX + 2 * i);
    hn::Store(hn::Mul(hn::Sub(one, y), hn::Sub(one, z)), d, placed.acrossX[0] + i);
    hn::Store(hn::Mul(y, hn::Sub(one, z)), d, placed.acrossX[1] + i);
    hn::Store(hn::Mul(hn::Sub(one, y), z), d, placed.acrossX[2] + i);
    hn::Store(hn::Mul(y, z), d, placed.acrossX[3] + i);
  }
}

/// Whether a block's particles are all over the grid, so that their voxels will not be in the cache.
HWY_INLINE bool scattered(const Placed& placed) {
  int jumps = 0;
  for (std::size_t i = 0; i < kBlock; i += 16)
    jumps += std::abs(placed.voxel[i] - placed.voxel[i + 1]) > 32768;
  return jumps > 3;
}

/// Adds a block to the sums. Meanwhile it fetches the positions `ahead` and, if given, the voxels of `next`.
template <Deposit kDeposit, class T>
HWY_INLINE void accumulate(const Placed& placed, const Placed* next, const T* ahead, const VoxelGrid& grid,
                           double* HWY_RESTRICT sums) {
  const hn::CappedTag<double, 2> pair;
  constexpr int kRows = kDeposit == Deposit::Smooth ? 4 : 1;
  const std::size_t row = grid.size.x, layer = row * grid.size.y;
  const std::size_t rows[4] = {0, row, layer, layer + row};
  // Neighbours in a file share voxels. Taking them in turn would make each sum wait for the last.
  constexpr std::size_t kStreams = 4, kStride = kBlock / kStreams;
  for (std::size_t first = 0; first < kStride; ++first) {
    for (std::size_t byte = 0; byte < 3 * kStreams * sizeof(T); byte += 64) {
      __builtin_prefetch(reinterpret_cast<const char*>(ahead + 3 * kStreams * first) + byte, 0, 2);
    }
    for (std::size_t stream = 0; next && stream < kStreams; ++stream) {
      for (int r = 0; r < kRows; ++r)
        __builtin_prefetch(sums + next->voxel[first + stream * kStride] + rows[r], 0, 2);
    }
    double* voxels[kStreams];
    for (std::size_t stream = 0; stream < kStreams; ++stream)
      voxels[stream] = sums + placed.voxel[first + stream * kStride];
    for (std::size_t stream = 0; stream < kStreams; ++stream) {
      const std::size_t i = first + stream * kStride;
      if (kDeposit == Deposit::Nearest) {
        *voxels[stream] += placed.alongX[i];
        continue;
      }
      for (std::size_t x = 0; x < 2; x += hn::Lanes(pair)) {
        const auto shares = hn::Load(pair, placed.alongX + 2 * i + x);
        for (int r = 0; r < kRows; ++r) {
          double* sum = voxels[stream] + rows[r] + x;
          hn::StoreU(hn::MulAdd(shares, hn::Set(pair, placed.acrossX[r][i]), hn::LoadU(pair, sum)), pair,
                     sum);
        }
      }
    }
  }
}

template <Deposit kDeposit, class T>
void depositAs(const T* xyz, std::size_t first, std::size_t end, const Radii& radii, const VoxelGrid& grid,
               double* sums) {
  alignas(64) double shares[kBlock] = {};
  if (!radii.array) sphereShares(radii, grid.voxel, 0, kBlock, shares);
  Placed blocks[2] = {}, *placed = blocks, *next = blocks + 1;
  T padded[3 * kBlock] = {};
  for (; first < end; first += kBlock) {
    const std::size_t count = std::min(kBlock, end - first);
    const T* block = xyz + 3 * first;
    if (count < kBlock) {
      std::fill(std::copy_n(block, 3 * count, padded), std::end(padded), std::numeric_limits<T>::quiet_NaN());
      block = padded;
    }
    if (radii.array) sphereShares(radii, grid.voxel, first, count, shares);
    place<kDeposit>(block, shares, grid, *next);
    const T* ahead = first + 4 * kBlock <= end ? block + 9 * kBlock : block;
    accumulate<kDeposit>(*placed, scattered(*next) ? next : nullptr, ahead, grid, sums);
    std::swap(placed, next);
  }
  accumulate<kDeposit>(*placed, nullptr, padded, grid, sums);
}

void depositRange(const ArrayView& positions, std::size_t first, std::size_t end, const Radii& radii,
                  const VoxelGrid& grid, Deposit deposit, double* sums) {
  positions.visitReal([&](auto* xyz) {
    if (deposit == Deposit::Nearest) {
      depositAs<Deposit::Nearest>(xyz, first, end, radii, grid, sums);
    } else {
      depositAs<Deposit::Smooth>(xyz, first, end, radii, grid, sums);
    }
  });
}

}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {
namespace {

HWY_EXPORT(depositRange);

/// Each worker sums into a grid of its own, so there are only as many as repay clearing one, and as fit
/// in 256 MiB or 4 bytes a particle, whichever is more.
std::size_t workerCount(std::size_t particles, std::size_t sums) {
  const std::size_t budget = std::max(std::size_t{256} << 20, 4 * particles);
  const std::size_t useful = std::min(budget / (sums * sizeof(double)), 4 * particles / (sums + 65536));
  return std::clamp<std::size_t>(useful, 1, omp_get_max_threads());
}

}  // namespace

std::vector<float> depositDensity(const ArrayView& positions, const Radii& radii, const VoxelGrid& grid,
                                  Deposit deposit) {
  checkDepositArguments(positions, radii, grid);
  std::vector<float> density(grid.count());
  if (density.empty() || positions.count == 0) return density;

  // The smooth deposit adds zeros up to one layer, row and voxel beyond the last voxel.
  const std::size_t padded = density.size() + (std::size_t{1} + grid.size.y) * grid.size.x + 1;
  const std::size_t workers = workerCount(positions.count, padded);
  std::vector<Buffer<double>> sums(workers);
  for (auto& own : sums) own.reserve(padded);
#pragma omp parallel if (padded + positions.count > 65536)
  {
#pragma omp for schedule(static, 1)
    for (std::size_t worker = 0; worker < workers; ++worker) {
      std::fill_n(sums[worker].data(), padded, 0.0);
      const std::size_t first = positions.count * worker / workers,
                        end = positions.count * (worker + 1) / workers;
      HWY_DYNAMIC_DISPATCH(depositRange)(positions, first, end, radii, grid, deposit, sums[worker].data());
    }
#pragma omp for schedule(static)
    for (std::size_t voxel = 0; voxel < density.size(); ++voxel) {
      double sum = 0;
      for (const auto& own : sums) sum += own[voxel];
      density[voxel] = static_cast<float>(sum);
    }
  }
  return density;
}

}  // namespace myriad
#endif
