#include "Core/Spacing.h"

#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Spacing.cxx"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// Lowers each probe's least squared distance. `probes` holds all x, then all y, then all z.
template <class T>
void approach(const T* positions, std::size_t count, const T* probes, std::size_t probeCount, T* least) {
  const hn::CappedTag<T, 16> tag;
  for (std::size_t first = 0; first < probeCount; first += hn::Lanes(tag)) {
    const auto x = hn::LoadU(tag, probes + first), y = hn::LoadU(tag, probes + probeCount + first);
    const auto z = hn::LoadU(tag, probes + 2 * probeCount + first);
    const auto farthest = hn::Set(tag, std::numeric_limits<T>::max());
    auto best = hn::LoadU(tag, least + first);
    for (const T* p = positions; p < positions + 3 * count; p += 3) {
      const auto dx = hn::Sub(x, hn::Set(tag, p[0])), dy = hn::Sub(y, hn::Set(tag, p[1]));
      const auto dz = hn::Sub(z, hn::Set(tag, p[2]));
      const auto squared = hn::MulAdd(dx, dx, hn::MulAdd(dy, dy, hn::Mul(dz, dz)));
      best = hn::Min(best, hn::IfThenElse(hn::Gt(squared, hn::Zero(tag)), squared, farthest));
    }
    hn::StoreU(best, tag, least + first);
  }
}

void approachFloats(const float* positions, std::size_t count, const float* probes, std::size_t probeCount,
                    float* least) {
  approach(positions, count, probes, probeCount, least);
}

void approachDoubles(const double* positions, std::size_t count, const double* probes, std::size_t probeCount,
                     double* least) {
  approach(positions, count, probes, probeCount, least);
}

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {
namespace {

HWY_EXPORT(approachFloats);
HWY_EXPORT(approachDoubles);

template <class T>
double spacingOf(const T* positions, std::size_t count) {
  constexpr std::size_t kProbes = 16, kChunk = 8192;
  constexpr double kGoldenRatio = 0.6180339887498949;  // spreads the probes without a lattice's period
  constexpr T kUnknown = std::numeric_limits<T>::max();
  T probes[3 * kProbes], least[kProbes];
  for (std::size_t i = 0; i < kProbes; ++i) {
    const auto index =
        static_cast<std::size_t>(std::fmod((i + 1.0) * kGoldenRatio, 1) * static_cast<double>(count));
    for (std::size_t axis = 0; axis < 3; ++axis) probes[axis * kProbes + i] = positions[3 * index + axis];
    least[i] = kUnknown;
  }
#pragma omp parallel for reduction(min : least[:kProbes]) if (count > kChunk)
  for (std::size_t first = 0; first < count; first += kChunk) {
    if constexpr (std::is_same_v<T, float>) {
      HWY_DYNAMIC_DISPATCH(approachFloats)
      (positions + 3 * first, std::min(kChunk, count - first), probes, kProbes, least);
    } else {
      HWY_DYNAMIC_DISPATCH(approachDoubles)
      (positions + 3 * first, std::min(kChunk, count - first), probes, kProbes, least);
    }
  }
  std::sort(least, least + kProbes);
  const auto known = std::lower_bound(least, least + kProbes, kUnknown) - least;
  return known > 0 ? std::sqrt(static_cast<double>(least[known / 2])) : 0;
}

}  // namespace

double typicalSpacing(const ArrayView& positions) {
  if (positions.count < 2) return 0;
  return positions.visitReal([&](auto* values) { return spacingOf(values, positions.count); });
}

}  // namespace myriad
#endif
