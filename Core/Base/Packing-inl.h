// Included once for each instruction set, hence the toggling guard.
#if defined(MYRIAD_PACKING_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MYRIAD_PACKING_INL_H
#undef MYRIAD_PACKING_INL_H
#else
#define MYRIAD_PACKING_INL_H
#endif

#include <hwy/highway.h>

#include <array>
#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using FloatTag = hn::CappedTag<float, 16>;
using IntTag = hn::RebindToSigned<FloatTag>;
using BitsTag = hn::RebindToUnsigned<FloatTag>;
constexpr int kLanes = static_cast<int>(hn::MaxLanes(FloatTag()));

/// Lane i is bit i.
template <class Tag>
HWY_INLINE std::uint32_t bitsOf(Tag tag, hn::Mask<Tag> mask) {
  std::uint8_t bytes[8] = {};
  hn::StoreMaskBits(tag, mask, bytes);
  return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | static_cast<std::uint32_t>(bytes[3]) << 24;
}

/// Stores whole vectors with the flagged lanes first. Without AVX-512, the `Compress` of Highway 1.0 copies
/// its table to the stack at each call; this looks the order up once for a mask.
class Packing {
 public:
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  HWY_INLINE explicit Packing(hn::Mask<FloatTag> flags)
      : flags_(flags), count_(hn::CountTrue(FloatTag(), flags)) {}
  /// Lane i is bit i.
  HWY_INLINE explicit Packing(std::uint32_t flags)
      : Packing(hn::LoadMaskBits(FloatTag(), reinterpret_cast<const std::uint8_t*>(&flags))) {}
#else
  HWY_INLINE explicit Packing(hn::Mask<FloatTag> flags) : Packing(bitsOf(FloatTag(), flags)) {}
  HWY_INLINE explicit Packing(std::uint32_t flags)
      : order_(hn::SetTableIndices(FloatTag(), kOrders[flags].data())), count_(hwy::PopCount(flags)) {}
#endif

  HWY_INLINE std::size_t count() const { return count_; }
  HWY_INLINE void store(hn::Vec<FloatTag> values, float* to) const {
    hn::StoreU(packed(values), FloatTag(), to);
  }
  HWY_INLINE void store(hn::Vec<BitsTag> values, std::uint32_t* to) const {
    hn::StoreU(hn::BitCast(BitsTag(), packed(hn::BitCast(FloatTag(), values))), BitsTag(), to);
  }

 private:
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
  HWY_INLINE hn::Vec<FloatTag> packed(hn::Vec<FloatTag> values) const { return hn::Compress(values, flags_); }
  hn::Mask<FloatTag> flags_;
#else
  HWY_INLINE hn::Vec<FloatTag> packed(hn::Vec<FloatTag> values) const {
    return hn::TableLookupLanes(values, order_);
  }

  alignas(64) static constexpr auto kOrders = [] {
    std::array<std::array<std::int32_t, kLanes>, 1 << kLanes> orders{};
    for (int flags = 0; flags < 1 << kLanes; ++flags) {
      for (int lane = 0, next = 0; lane < kLanes; ++lane) {
        if (flags >> lane & 1) orders[flags][next++] = lane;
      }
    }
    return orders;
  }();
  decltype(hn::SetTableIndices(FloatTag(), kOrders[0].data())) order_;
#endif
  std::size_t count_;
};

}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
