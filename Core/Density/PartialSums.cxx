#include "Core/Density/PartialSums.h"

#include <utility>

#include "Core/Density/DepositRules.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Density/PartialSums.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr std::size_t kGroup = 16, kSteps = 16, kBlock = kGroup * kSteps;
template <class T>
using Tag = hn::CappedTag<T, 64 / sizeof(T)>;

/// Loads as many values as `d` has lanes, widening them if need be.
template <class D, class T>
HWY_INLINE hn::Vec<D> loadAs(D d, const T* values) {
  if constexpr (std::is_same_v<hn::TFromD<D>, T>) {
    return hn::LoadU(d, values);
  } else {
    return hn::PromoteTo(d, hn::LoadU(hn::Rebind<T, D>(), values));
  }
}

/// The least T that is not below `value`, which every T compares to as it does to `value`.
template <class T>
T roundedUp(double value) {
  const T near = static_cast<T>(value);
  return near < value ? std::nextafter(near, std::numeric_limits<T>::infinity()) : near;
}

/// The grid in the positions' own type.
template <class T>
struct Frame {
  explicit Frame(const VoxelGrid& grid) : origin(grid.origin.as<T>()), perVoxel(1 / grid.voxel) {
    remainder = ((origin.template as<double>() - grid.origin) / grid.voxel).template as<T>();
    for (int axis = 0; axis < 3; ++axis) {
      lo[axis] = roundedUp<T>(grid.corner()[axis]);
      hi[axis] = roundedUp<T>(grid.farCorner()[axis]);
    }
  }
  Vector3<T> lo, hi, origin;
  Vector3<T> remainder;  ///< what rounding added to the origin, in voxels
  T perVoxel;
};

/// Where a block of particles goes. Those that are left out have a voxel but no weight.
template <class T>
struct alignas(64) Placed {
  std::int32_t voxel[kBlock];
  double shares[2][kBlock];  ///< for the voxel's layer and, if smooth, for the next
  T corners[4 * kBlock];     ///< if smooth, four weights a particle within a layer
};

/// Loads positions, and returns which of them are in the grid.
template <class D, class T>
HWY_INLINE hn::Mask<D> loadPositions(D d, const T* xyz, const Frame<T>& frame, hn::Vec<D>& x, hn::Vec<D>& y,
                                     hn::Vec<D>& z) {
  hn::LoadInterleaved3(d, xyz, x, y, z);
  const auto within = [&](hn::Vec<D> p, int axis) HWY_ATTR {
    return hn::And(hn::Ge(p, hn::Set(d, frame.lo[axis])), hn::Lt(p, hn::Set(d, frame.hi[axis])));
  };
  return hn::And(within(x, 0), hn::And(within(y, 1), within(z, 2)));
}

/// Always in doubles: here a rounding error would move a whole sphere.
template <class T>
HWY_INLINE void placeNearest(const T* xyz, const double* shares, std::size_t first, const VoxelGrid& grid,
                             const Frame<T>& frame, Placed<T>& HWY_RESTRICT placed) {
  const Tag<double> d;
  const hn::Rebind<T, decltype(d)> own;
  const hn::Rebind<std::int32_t, decltype(d)> ints;
  const Vec3d corner = grid.corner(), size = grid.size.as<double>();
  const auto widen = [&](hn::Vec<decltype(own)> v) HWY_ATTR {
    if constexpr (std::is_same_v<T, double>) {
      return v;
    } else {
      return hn::PromoteTo(d, v);
    }
  };
  const auto locate = [&](hn::Vec<decltype(own)> p, int axis) HWY_ATTR {
    const auto u = hn::Mul(hn::Sub(widen(p), hn::Set(d, corner[axis])), hn::Set(d, 1 / grid.voxel));
    return hn::Min(hn::Floor(u), hn::Set(d, size[axis] - 1));
  };
  for (std::size_t i = first; i < first + kGroup; i += hn::Lanes(d)) {
    hn::Vec<decltype(own)> x, y, z;
    const auto inside = loadPositions(own, xyz + 3 * i, frame, x, y, z);
    const auto kept = hn::Gt(widen(hn::IfThenElseZero(inside, hn::Set(own, 1))), hn::Zero(d));
    const auto row = hn::MulAdd(locate(z, 2), hn::Set(d, size.y), locate(y, 1));
    const auto voxel = hn::MulAdd(row, hn::Set(d, size.x), locate(x, 0));
    hn::Store(hn::DemoteTo(ints, hn::IfThenElseZero(kept, voxel)), ints, placed.voxel + i);
    hn::Store(hn::IfThenElseZero(kept, hn::Load(d, shares + i)), d, placed.shares[0] + i);
  }
}

