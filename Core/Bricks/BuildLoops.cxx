#include "Core/Bricks/BuildLoops.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Bricks/BuildLoops.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

// Plain loops, which the compiler vectorises for each instruction set.
template <class T>
struct Loops {
  using Locator = typename BuildLoops<T>::Locator;
  using Axes = typename BuildLoops<T>::Axes;

  static int along(T offset, T scale, T last) {
    const T place = offset * scale, above = place > 0 ? place : 0;
    return static_cast<int>(above < last ? above : last);
  }

  static std::uint32_t cellOf(const Locator& grid, T x, T y, T z) {
    return along(x - grid.lo.x, grid.scale.x, grid.last.x) +
           grid.size.x * (along(y - grid.lo.y, grid.scale.y, grid.last.y) +
                          grid.size.y * along(z - grid.lo.z, grid.scale.z, grid.last.z));
  }

  static void locateInterleaved(const T* positions, std::size_t count, const Locator& locator,
                                std::uint32_t unusable, std::uint32_t* cells) {
    constexpr T kFarthest = kLongest;
    const Locator grid = locator;
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      const T x = positions[3 * i], y = positions[3 * i + 1], z = positions[3 * i + 2];
      const std::uint32_t cell = cellOf(grid, x, y, z);
      cells[i] =
          (std::abs(x) < kFarthest) & (std::abs(y) < kFarthest) & (std::abs(z) < kFarthest) ? cell : unusable;
    }
  }

  static void locate(Axes axes, std::size_t count, const Locator& locator, std::uint32_t* cells) {
    const Locator grid = locator;
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) cells[i] = cellOf(grid, axes.x[i], axes.y[i], axes.z[i]);
  }

  static Box bounds(Axes axes, std::size_t count) {
    const T *x = axes.x, *y = axes.y, *z = axes.z;
    T x0 = x[0], x1 = x0, y0 = y[0], y1 = y0, z0 = z[0], z1 = z0;
#pragma omp simd reduction(min : x0, y0, z0) reduction(max : x1, y1, z1)
    for (std::size_t i = 0; i < count; ++i) {
      x0 = x0 < x[i] ? x0 : x[i], x1 = x1 > x[i] ? x1 : x[i];
      y0 = y0 < y[i] ? y0 : y[i], y1 = y1 > y[i] ? y1 : y[i];
      z0 = z0 < z[i] ? z0 : z[i], z1 = z1 > z[i] ? z1 : z[i];
    }
    return {{x0, y0, z0}, {x1, y1, z1}};
  }

  static bool hasNeighbor(Axes axes, std::size_t count, std::size_t one, T distance) {
    const T *x = axes.x, *y = axes.y, *z = axes.z;
    const T px = x[one], py = y[one], pz = z[one], limit = distance * distance;
    std::conditional_t<sizeof(T) == 8, std::int64_t, std::int32_t> found = 0;
#pragma omp simd reduction(+ : found)
    for (std::size_t i = 0; i < count; ++i) {
      const T squared = (x[i] - px) * (x[i] - px) + (y[i] - py) * (y[i] - py) + (z[i] - pz) * (z[i] - pz);
      found += (squared > 0) & (squared < limit);
    }
    return found > 0;
  }

  static bool areUsable(Axes axes, std::size_t count) {
    constexpr T kFarthest = kLongest;
    std::conditional_t<sizeof(T) == 8, std::int64_t, std::int32_t> usable = 0;
#pragma omp simd reduction(+ : usable)
    for (std::size_t i = 0; i < count; ++i)
      usable += std::abs(axes.x[i]) + std::abs(axes.y[i]) + std::abs(axes.z[i]) < kFarthest;
    return static_cast<std::size_t>(usable) == count;
  }

  static void quantize(const T* values, std::size_t count, T lo, T scale, std::uint16_t* offsets) {
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i)
      offsets[i] = static_cast<std::uint16_t>(static_cast<int>((values[i] - lo) * scale + T{0.5}));
  }

  static BuildLoops<T> all() { return {locateInterleaved, locate, bounds, hasNeighbor, areUsable, quantize}; }
};

BuildLoops<float> floatLoops() { return Loops<float>::all(); }
BuildLoops<double> doubleLoops() { return Loops<double>::all(); }

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {

HWY_EXPORT(floatLoops);
HWY_EXPORT(doubleLoops);

template <>
BuildLoops<float> BuildLoops<float>::forThisProcessor() {
  return HWY_DYNAMIC_DISPATCH(floatLoops)();
}

template <>
BuildLoops<double> BuildLoops<double>::forThisProcessor() {
  return HWY_DYNAMIC_DISPATCH(doubleLoops)();
}

}  // namespace myriad
#endif
