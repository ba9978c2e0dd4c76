#include "Core/Analysis/Centrosymmetry.h"

#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Analysis/Centrosymmetry.cxx"
#include <hwy/foreach_target.h>

#include "Core/Analysis/Shell-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

float sumOfLeastPairs(const Nearest& nearest) {
  const FloatTag tag;
  const int count = nearest.count;
  const Shell<Nearest::kMost> shell(nearest.neighbors, count);

  // Each neighbour has a best partner, and those pairs are at least N/2. So none above their worst can count.
  HWY_ALIGN float all[Nearest::kMost * Nearest::kMost];
  auto worst = hn::Zero(tag);
  float* next = all;
  for (int first = 0; first < count; first += kLanes) {
    auto best = hn::Set(tag, std::numeric_limits<float>::max());
    const auto own = hn::Iota(IntTag(), first);
    for (int other = 0; other < count; ++other, next += kLanes) {
      const auto squares = shell.squares(first, other, 1);
      hn::Store(squares, tag, next);
      best = hn::IfThenElse(hn::RebindMask(tag, hn::Ne(own, hn::Set(IntTag(), other))),
                            hn::Min(best, squares), best);
    }
    worst = hn::Max(worst, hn::IfThenElseZero(lanesBefore(count, first), best));
  }
  worst = hn::MaxOfLanes(tag, worst);

  float least[Nearest::kMost * Nearest::kMost / 2 + 16];
  std::size_t kept = 0;
  for (int first = 0; first < count; first += kLanes) {
    for (int other = first + 1; other < count; ++other) {
      const auto squares = hn::Load(tag, all + first * count + other * kLanes);
      const Packing packing(hn::And(hn::Le(squares, worst), lanesBefore(other, first)));
      packing.store(squares, least + kept);
      kept += packing.count();
    }
  }
  const std::size_t wanted = std::min<std::size_t>(count / 2, kept);
  if (kept > wanted) std::nth_element(least, least + wanted, least + kept);
  return static_cast<float>(std::accumulate(least, least + wanted, 0.0) * shell.unit() * shell.unit());
}

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {

HWY_EXPORT(sumOfLeastPairs);

float centrosymmetryOf(const Nearest& nearest) { return HWY_DYNAMIC_DISPATCH(sumOfLeastPairs)(nearest); }

}  // namespace myriad
#endif