/// In the positions' own precision, which for floats halves the work.
template <class T>
HWY_INLINE void placeSmooth(const T* xyz, const double* shares, std::size_t first, const VoxelGrid& grid,
                            const Frame<T>& frame, Placed<T>& HWY_RESTRICT placed) {
  const Tag<T> d;
  const hn::Rebind<std::int32_t, decltype(d)> ints;
  const auto one = hn::Set(d, 1);
  alignas(64) T nextLayer[kGroup];
  for (std::size_t i = first; i < first + kGroup; i += hn::Lanes(d)) {
    hn::Vec<decltype(d)> x, y, z;
    const auto inside = loadPositions(d, xyz + 3 * i, frame, x, y, z);
    // Returns the voxel along one axis, and leaves the weight of the next one in `u`.
    const auto locate = [&](hn::Vec<decltype(d)>& u, int axis) HWY_ATTR {
      u = hn::MulAdd(hn::Sub(u, hn::Set(d, frame.origin[axis])), hn::Set(d, frame.perVoxel),
                     hn::Set(d, frame.remainder[axis]));
      u = hn::Min(hn::IfThenElseZero(hn::Gt(u, hn::Zero(d)), u), hn::Set(d, grid.size[axis] - 1));
      const auto whole = hn::Floor(u);
      u = hn::Sub(u, whole);
      if constexpr (std::is_same_v<T, double>) {
        return hn::DemoteTo(ints, whole);
      } else {
        return hn::ConvertTo(ints, whole);
      }
    };
    const auto row = hn::Add(hn::Mul(locate(z, 2), hn::Set(ints, grid.size.y)), locate(y, 1));
    hn::Store(hn::Add(hn::Mul(row, hn::Set(ints, grid.size.x)), locate(x, 0)), ints, placed.voxel + i);
    const auto left = hn::IfThenElseZero(inside, hn::Sub(one, x)), right = hn::IfThenElseZero(inside, x);
    const auto front = hn::Sub(one, y);
    hn::StoreInterleaved4(hn::Mul(left, front), hn::Mul(left, y), hn::Mul(right, front), hn::Mul(right, y), d,
                          placed.corners + 4 * i);
    hn::Store(z, d, nextLayer + (i - first));
  }
  const Tag<double> wide;
  for (std::size_t i = first; i < first + kGroup; i += hn::Lanes(wide)) {
    const auto share = hn::Load(wide, shares + i), z = loadAs(wide, nextLayer + (i - first));
    hn::Store(hn::NegMulAdd(share, z, share), wide, placed.shares[0] + i);
    hn::Store(hn::Mul(share, z), wide, placed.shares[1] + i);
  }
}

