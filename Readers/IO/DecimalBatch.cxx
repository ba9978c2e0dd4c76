#include "Readers/IO/DecimalBatch.h"

#include <cmath>

#include "Core/Base/Decimals.h"
#include "Readers/IO/ByteMasks.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Readers/IO/DecimalBatch.cxx"
#include <hwy/foreach_target.h>

#include "Core/Base/Packing-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {

std::size_t findEdges(std::string_view text, std::uint32_t* edges) {
  const BitsTag d;
  const auto step = hn::Set(d, hn::Lanes(d));
  auto offsets = hn::Iota(d, 0);
  std::size_t count = 0;
  std::uint64_t inkBefore = 0;
  for (std::size_t at = 0; at < text.size(); at += ByteMasks::kBytes) {
    const std::uint64_t ink = ByteMasks(text.data() + at).ink, changes = ink ^ (ink << 1 | inkBefore);
    inkBefore = ink >> 63;
    for (std::size_t lane = 0; lane < ByteMasks::kBytes;
         lane += hn::Lanes(d), offsets = hn::Add(offsets, step)) {
      const Packing packing(static_cast<std::uint32_t>(changes >> lane & ((1U << kLanes) - 1)));
      packing.store(offsets, edges + count);
      count += packing.count();
    }
  }
  return count;
}

/// Turns the leading spaces and the sign into zeros. Plain arithmetic, which the compiler vectorises.
void prepareFields(DecimalBatch& batch, std::size_t count, std::size_t width) {
  constexpr std::uint64_t kEachByte = 0x0101010101010101;
  const std::uint64_t inside = ~0ULL << (64 - 8 * width);
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint64_t text = batch.low[i], ink = (text ^ ' ' * kEachByte) & inside;
    const std::uint64_t blankTops = ~ink & (ink - 1) & 0x80 * kEachByte;
    const std::uint64_t blanks = (blankTops << 1) - (blankTops >> 7), first = ~blanks & (blanks << 8 | 0xff);
    const bool negative = ((text ^ '-' * kEachByte) & first) == 0;
    const std::uint64_t zeros = blanks | (negative ? first : 0);
    batch.low[i] = (text & ~zeros) | ('0' * kEachByte & zeros);
    // A field that does not end in a digit is left to the slow path.
    batch.shapes[i] = text >> 60 == '0' >> 4 ? 8 | (negative ? 1ULL << 63 : 0) : 0;
  }
}

#if HWY_TARGET == HWY_SCALAR

// A vector of one lane cannot be split into bytes.
DecimalBatch::Outcome convertBatch(DecimalBatch& batch, std::size_t count) {
  std::uint64_t digits = 0;
  bool hasOthers = false;
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint64_t length = batch.shapes[i] << 1 >> 1;
    const std::uint64_t text[3] = {length > 8 ? batch.high[i] : 0, batch.low[i], 0};
    const char* start = reinterpret_cast<const char*>(text) + (length <= 16 ? 16 - length : 0);
    if (*start == '-' || !readDecimal({start, length}, batch.values[i], digits))
      batch.values[i] = NAN, hasOthers = true;
    if (batch.shapes[i] >> 63) batch.values[i] = -batch.values[i];
  }
  return {hasOthers, digits >= kFloatDigitsLimit};
}

#else

using Words = hn::CappedTag<std::uint64_t, 8>;
template <class T>
using Parts = hn::Repartition<T, Words>;
using Word = hn::Vec<Words>;
using Real = hn::Vec<Parts<double> >;

/// The number that the eight digits of each lane spell, the first in the lowest byte.
HWY_INLINE Real numberOf(Word digits) {
  const Parts<std::uint16_t> d16;
  const Parts<std::uint32_t> d32;
  const Parts<double> real;
  const auto twos = hn::ShiftRight<8>(hn::Mul(hn::BitCast(d16, digits), hn::Set(d16, 10 << 8 | 1)));
  const auto fours = hn::ShiftRight<16>(hn::Mul(hn::BitCast(d32, twos), hn::Set(d32, 100 << 16 | 1)));
  const Word eights =
      hn::Add(hn::MulEven(fours, hn::Set(d32, 10000)), hn::ShiftRight<32>(hn::BitCast(Words(), fours)));
  const Real bias = hn::Set(real, 0x1p52);
  return hn::Sub(hn::Or(hn::BitCast(real, eights), bias), bias);
}

