#include "Core/Analysis/Centrosymmetry.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Analysis/Centrosymmetry.cxx"
#include <hwy/foreach_target.h>

#include "Core/Base/Packing-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

constexpr float kBeyondAll = 1e30f;

/// Returns how many it has written, and pads them.
HWY_INLINE int squaresOfPairs(const Nearest& nearest, double scale, float* squares) {
  const FloatTag tag;
  const int count = nearest.count;
  HWY_ALIGN float axes[3][Nearest::kMost];
  for (float* values : axes) {
    for (int i = 0; i < count; i += kLanes) hn::Store(hn::Zero(tag), tag, values + i);
  }
  for (int i = 0; i < count; ++i) {
    const Vec3f vector = (nearest.neighbors[i].vector * scale).as<float>();
    axes[0][i] = vector.x, axes[1][i] = vector.y, axes[2][i] = vector.z;
  }
  int pairs = 0;
  for (int i = 1; i < count; pairs += i++) {
    for (int j = 0; j < i; j += kLanes) {
      auto square = hn::Zero(tag);
      for (const float* values : axes) {
        const auto sum = hn::Add(hn::Load(tag, values + j), hn::Set(tag, values[i]));
        square = hn::MulAdd(sum, sum, square);
      }
      hn::StoreU(square, tag, squares + pairs + j);
    }
  }
  hn::StoreU(hn::Set(tag, kBeyondAll), tag, squares + pairs);
  return pairs;
}

float sumOfLeastPairs(const Nearest& nearest) {
  const FloatTag tag;
  const double unit = largest(absolute(nearest.neighbors[nearest.count - 1].vector));
  if (!std::isnormal(unit)) return 0;
  HWY_ALIGN float squares[Nearest::kMost * Nearest::kMost / 2 + 16];
  const int pairs = squaresOfPairs(nearest, 1 / unit, squares);
  const auto beyond = hn::Set(tag, kBeyondAll);
  auto taken = hn::Set(tag, -1);
  double sum = 0;
  for (int left = nearest.count / 2; left > 0;) {
    auto least = beyond;
    for (int i = 0; i < pairs; i += kLanes) {
      const auto values = hn::Load(tag, squares + i);
      least = hn::Min(least, hn::IfThenElse(hn::Gt(values, taken), values, beyond));
    }
    taken = hn::MinOfLanes(tag, least);
    int equal = 0;
    for (int i = 0; i < pairs; i += kLanes)
      equal += static_cast<int>(hn::CountTrue(tag, hn::Eq(hn::Load(tag, squares + i), taken)));
    sum += static_cast<double>(hn::GetLane(taken)) * std::min(equal, left);
    left -= std::max(equal, 1);
  }
  return static_cast<float>(sum * unit * unit);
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
