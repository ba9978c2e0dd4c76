// GLSL's types and functions on Highway vectors, one pixel or glyph a lane, so that Shaders/Shared compiles
// as C++. Included once for each instruction set, hence the toggling guard.
#if defined(MYRIAD_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MYRIAD_LANES_INL_H
#undef MYRIAD_LANES_INL_H
#else
#define MYRIAD_LANES_INL_H
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include "Core/Base/Packing-inl.h"
#include "Core/Scene/Settings.h"
#include "Shaders/Shared/Variants.glsl"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {

struct Flag {
  hn::Mask<FloatTag> mask;
};

struct Real {
  hn::Vec<FloatTag> lanes;
  Real() = default;  // trivial: GCC compiles implicit constructors without the instruction set
  HWY_INLINE Real(float value) : lanes(hn::Set(FloatTag(), value)) {}
  HWY_INLINE Real(hn::Vec<FloatTag> values) : lanes(values) {}
};

struct Bits {
  hn::Vec<BitsTag> lanes;
  HWY_INLINE Bits(std::uint32_t value) : lanes(hn::Set(BitsTag(), value)) {}
  HWY_INLINE Bits(hn::Vec<BitsTag> values) : lanes(values) {}
};

struct Real3 {
  Real x, y, z;
  Real3() = default;
  HWY_INLINE Real3(Real x, Real y, Real z) : x(x), y(y), z(z) {}
};

HWY_INLINE Flag operator&&(Flag a, Flag b) { return {hn::And(a.mask, b.mask)}; }
HWY_INLINE Flag operator||(Flag a, Flag b) { return {hn::Or(a.mask, b.mask)}; }
HWY_INLINE bool anyLane(Flag a) { return !hn::AllFalse(FloatTag(), a.mask); }
HWY_INLINE int countLanes(Flag a) { return static_cast<int>(hn::CountTrue(FloatTag(), a.mask)); }

HWY_INLINE Real operator+(Real a, Real b) { return hn::Add(a.lanes, b.lanes); }
HWY_INLINE Real operator-(Real a, Real b) { return hn::Sub(a.lanes, b.lanes); }
HWY_INLINE Real operator*(Real a, Real b) { return hn::Mul(a.lanes, b.lanes); }
HWY_INLINE Real operator/(Real a, Real b) { return hn::Div(a.lanes, b.lanes); }
HWY_INLINE Real operator-(Real a) { return hn::Neg(a.lanes); }
HWY_INLINE Flag operator<(Real a, Real b) { return {hn::Lt(a.lanes, b.lanes)}; }
HWY_INLINE Flag operator<=(Real a, Real b) { return {hn::Le(a.lanes, b.lanes)}; }
HWY_INLINE Flag operator>(Real a, Real b) { return b < a; }
HWY_INLINE Flag operator>=(Real a, Real b) { return b <= a; }
HWY_INLINE Flag operator==(Real a, Real b) { return {hn::Eq(a.lanes, b.lanes)}; }
HWY_INLINE Real pick(Flag flag, Real yes, Real no) { return hn::IfThenElse(flag.mask, yes.lanes, no.lanes); }
HWY_INLINE Real min(Real a, Real b) { return hn::Min(a.lanes, b.lanes); }
HWY_INLINE Real max(Real a, Real b) { return hn::Max(a.lanes, b.lanes); }
/// Takes NaN to `lo`, so that the result is safe as an index.
HWY_INLINE Real clamp(Real a, Real lo, Real hi) { return pick(a > lo, min(a, hi), lo); }
HWY_INLINE Real abs(Real a) { return hn::Abs(a.lanes); }
HWY_INLINE Real floor(Real a) { return hn::Floor(a.lanes); }
HWY_INLINE Real ceil(Real a) { return hn::Ceil(a.lanes); }
HWY_INLINE Real sqrt(Real a) { return hn::Sqrt(a.lanes); }
HWY_INLINE Real mix(Real a, Real b, Real share) { return a + (b - a) * share; }
HWY_INLINE Real exp(Real a) { return hn::Exp(FloatTag(), max(a, -80.f).lanes); }
HWY_INLINE Real pow(Real base, Real exponent) {
  return exp(Real(hn::Log(FloatTag(), base.lanes)) * exponent);
}
HWY_INLINE float largestLane(Real a) { return hn::GetLane(hn::MaxOfLanes(FloatTag(), a.lanes)); }