/// Reads the last `length` (0 to 8) bytes of each lane. `scale` becomes ten to the number of decimals, or 0
/// if there is no point; `faults` gets bits for anything but digits and one point.
HWY_INLINE Real readGroup(Word text, Word length, Real& scale, Word& faults) {
  const Words d;
  const Parts<std::uint8_t> bytes;
  const Word half = hn::ShiftLeft<2>(length), all = hn::Set(d, ~0ULL);
  const Word inside =
      hn::AndNot(hn::Shr(hn::Shr(all, half), half), hn::Xor(text, hn::Set(d, 0x3030303030303030)));
  const auto isPoint = hn::Eq(hn::BitCast(bytes, inside), hn::Set(bytes, '.' ^ '0'));
  const auto digitBytes = hn::IfThenZeroElse(isPoint, hn::BitCast(bytes, inside));
  const Word point = hn::BitCast(d, hn::IfThenElseZero(isPoint, hn::Set(bytes, 1)));
  const Word before = hn::IfThenZeroElse(hn::Eq(point, hn::Zero(d)), hn::Add(point, all));
  faults = hn::Or3(faults, hn::And(point, before),
                   hn::BitCast(d, hn::SaturatedSub(digitBytes, hn::Set(bytes, 9))));
  scale = numberOf(point);  // a 1 in the place of the point
  const Word digits = hn::BitCast(d, digitBytes);
  return numberOf(hn::Or(hn::AndNot(before, digits), hn::ShiftLeft<8>(hn::And(before, digits))));
}

DecimalBatch::Outcome convertBatch(DecimalBatch& batch, std::size_t count) {
  const Words d;
  const Parts<double> real;
  const Real zero = hn::Zero(real), one = hn::Set(real, 1);
  const Word signBit = hn::Set(d, 1ULL << 63), eight = hn::Set(d, 8);
  for (std::size_t i = count; i % hn::Lanes(d) != 0; ++i)
    batch.low[i] = batch.high[i] = 0x3030303030303030, batch.shapes[i] = 1;
  Real largest = zero;
  Word allFaults = hn::Zero(d);
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    const Word shape = hn::Load(d, batch.shapes + i), length = hn::AndNot(signBit, shape);
    const Word lowLength = hn::Min(length, eight), highLength = hn::Min(hn::Sub(length, lowLength), eight);
    Word faults = hn::ShiftRight<4>(hn::Sub(length, hn::Set(d, 1)));  // empty, or longer than 16
    Real scale;
    Real number = readGroup(hn::Load(d, batch.low + i), lowLength, scale, faults);
    auto hasPoint = hn::Gt(scale, zero);
    const auto lonePoint = hn::And(hn::RebindMask(d, hasPoint), hn::Eq(length, hn::Set(d, 1)));
    faults = hn::Or(faults, hn::VecFromMask(d, lonePoint));
    if (!hn::AllTrue(d, hn::Eq(highLength, hn::Zero(d)))) {
      Real highScale;
      const Real high = readGroup(hn::Load(d, batch.high + i), highLength, highScale, faults);
      faults = hn::Or(faults, hn::BitCast(d, hn::Mul(scale, highScale)));  // two points
      number = hn::MulAdd(high, hn::IfThenElse(hasPoint, hn::Set(real, 1e7), hn::Set(real, 1e8)), number);
      scale = hn::MulAdd(highScale, hn::Set(real, 1e8), scale);
    }
    const auto sound = hn::RebindMask(real, hn::Eq(faults, hn::Zero(d)));
    const Real value =
        hn::Or(hn::Div(number, hn::Max(scale, one)), hn::BitCast(real, hn::And(shape, signBit)));
    hn::Store(hn::IfThenElse(sound, value, hn::Set(real, NAN)), real, batch.values + i);
    largest = hn::Max(largest, hn::IfThenElseZero(sound, number));
    allFaults = hn::Or(allFaults, faults);
  }
  return {!hn::AllTrue(d, hn::Eq(allFaults, hn::Zero(d))),
          !hn::AllTrue(real, hn::Lt(largest, hn::Set(real, kFloatDigitsLimit)))};
}

#endif

}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {

HWY_EXPORT(convertBatch);
HWY_EXPORT(findEdges);
HWY_EXPORT(prepareFields);

void DecimalBatch::setFromFields(std::size_t count, std::size_t width) {
  HWY_DYNAMIC_DISPATCH(prepareFields)(*this, count, width);
}

std::size_t findWordEdges(std::string_view text, std::uint32_t* edges) {
  return HWY_DYNAMIC_DISPATCH(findEdges)(text, edges);
}

DecimalBatch::Outcome DecimalBatch::convert(std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(convertBatch)(*this, count);
}

}  // namespace myriad
#endif
