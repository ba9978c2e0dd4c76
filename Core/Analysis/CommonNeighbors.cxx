#include "Core/Analysis/CommonNeighbors.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Analysis/CommonNeighbors.cxx"
#include <hwy/foreach_target.h>

#include "Core/Analysis/Shell-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

/// Which of a particle's 12 or 14 nearest are bonded to each other, as bits.
template <int Count>
class ShellBonds {
 public:
  HWY_INLINE explicit ShellBonds(const Neighbor* neighbors) {
    const Shell<16> shell(neighbors, Count);
    const auto longest = longestSquare(shell);
    for (int first = 0; first < Count; first += kLanes) {
      auto bits = hn::Zero(BitsTag());
#pragma GCC unroll 14
      for (int i = 0; i < Count; ++i) {
        const auto isBonded = hn::RebindMask(BitsTag(), hn::Le(shell.squares(first, i, -1), longest));
        bits = hn::IfThenElse(isBonded, hn::Or(bits, hn::Set(BitsTag(), 1U << i)), bits);
      }
      hn::Store(hn::AndNot(hn::Load(BitsTag(), kOwnBits + first), bits), BitsTag(), partners_ + first);
    }
  }

  /// How many bonds to the neighbours have the signatures 421 and 422, all at once.
  HWY_INLINE std::pair<int, int> countClosePacked() const {
    const BitsTag tag;
    std::pair<int, int> counts;
    for (int first = 0; first < Count; first += kLanes) {
      const auto common = hn::Load(tag, partners_ + first);
      auto once = hn::Zero(tag), twice = once;  // the common neighbours with at least so many bonds
#pragma GCC unroll 14
      for (int j = 0; j < Count; ++j) {
        const auto bonded = hn::IfThenElseZero(hn::TestBit(common, hn::Set(tag, 1U << j)),
                                               hn::And(common, hn::Set(tag, partners_[j])));
        twice = hn::Or(twice, hn::And(once, bonded)), once = hn::Or(once, bonded);
      }
      const auto has = [&](auto bits, unsigned count)
                           HWY_ATTR { return hn::Eq(hn::PopulationCount(bits), hn::Set(tag, count)); };
      const auto hasFour = hn::And(has(common, 4), hn::RebindMask(tag, lanesBefore(Count, first)));
      counts.first +=
          hn::CountTrue(tag, hn::And(hasFour, hn::And(hn::Eq(once, common), hn::Eq(twice, hn::Zero(tag)))));
      counts.second += hn::CountTrue(tag, hn::And(hasFour, hn::And(has(once, 3), has(twice, 1))));
    }
    return counts;
  }

  /// N if the bond to a neighbour has the signature NNN: so many common neighbours, bonds among those, and
  /// bonds that hang together. Else 0.
  HWY_INLINE int ringOf(int neighbor) const {
    const unsigned common = partners_[neighbor];
    const int count = __builtin_popcount(common);
    int ends = 0;
    unsigned touched = 0;
    for (unsigned rest = common; rest != 0; rest &= rest - 1) {
      const unsigned bonded = partners_[__builtin_ctz(rest)] & common;
      ends += __builtin_popcount(bonded), touched |= bonded;
    }
    // As many bonds as atoms always hang together among four or five.
    return ends == 2 * count && (count < 6 || hangTogether(touched)) ? count : 0;
  }

 private:
  HWY_ALIGN static constexpr std::uint32_t kOwnBits[16] = {1,   2,   4,   8,    16,   32,   64,
                                                           128, 256, 512, 1024, 2048, 4096, 8192};

  /// Bonds end midway between the first and second shells of fcc, or the second and third of bcc.
  static HWY_INLINE hn::Vec<FloatTag> longestSquare(const Shell<16>& shell) {
    constexpr float kMidway = 1.20710678f, kSecondOverFirst = 1.15470054f;
    const FloatTag tag;
    auto sum = hn::Zero(tag);
    for (int first = 0; first < Count; first += kLanes) {
      const auto weights = hn::IfThenElse(lanesBefore(Count == 14 ? 8 : 0, first),
                                          hn::Set(tag, kSecondOverFirst), hn::Set(tag, 1));
      sum = hn::MulAdd(hn::Sqrt(shell.squares(first)), weights, sum);
    }
    const auto longest = hn::Mul(hn::SumOfLanes(tag, sum), hn::Set(tag, kMidway / Count));
    return hn::Mul(longest, longest);
  }

  HWY_INLINE bool hangTogether(unsigned atoms) const {
    unsigned reached = atoms & -atoms;
    for (unsigned done = 0; done != reached;) {
      const int next = __builtin_ctz(reached & ~done);
      done |= 1U << next, reached |= partners_[next] & atoms;
    }
    return reached == atoms;
  }

  HWY_ALIGN std::uint32_t partners_[16];
};

Structure classifyTwelve(const Neighbor* shell) {
  const ShellBonds<12> bonds(shell);
  const auto [count421, count422] = bonds.countClosePacked();
  if (count421 + count422 > 0)
    return count421 == 12 ? kFcc : count421 == 6 && count422 == 6 ? kHcp : kOtherStructure;
  for (int i = 0; i < 12; ++i) {
    if (bonds.ringOf(i) != 5) return kOtherStructure;
  }
  return kIcosahedral;
}

Structure classifyFourteen(const Neighbor* shell) {
  const ShellBonds<14> bonds(shell);
  int count666 = 0;
  for (int i = 0; i < 14; ++i) {
    const int ring = bonds.ringOf(i);
    if (ring != 6 && ring != 4) return kOtherStructure;
    count666 += ring == 6;
  }
  return count666 == 8 ? kBcc : kOtherStructure;
}

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {

HWY_EXPORT(classifyTwelve);
HWY_EXPORT(classifyFourteen);

Structure structureOfTwelve(const Neighbor* shell) { return HWY_DYNAMIC_DISPATCH(classifyTwelve)(shell); }

Structure structureOf(const Nearest& nearest) {
  const Structure found = nearest.count >= 12 ? structureOfTwelve(nearest.neighbors) : kOtherStructure;
  if (found != kOtherStructure || nearest.count < 14) return found;
  return HWY_DYNAMIC_DISPATCH(classifyFourteen)(nearest.neighbors);
}

}  // namespace myriad
#endif