HWY_INLINE Bits operator+(Bits a, Bits b) { return hn::Add(a.lanes, b.lanes); }
HWY_INLINE Bits operator-(Bits a, Bits b) { return hn::Sub(a.lanes, b.lanes); }
HWY_INLINE Bits operator*(Bits a, Bits b) { return hn::Mul(a.lanes, b.lanes); }
HWY_INLINE Bits operator&(Bits a, Bits b) { return hn::And(a.lanes, b.lanes); }
HWY_INLINE Bits operator|(Bits a, Bits b) { return hn::Or(a.lanes, b.lanes); }
HWY_INLINE Bits operator^(Bits a, Bits b) { return hn::Xor(a.lanes, b.lanes); }
HWY_INLINE Bits operator<<(Bits a, int count) { return hn::ShiftLeftSame(a.lanes, count); }
HWY_INLINE Bits operator>>(Bits a, int count) { return hn::ShiftRightSame(a.lanes, count); }
HWY_INLINE Bits floatBitsToUint(Real a) { return hn::BitCast(BitsTag(), a.lanes); }
HWY_INLINE Real uintBitsToFloat(Bits a) { return hn::BitCast(FloatTag(), a.lanes); }
HWY_INLINE Bits toBits(Real a) { return hn::BitCast(BitsTag(), hn::ConvertTo(IntTag(), a.lanes)); }
HWY_INLINE Bits toByte(Real a) { return toBits(clamp(a, 0.f, 1.f) * 255.f + 0.5f); }
HWY_INLINE Real toReal(Bits a) { return hn::ConvertTo(FloatTag(), hn::BitCast(IntTag(), a.lanes)); }
HWY_INLINE Bits pickBits(Flag flag, Bits yes, Bits no) {
  return hn::IfThenElse(hn::RebindMask(BitsTag(), flag.mask), yes.lanes, no.lanes);
}

