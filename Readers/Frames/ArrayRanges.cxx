#include "Readers/Frames/ArrayRanges.h"

namespace myriad {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

struct Range {
  double lo = kInfinity, hi = -kInfinity;

  void add(double value) {
    lo = value < lo ? value : lo;
    hi = value > hi ? value : hi;
  }
  void add(Range other) { lo = std::min(lo, other.lo), hi = std::max(hi, other.hi); }
};

/// `kFixed` is the number of components, or 0 for any. Known, it keeps the ranges in registers.
template <int kFixed, class T, class Counts>
void scan(const T* values, std::size_t count, std::vector<Range>& ranges, const Counts& counts) {
  const int components = kFixed ? kFixed : static_cast<int>(ranges.size()) - 1;
#pragma omp parallel if (count > 1 << 16)
  {
    Range fixed[kFixed + 1];
    std::vector<Range> any(kFixed ? 0 : components + 1);
    Range* own = kFixed ? fixed : any.data();
#pragma omp for nowait
    for (std::size_t i = 0; i < count; ++i) {
      double squared = 0;
      for (int k = 0; k < components; ++k) {
        const auto value = static_cast<double>(values[i * components + k]);
        if (counts(i, value)) own[k].add(value);
        squared += value * value;
      }
      if (counts(i, squared)) own[components].add(squared);
    }
#pragma omp critical
    for (int k = 0; k <= components; ++k) ranges[k].add(own[k]);
  }
}

template <class Scanner>
std::vector<double> rangesOf(ArrayView array, const Scanner& scanner) {
  std::vector<Range> ranges(array.components + 1);
  array.visit([&](const auto* values) { scanner(values, ranges); });
  Range& squared = ranges.back();
  if (squared.lo <= squared.hi) squared = {std::sqrt(squared.lo), std::sqrt(squared.hi)};
  std::vector<double> pairs;
  for (const Range range : ranges) pairs.insert(pairs.end(), {range.lo, range.hi});
  return pairs;
}

}  // namespace

ArrayRanges computeRanges(ArrayView array, const unsigned char* ghosts, unsigned char ghostsToSkip) {
  const auto selective = [&](bool finiteOnly) {
    return rangesOf(array, [&](const auto* values, std::vector<Range>& ranges) {
      scan<0>(values, array.count, ranges, [&](std::size_t i, double value) {
        return !(ghosts && (ghosts[i] & ghostsToSkip)) && (!finiteOnly || std::isfinite(value));
      });
    });
  };
  const auto plain = [&](const auto* values, std::vector<Range>& ranges) {
    const auto always = [](std::size_t, double) { return true; };
    array.components == 1 ? scan<1>(values, array.count, ranges, always)
                          : scan<3>(values, array.count, ranges, always);
  };
  ArrayRanges result;
  result.all =
      !ghosts && (array.components == 1 || array.components == 3) ? rangesOf(array, plain) : selective(false);
  const bool finite =
      std::all_of(result.all.begin(), result.all.end(), [](double value) { return std::isfinite(value); });
  result.finite = finite ? result.all : selective(true);
  return result;
}

}  // namespace myriad
