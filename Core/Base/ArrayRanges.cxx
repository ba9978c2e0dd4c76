#include "Core/Base/ArrayRanges.h"

#include <atomic>
#include <cstring>

namespace myriad {
namespace {

template <class T>
struct Range {
  using Limits = std::numeric_limits<T>;
  static constexpr T kHighest = Limits::has_infinity ? Limits::infinity() : Limits::max();
  static constexpr T kLowest = Limits::has_infinity ? -Limits::infinity() : Limits::lowest();

  static void add(T& lo, T& hi, T value) {
    lo = value < lo ? value : lo;
    hi = value > hi ? value : hi;
  }
};

/// A multiple of the usual numbers of components, so that each lane keeps to one of them.
constexpr std::size_t kLanes = 48;

void merge(std::vector<double>& pairs, std::size_t pair, double lo, double hi) {
  if (lo > hi) return;
  pairs[2 * pair] = std::min(pairs[2 * pair], lo);
  pairs[2 * pair + 1] = std::max(pairs[2 * pair + 1], hi);
}

/// Takes `rounds` times `kLanes` values from `valueAt`, in a loop that the compiler can vectorise.
template <class T, class ValueAt>
void scanLanes(std::size_t rounds, std::vector<double>& pairs, const ValueAt& valueAt) {
#pragma omp parallel if (rounds > 1 << 12)
  {
    T lo[kLanes], hi[kLanes];
    std::fill_n(lo, kLanes, Range<T>::kHighest);
    std::fill_n(hi, kLanes, Range<T>::kLowest);
#pragma omp for nowait
    for (std::size_t round = 0; round < rounds; ++round) {
#pragma omp simd
      for (std::size_t k = 0; k < kLanes; ++k) Range<T>::add(lo[k], hi[k], valueAt(round * kLanes + k));
    }
#pragma omp critical
    for (std::size_t k = 0; k < kLanes; ++k) merge(pairs, k % (pairs.size() / 2), lo[k], hi[k]);
  }
}

/// The common cases. Returns how many tuples it has dealt with.
template <class T>
std::size_t scanQuickly(const T* values, ArrayView array, bool ofMagnitude, std::vector<double>& pairs) {
  const std::size_t rounds = array.count / kLanes;
  if (!ofMagnitude && kLanes % array.components == 0) {
    scanLanes<T>(rounds * array.components, pairs, [=](std::size_t i) { return values[i]; });
  } else if (ofMagnitude && array.components == 3) {
    scanLanes<double>(rounds, pairs, [=](std::size_t i) {
      const Vec3d vector =
          Vector3<T>{values[3 * i], values[3 * i + 1], values[3 * i + 2]}.template as<double>();
      return dot(vector, vector);
    });
  } else {
    return 0;
  }
  return rounds * kLanes;
}

template <class T>
void scanRest(const T* values, ArrayView array, std::size_t first, const RangeQuery& query,
              std::vector<double>& pairs) {
  const auto add = [&](std::size_t pair, double value) {
    if (!query.finiteOnly || std::isfinite(value))
      Range<double>::add(pairs[2 * pair], pairs[2 * pair + 1], value);
  };
  for (std::size_t i = first; i < array.count; ++i) {
    if (query.ghosts && (query.ghosts[i] & query.ghostsToSkip)) continue;
    double squared = 0;
    for (int k = 0; k < array.components; ++k) {
      const auto value = static_cast<double>(values[i * array.components + k]);
      squared += value * value;
      if (!query.ofMagnitude) add(k, value);
    }
    if (query.ofMagnitude) add(0, squared);
  }
}

}  // namespace

std::vector<double> computeRanges(ArrayView array, const RangeQuery& query) {
  std::vector<double> pairs(query.ofMagnitude ? 2 : 2 * array.components);
  for (std::size_t i = 0; i < pairs.size(); ++i)
    pairs[i] = i % 2 ? Range<double>::kLowest : Range<double>::kHighest;
  array.visit([&](const auto* values) {
    const bool plain = !query.ghosts && !query.finiteOnly;
    scanRest(values, array, plain ? scanQuickly(values, array, query.ofMagnitude, pairs) : 0, query, pairs);
  });
  if (query.ofMagnitude && pairs[0] <= pairs[1]) pairs = {std::sqrt(pairs[0]), std::sqrt(pairs[1])};
  return pairs;
}

bool areAllSame(const ArrayView& values) {
  constexpr std::size_t kAtOnce = 1 << 16;
  return values.count == 0 || values.visit([&](auto* numbers) {
    const std::size_t count = (values.count - 1) * values.components;
    std::atomic<bool> same{true};
#pragma omp parallel for if (count > kAtOnce)
    for (std::size_t i = 0; i < count; i += kAtOnce) {
      const std::size_t bytes = std::min(kAtOnce, count - i) * sizeof *numbers;
      if (same && std::memcmp(numbers + i, numbers + i + values.components, bytes) != 0) same = false;
    }
    return same.load();
  });
}

}  // namespace myriad