HWY_INLINE Real3 xyz(const Float4& a) { return {a.x, a.y, a.z}; }
HWY_INLINE Real3 operator+(const Real3& a, const Real3& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
HWY_INLINE Real3 operator-(const Real3& a, const Real3& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
HWY_INLINE Real3 operator*(const Real3& a, const Real3& b) { return {a.x * b.x, a.y * b.y, a.z * b.z}; }
HWY_INLINE Real3 operator*(const Real3& a, Real b) { return {a.x * b, a.y * b, a.z * b}; }
HWY_INLINE Real dot(const Real3& a, const Real3& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
HWY_INLINE Real length(const Real3& a) { return sqrt(dot(a, a)); }
HWY_INLINE Real3 normalize(const Real3& a) { return a * (1.f / length(a)); }
HWY_INLINE Real3 cross(const Real3& a, const Real3& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
HWY_INLINE Real3 pick(Flag flag, const Real3& yes, const Real3& no) {
  return {pick(flag, yes.x, no.x), pick(flag, yes.y, no.y), pick(flag, yes.z, no.z)};
}

HWY_INLINE Real laneIndex() { return hn::Iota(FloatTag(), 0); }
HWY_INLINE Real broadcast(float value) { return value; }
HWY_INLINE Real3 broadcast(const Vec3f& a) { return {a.x, a.y, a.z}; }
HWY_INLINE Real load(const float* from) { return hn::LoadU(FloatTag(), from); }
HWY_INLINE Bits load(const std::uint32_t* from) { return hn::LoadU(BitsTag(), from); }
HWY_INLINE Real load(const std::uint16_t* from) {
  return hn::ConvertTo(FloatTag(),
                       hn::PromoteTo(IntTag(), hn::LoadU(hn::Rebind<std::uint16_t, FloatTag>(), from)));
}
HWY_INLINE void store(Real a, float* to) { hn::StoreU(a.lanes, FloatTag(), to); }
HWY_INLINE void store(Bits a, std::uint32_t* to) { hn::StoreU(a.lanes, BitsTag(), to); }
HWY_INLINE Real gather(const float* from, Bits index) {
  return hn::GatherIndex(FloatTag(), from, hn::BitCast(IntTag(), index.lanes));
}
HWY_INLINE Bits gather(const std::uint32_t* from, Bits index) {
  return hn::GatherIndex(BitsTag(), from, hn::BitCast(IntTag(), index.lanes));
}

template <class Tag>
HWY_INLINE hn::Vec<Tag> loadPairs(Tag tag, const std::uint32_t* from, const std::uint32_t* indices) {
  if constexpr (constexpr int kPairs = hn::MaxLanes(Tag()) / 2; kPairs > 1) {
    return Combine(tag, loadPairs(hn::Half<Tag>(), from, indices + kPairs / 2),
                   loadPairs(hn::Half<Tag>(), from, indices));
  } else {
    return hn::LoadU(tag, from + *indices);
  }
}

struct BitsPair {
  Bits first, second;
};

/// The words at each index and after it. Plain loads are faster than two gathers.
HWY_INLINE BitsPair gatherPairs(const std::uint32_t* from, const std::uint32_t* indices) {
#if HWY_TARGET == HWY_SCALAR
  return {from[*indices], from[*indices + 1]};
#else
  const auto low = loadPairs(BitsTag(), from, indices),
             high = loadPairs(BitsTag(), from, indices + kLanes / 2);
  return {hn::ConcatEven(BitsTag(), high, low), hn::ConcatOdd(BitsTag(), high, low)};
#endif
}

struct Quads {
  Real x, y, z, w;
};

template <class Tag>
HWY_INLINE hn::Vec<Tag> loadEveryFourth(Tag tag, const Float4* from, const std::uint32_t* indices) {
  if constexpr (constexpr int kHalf = hn::MaxLanes(Tag()) / 2; kHalf >= 4) {
    return Combine(tag, loadEveryFourth(hn::Half<Tag>(), from, indices + kHalf),
                   loadEveryFourth(hn::Half<Tag>(), from, indices));
  } else {
    return hn::LoadU(tag, &from[*indices].x);
  }
}

/// Whole entries and a transposition are faster than four gathers.
HWY_INLINE Quads loadQuads(const Float4* from, Bits index) {
#if HWY_TARGET == HWY_SCALAR
  const Float4& entry = from[hn::GetLane(index.lanes)];
  return {entry.x, entry.y, entry.z, entry.w};
#else
  const FloatTag d;
  std::uint32_t indices[kLanes];
  store(index, indices);
  asm("" : "+m"(indices));
  const auto first = loadEveryFourth(d, from, indices), second = loadEveryFourth(d, from, indices + 1),
             third = loadEveryFourth(d, from, indices + 2), fourth = loadEveryFourth(d, from, indices + 3);
  const auto evenXY = hn::InterleaveLower(d, first, third), oddXY = hn::InterleaveLower(d, second, fourth);
  const auto evenZW = hn::InterleaveUpper(d, first, third), oddZW = hn::InterleaveUpper(d, second, fourth);
  return {hn::InterleaveLower(d, evenXY, oddXY), hn::InterleaveUpper(d, evenXY, oddXY),
          hn::InterleaveLower(d, evenZW, oddZW), hn::InterleaveUpper(d, evenZW, oddZW)};
#endif
}

}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
