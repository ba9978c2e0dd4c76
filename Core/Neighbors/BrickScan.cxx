#include "Core/Neighbors/BrickScan.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Neighbors/BrickScan.cxx"
#include <hwy/foreach_target.h>

#include "Core/Base/Packing-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

std::size_t scanOffsets(const std::uint16_t* offsets, const BrickNode& brick, Vec3i lo, Vec3i hi,
                        std::uint32_t* slots) {
  const IntTag tag;
  const int count = static_cast<int>(brick.count);
  std::size_t found = 0;
  for (int i = 0; i < count; i += kLanes) {
    const auto index = hn::Iota(tag, i);
    auto outside = hn::Sub(hn::Set(tag, count - 1), index);  // in the sign bit
    for (int axis = 0; axis < 3; ++axis) {
      const auto steps =
          hn::PromoteTo(tag, hn::LoadU(hn::Rebind<std::uint16_t, IntTag>(), offsets + axis * count + i));
      outside = hn::Or(
          outside, hn::Or(hn::Sub(steps, hn::Set(tag, lo[axis])), hn::Sub(hn::Set(tag, hi[axis]), steps)));
    }
    const Packing inside(hn::RebindMask(FloatTag(), hn::Gt(outside, hn::Set(tag, -1))));
    inside.store(hn::Add(hn::BitCast(BitsTag(), index), hn::Set(BitsTag(), brick.first)), slots + found);
    found += inside.count();
  }
  return found;
}

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {

HWY_EXPORT(scanOffsets);

std::size_t slotsNear(const BrickTree& tree, const BrickNode& brick, const Box& box, BrickSlots& slots) {
  constexpr double kSteps = stepsPerBrick(Quantization::Bits16), kLeastSize = 1e-30;
  Vec3i lo, hi;
  for (int axis = 0; axis < 3; ++axis) {
    const auto stepAt = [&](double place, double otherwise) {
      const double size = brick.size[axis];
      return static_cast<int>(
          size > kLeastSize ? std::clamp((place - brick.lo[axis]) * kSteps / size, 0.0, kSteps) : otherwise);
    };
    lo[axis] = stepAt(box.lo[axis], 0) - 1, hi[axis] = stepAt(box.hi[axis], kSteps) + 2;
  }
  return HWY_DYNAMIC_DISPATCH(scanOffsets)(static_cast<const std::uint16_t*>(tree.offsets(brick)), brick, lo,
                                           hi, slots);
}

}  // namespace myriad
#endif
