// Which kernels of a list reach into a box of view space.
#if defined(MYRIAD_KERNEL_REACH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MYRIAD_KERNEL_REACH_INL_H
#undef MYRIAD_KERNEL_REACH_INL_H
#else
#define MYRIAD_KERNEL_REACH_INL_H
#endif

#include "Core/Cpu/Lanes-inl.h"
#include "Core/Volume/KernelList.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {

HWY_INLINE Real distanceOutside(Real value, float lo, float hi) {
  return max(max(lo - value, value - hi), 0.f);
}

/// A lane for each kernel from `first` on.
HWY_INLINE Flag reachInto(const KernelList& list, std::size_t first, const BasicBox<float>& box,
                          float stretch) {
  const Real reach = load(&list.radius[first]) * stretch;
  const Real3 gap(distanceOutside(load(&list.x[first]), box.lo.x, box.hi.x),
                  distanceOutside(load(&list.y[first]), box.lo.y, box.hi.y),
                  distanceOutside(load(&list.z[first]), box.lo.z, box.hi.z));
  return dot(gap, gap) < reach * reach &&
         laneIndex() < static_cast<float>(std::min<std::size_t>(list.size - first, kLanes));
}

/// A bit for each of `count` kernels from `first` on. They are 64, or the list's last.
HWY_INLINE std::uint64_t bitsOfKernelsIn(const KernelList& list, std::size_t first, std::size_t count,
                                         const BasicBox<float>& box, float stretch) {
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < count; i += kLanes) {
    std::uint8_t bytes[8] = {};
    hn::StoreMaskBits(FloatTag(), reachInto(list, first + i, box, stretch).mask, bytes);
    bits |= (bytes[0] | std::uint64_t{bytes[1]} << 8) << i;
  }
  return bits;
}

}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
