#include "Core/Base/Bounds.h"

#include <algorithm>
#include <array>
#include <random>

namespace myriad {
namespace {

constexpr std::size_t kBlock = 1024;

bool inside(const Box& fence, Vec3d p) { return isFinite(p) && fence.contains(p); }

/// The bounds of a full block, without a test for each position. Empty if a coordinate is not finite.
template <class T>
Box uncheckedBounds(const T* xyz) {
  constexpr int kLanes = 12;  // whole positions and whole vectors
  T lo[kLanes], hi[kLanes], poison[kLanes] = {};
  std::copy_n(xyz, kLanes, lo);
  std::copy_n(xyz, kLanes, hi);
  for (std::size_t i = 0; i < 3 * kBlock; i += kLanes) {
#pragma omp simd
    for (int lane = 0; lane < kLanes; ++lane) {
      const T value = xyz[i + lane];
      lo[lane] = lo[lane] < value ? lo[lane] : value;
      hi[lane] = hi[lane] > value ? hi[lane] : value;
      poison[lane] += value * 0;
    }
  }
  Box box;
  for (int lane = 0; lane < kLanes; lane += 3) {
    if (poison[lane] + poison[lane + 1] + poison[lane + 2] != 0) return {};
    box.add(Box{{lo[lane], lo[lane + 1], lo[lane + 2]}, {hi[lane], hi[lane + 1], hi[lane + 2]}});
  }
  return box;
}

template <class T>
Box blockBounds(const T* xyz, std::size_t count, const Box& fence) {
  if (count == kBlock) {
    const Box all = uncheckedBounds(xyz);
    if (!all.empty() && fence.contains(all.lo) && fence.contains(all.hi)) return all;
  }
  Box box;
  for (std::size_t i = 0; i < count; ++i) {
    const Vec3d p{xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]};
    if (inside(fence, p)) box.add(p);
  }
  return box;
}

}  // namespace

Box boundsWithin(const ArrayView& positions, const Box& fence) {
  Box result;
  positions.visitReal([&](auto* xyz) {
#pragma omp parallel if (positions.count > 64 * kBlock)
    {
      Box own;
#pragma omp for schedule(static) nowait
      for (std::size_t first = 0; first < positions.count; first += kBlock) {
        own.add(blockBounds(xyz + 3 * first, std::min(kBlock, positions.count - first), fence));
      }
#pragma omp critical(myriad_bounds)
      result.add(own);
    }
  });
  return result;
}

std::vector<std::size_t> sampleIndices(std::size_t count) {
  const std::size_t samples = std::min<std::size_t>(count, 8192);
  std::vector<std::size_t> indices(samples);
  std::mt19937_64 random;  // A plain stride could fall in step with a lattice.
  for (std::size_t i = 0; i < samples; ++i) {
    const std::size_t first = i * count / samples, end = (i + 1) * count / samples;
    indices[i] = first + random() % (end - first);
  }
  return indices;
}

Box strayFence(const std::vector<Vec3d>& sample) {
  std::array<std::vector<double>, 3> sorted;
  for (const Vec3d& p : sample) {
    for (int axis = 0; axis < 3 && isFinite(p); ++axis) sorted[axis].push_back(p[axis]);
  }
  const std::size_t count = sorted[0].size();
  if (count < 16) return kEverywhere;

  // The core is all but 2% at either end. A stray lies beyond a gap of twice the core's longest side.
  const std::size_t trimmed = std::max<std::size_t>(1, count / 50);
  double gap = 0;
  for (auto& values : sorted) {
    std::sort(values.begin(), values.end());
    gap = std::max(gap, 2 * (values[count - 1 - trimmed] - values[trimmed]));
  }
  if (gap == 0) return kEverywhere;

  Box fence;
  for (int axis = 0; axis < 3; ++axis) {
    const std::vector<double>& values = sorted[axis];
    std::size_t lo = trimmed, hi = count - 1 - trimmed;
    while (lo > 0 && values[lo] - values[lo - 1] <= gap) --lo;
    while (hi + 1 < count && values[hi + 1] - values[hi] <= gap) ++hi;
    // A thin plume goes on beyond the last particle that was sampled from it.
    const double margin = std::max(gap, values[hi] - values[lo]);
    fence.lo[axis] = values[lo] - margin;
    fence.hi[axis] = values[hi] + margin;
  }
  return fence;
}

Box strayFence(const ArrayView& positions) {
  std::vector<Vec3d> sample;
  for (const std::size_t i : sampleIndices(positions.count)) sample.push_back(positions.vectorAt(i));
  return strayFence(sample);
}

Box robustBounds(const ArrayView& positions) { return boundsWithin(positions, strayFence(positions)); }

}  // namespace myriad