/// Adds every `kSteps`-th particle of a block to the sums. Neighbours in a file share voxels, so taking them
/// in turn would make each sum wait for the last.
template <Deposit kDeposit, class T>
HWY_INLINE void accumulate(const Placed<T>& placed, std::size_t first, std::size_t layer,
                           double* HWY_RESTRICT sums) {
  constexpr std::size_t kAtOnce = 8;
  const hn::CappedTag<double, 4> d;
  for (; first < kBlock; first += kAtOnce * kSteps) {
    std::size_t voxels[kAtOnce];
    for (std::size_t k = 0; k < kAtOnce; ++k) voxels[k] = placed.voxel[first + k * kSteps];
    HWY_FENCE;  // Keeps these loads ahead of the stores, which then need not wait for their addresses.
#pragma GCC unroll 8
    for (std::size_t k = 0; k < kAtOnce; ++k) {
      const std::size_t i = first + k * kSteps;
      if (kDeposit == Deposit::Nearest) {
        sums[voxels[k]] += placed.shares[0][i];
        continue;
      }
      for (std::size_t lane = 0; lane < 4; lane += hn::Lanes(d)) {
        const auto weights = loadAs(d, placed.corners + 4 * i + lane);
        for (int z = 0; z < 2; ++z) {
          double* sum = sums + 2 * z * layer + 2 * voxels[k] + lane;
          hn::StoreU(hn::MulAdd(weights, hn::Set(d, placed.shares[z][i]), hn::LoadU(d, sum)), d, sum);
        }
      }
    }
  }
}

/// The smooth deposit's sums as floats, which take half the cache. Each spills into its double before it
/// has grown enough to lose digits.
class NarrowSums {
 public:
  NarrowSums(const VoxelGrid& grid, double* sums)
      : length_(PartialSums::length(grid, Deposit::Smooth)),
        layer_(std::size_t{2} * grid.size.x * grid.size.y),
        sums_(sums) {}

  /// Whether they repay their clearing.
  bool suit(std::size_t particles) const { return particles > length_; }

  HWY_INLINE void prefetch(const std::int32_t* voxels) {
    if (floats_.empty()) std::fill_n((floats_ = Buffer<float>(length_)).data(), length_, 0.f);
    for (std::size_t i = 0; i < kGroup; ++i) {
      const float* own = &floats_[std::size_t{2} * voxels[i]];
      __builtin_prefetch(own, 1, 3), __builtin_prefetch(own + layer_, 1, 3);
    }
  }

  HWY_INLINE void add(const Placed<float>& placed, std::size_t first) {
    constexpr float kMostShares = 16;
    const hn::CappedTag<float, 4> d;
    float* HWY_RESTRICT floats = floats_.data();
    const std::size_t layer = layer_;
    for (std::size_t i = first; i < first + kGroup; ++i) {
      const auto low = static_cast<float>(placed.shares[0][i]),
                 high = static_cast<float>(placed.shares[1][i]);
      for (std::size_t lane = 0; lane < 4; lane += hn::Lanes(d)) {
        const std::size_t at = std::size_t{2} * placed.voxel[i] + lane;
        const auto weights = hn::Load(d, placed.corners + 4 * i + lane);
        const auto near = hn::MulAdd(weights, hn::Set(d, low), hn::LoadU(d, floats + at));
        hn::StoreU(near, d, floats + at);
        const auto far = hn::MulAdd(weights, hn::Set(d, high), hn::LoadU(d, floats + at + layer));
        hn::StoreU(far, d, floats + at + layer);
        if (HWY_UNLIKELY(
                !hn::AllFalse(d, hn::Gt(hn::Max(near, far), hn::Set(d, kMostShares * (low + high))))))
          spill(at, hn::Lanes(d)), spill(at + layer, hn::Lanes(d));
      }
    }
  }

  HWY_INLINE void finish() { spill(0, floats_.size()); }

 private:
  HWY_INLINE void spill(std::size_t first, std::size_t count) {
    for (std::size_t i = first; i < first + count; ++i) sums_[i] += std::exchange(floats_[i], 0.f);
  }

  std::size_t length_, layer_;
  double* sums_;
  Buffer<float> floats_;
};

/// Whether a block's particles are all over the grid, so that their voxels will not be in the cache.
HWY_INLINE bool scattered(const std::int32_t* voxels) {
  int jumps = 0;
  for (std::size_t i = 0; i < 8; ++i) jumps += std::abs(voxels[i] - voxels[i + 1]) > 32768;
  return jumps > 3;
}

