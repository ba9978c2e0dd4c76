#include "Core/Base/ArraySummary.h"

#include "Core/Base/ArrayRanges.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Base/ArraySummary.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using DoubleTag = hn::CappedTag<double, 8>;
using Doubles = hn::Vec<DoubleTag>;

struct LaneRange {
  Doubles lo, hi;

  HWY_INLINE LaneRange() : lo(hn::Set(DoubleTag(), HUGE_VAL)), hi(hn::Set(DoubleTag(), -HUGE_VAL)) {}
  HWY_INLINE void add(Doubles values) { lo = hn::Min(lo, values), hi = hn::Max(hi, values); }
  HWY_INLINE double least() const { return hn::GetLane(hn::MinOfLanes(DoubleTag(), lo)); }
  HWY_INLINE double greatest() const { return hn::GetLane(hn::MaxOfLanes(DoubleTag(), hi)); }
};

template <class T, class Vector>
HWY_INLINE Doubles widened(Vector values) {
  if constexpr (std::is_same_v<T, double>) {
    return values;
  } else {
    return hn::PromoteTo(DoubleTag(), values);
  }
}

/// One pass over at least eight vectors. Its ranges hold only if it finds them finite.
template <class T>
ArraySummary summarizeAs(const T* values, std::size_t count) {
  const hn::Rebind<T, DoubleTag> own;
  LaneRange xs, ys, zs, squares;
  Doubles sum = hn::Zero(DoubleTag());
  for (std::size_t i = 0; i < count; i += hn::Lanes(own)) {
    hn::Vec<decltype(own)> ownX, ownY, ownZ;
    hn::LoadInterleaved3(own, values + 3 * std::min(i, count - hn::Lanes(own)), ownX, ownY, ownZ);
    const Doubles x = widened<T>(ownX), y = widened<T>(ownY), z = widened<T>(ownZ);
    const Doubles squared = hn::MulAdd(z, z, hn::MulAdd(y, y, hn::Mul(x, x)));
    xs.add(x), ys.add(y), zs.add(z), squares.add(squared);
    sum = hn::Add(sum, squared);
  }
  return {{xs.least(), xs.greatest(), ys.least(), ys.greatest(), zs.least(), zs.greatest()},
          {std::sqrt(squares.least()), std::sqrt(squares.greatest())},
          std::isfinite(hn::GetLane(hn::SumOfLanes(DoubleTag(), sum)))};
}

ArraySummary summarizeVectors(const ArrayView& piece) {
  return piece.type == ValueType::Float32 ? summarizeAs(static_cast<const float*>(piece.data), piece.count)
                                          : summarizeAs(static_cast<const double*>(piece.data), piece.count);
}

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {
namespace {

HWY_EXPORT(summarizeVectors);

void widenRanges(std::vector<double>& pairs, const std::vector<double>& others) {
  if (pairs.empty()) pairs = others;
  for (std::size_t i = 0; i < others.size(); ++i)
    pairs[i] = i % 2 ? std::max(pairs[i], others[i]) : std::min(pairs[i], others[i]);
}

}  // namespace

ArraySummary ArraySummary::of(ArrayView piece) {
  const bool areVectors = piece.components == 3;
  if (areVectors && isReal(piece.type) && piece.count >= 8) {
    ArraySummary summary = HWY_DYNAMIC_DISPATCH(summarizeVectors)(piece);
    if (summary.areFiniteVectors) return summary;
  }
  ArraySummary summary{computeRanges(piece, {}), {}, areVectors};
  if (areVectors) summary.magnitude = computeRanges(piece, {true});
  for (std::size_t i = 0; i < piece.count && summary.areFiniteVectors; ++i)
    summary.areFiniteVectors = isFinite(piece.vectorAt(i));
  return summary;
}

void ArraySummary::add(const ArraySummary& other) {
  widenRanges(components, other.components);
  widenRanges(magnitude, other.magnitude);
  areFiniteVectors &= other.areFiniteVectors;
}

}  // namespace myriad
#endif
