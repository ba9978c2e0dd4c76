#include "Core/Base/Spacing.h"

#include <vector>

#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Base/Spacing.cxx"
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
ProbeDistances nearestIn(const T* positions, std::size_t count, const ProbePositions& places) {
  constexpr std::size_t kProbes = kSpacingProbes, kChunk = 8192;
  constexpr T kUnknown = std::numeric_limits<T>::max();
  T probes[3 * kProbes], least[kProbes];
  for (std::size_t i = 0; i < 3 * kProbes; ++i) probes[i] = static_cast<T>(places[i % kProbes][i / kProbes]);
  std::fill_n(least, kProbes, kUnknown);
#pragma omp parallel for reduction(min : least[:kProbes]) if (count > kChunk)
  for (std::size_t first = 0; first < count; first += kChunk) {
    const std::size_t size = std::min(kChunk, count - first);
    if constexpr (std::is_same_v<T, float>) {
      HWY_DYNAMIC_DISPATCH(approachFloats)(positions + 3 * first, size, probes, kProbes, least);
    } else {
      HWY_DYNAMIC_DISPATCH(approachDoubles)(positions + 3 * first, size, probes, kProbes, least);
    }
  }
  ProbeDistances distances;
  for (std::size_t i = 0; i < kProbes; ++i)
    distances[i] = least[i] < kUnknown ? std::sqrt(least[i]) : HUGE_VAL;
  return distances;
}

/// For positions whose squares a float cannot hold.
ProbeDistances nearestInDoubles(const float* positions, std::size_t count, const ProbePositions& probes) {
  constexpr std::size_t kPart = 1 << 18;
  ProbeDistances least;
  least.fill(HUGE_VAL);
  for (std::size_t first = 0; first < count; first += kPart) {
    const std::vector<double> part(positions + 3 * first, positions + 3 * std::min(count, first + kPart));
    keepNearer(least, nearestIn(part.data(), part.size() / 3, probes));
  }
  return least;
}

}  // namespace

std::size_t probeIndex(std::size_t probe, std::size_t count) {
  constexpr double kGoldenRatio = 0.6180339887498949;  // spreads the probes without a lattice's period
  return static_cast<std::size_t>(std::fmod(static_cast<double>(probe + 1) * kGoldenRatio, 1) *
                                  static_cast<double>(count));
}

ProbeDistances nearestDistances(const ArrayView& positions, const ProbePositions& probes) {
  Box box;
  for (const Vec3d& probe : probes) {
    if (isFinite(probe)) box.add(probe);
  }
  if (positions.type == ValueType::Float32 && !box.empty() && unitFor(largest(box.size())) != 1)
    return nearestInDoubles(static_cast<const float*>(positions.data), positions.count, probes);
  return positions.visitReal([&](auto* values) { return nearestIn(values, positions.count, probes); });
}

double medianDistance(ProbeDistances distances) {
  std::sort(distances.begin(), distances.end());
  const auto known = std::lower_bound(distances.begin(), distances.end(), HUGE_VAL) - distances.begin();
  return known > 0 ? distances[known / 2] : 0;
}

double typicalSpacing(const ArrayView& positions) {
  if (positions.count < 2) return 0;
  ProbePositions probes;
  for (std::size_t i = 0; i < probes.size(); ++i)
    probes[i] = positions.vectorAt(probeIndex(i, positions.count));
  return medianDistance(nearestDistances(positions, probes));
}

}  // namespace myriad
#endif