template <Deposit kDeposit>
HWY_INLINE void prefetchVoxels(const std::int32_t* voxels, std::size_t layer, const double* sums) {
  for (std::size_t i = 0; i < kGroup; ++i) {
    const double* sum = sums + std::size_t{kDeposit == Deposit::Smooth ? 2 : 1} * voxels[i];
    __builtin_prefetch(sum, 0, 2);
    if (kDeposit == Deposit::Smooth) __builtin_prefetch(sum + 2 * layer, 0, 2);
  }
}

template <Deposit kDeposit, class T>
void depositAs(const T* xyz, std::size_t first, std::size_t end, const Radii& radii, const VoxelGrid grid,
               double* sums) {
  alignas(64) double shares[kBlock] = {};
  if (!radii.array) sphereShares(radii, grid.voxel, 0, kBlock, shares);
  const std::size_t layer = std::size_t{1} * grid.size.x * grid.size.y;
  const Frame<T> frame(grid);
  Placed<T> blocks[2] = {}, *placed = blocks, *next = blocks + 1;
  T padded[3 * kBlock];
  NarrowSums narrow(grid, sums);
  const bool narrowSuit = narrow.suit(end - first);
  for (; first < end; first += kBlock) {
    const std::size_t count = std::min(kBlock, end - first);
    const T* block = xyz + 3 * first;
    if (count < kBlock) {
      std::fill(std::copy_n(block, 3 * count, padded), std::end(padded), std::numeric_limits<T>::quiet_NaN());
      block = padded;
    }
    if (radii.array) sphereShares(radii, grid.voxel, first, count, shares);
    const T* ahead = first + 2 * kBlock <= end ? block + 3 * kBlock : block;
    const bool uncached = scattered(placed->voxel);
    // Placing waits on arithmetic and adding on memory, so one block is placed while the last is added.
    for (std::size_t step = 0; step < kSteps; ++step) {
      for (std::size_t i = 0; i < 3 * kGroup; i += 64 / sizeof(T))
        __builtin_prefetch(ahead + 3 * kGroup * step + i);
      if (kDeposit == Deposit::Nearest) {
        placeNearest(block, shares, step * kGroup, grid, frame, *next);
      } else {
        placeSmooth(block, shares, step * kGroup, grid, frame, *next);
      }
      if constexpr (kDeposit == Deposit::Smooth && std::is_same_v<T, float>) {
        if (uncached && narrowSuit) {
          narrow.prefetch(placed->voxel + std::min(step + 2, kSteps - 1) * kGroup);
          if (step + 2 >= kSteps) narrow.prefetch(next->voxel + (step + 2 - kSteps) * kGroup);
          narrow.add(*placed, step * kGroup);
          continue;
        }
      }
      accumulate<kDeposit>(*placed, step, layer, sums);
      if (uncached) prefetchVoxels<kDeposit>(next->voxel + step * kGroup, layer, sums);
    }
    std::swap(placed, next);
  }
  for (std::size_t step = 0; step < kSteps; ++step) accumulate<kDeposit>(*placed, step, layer, sums);
  narrow.finish();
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

HWY_EXPORT(depositRange);

std::size_t PartialSums::length(const VoxelGrid& grid, Deposit deposit) {
  // The smooth deposit adds zeros up to one layer and one voxel beyond the last voxel.
  return deposit == Deposit::Nearest ? grid.count() : 2 * (grid.count() + grid.count() / grid.size.z + 1);
}

PartialSums::PartialSums(const VoxelGrid& grid, Deposit deposit)
    : grid_(grid), deposit_(deposit), sums_(length(grid, deposit)) {}

void PartialSums::compute(const ArrayView& positions, const Radii& radii, std::size_t first,
                          std::size_t end) {
  std::fill_n(sums_.data(), sums_.size(), 0.0);
  HWY_DYNAMIC_DISPATCH(depositRange)(positions, first, end, radii, grid_, deposit_, sums_.data());
}

}  // namespace myriad
#endif
