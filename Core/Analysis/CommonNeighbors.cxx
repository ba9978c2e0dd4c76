#include "Core/Analysis/CommonNeighbors.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Analysis/CommonNeighbors.cxx"
#include <hwy/foreach_target.h>

#include "Core/Base/Packing-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

/// Midway between the first and second shells of fcc, and between the second and third of bcc.
constexpr double kMidway = 1.2071067811865475;

/// Which of a particle's neighbours are bonded to each other, as bits.
class ShellBonds {
 public:
  /// Bonds end at `kMidway` times `unit`.
  HWY_INLINE ShellBonds(const Neighbor* shell, int count, double unit) {
    const FloatTag tag;
    HWY_ALIGN float x[16] = {}, y[16] = {}, z[16] = {};
    const double scale = 1 / (kMidway * unit);
    for (int i = 0; i < count; ++i) {
      const Vec3f vector = (shell[i].vector * scale).as<float>();
      x[i] = vector.x, y[i] = vector.y, z[i] = vector.z;
    }
    for (int i = 0; i < count; ++i) {
      unsigned bits = 0;
      for (int j = 0; j < count; j += kLanes) {
        const auto dx = hn::Sub(hn::Load(tag, x + j), hn::Set(tag, x[i])),
                   dy = hn::Sub(hn::Load(tag, y + j), hn::Set(tag, y[i]));
        const auto dz = hn::Sub(hn::Load(tag, z + j), hn::Set(tag, z[i]));
        bits |= bitsOf(tag, hn::Le(hn::MulAdd(dx, dx, hn::MulAdd(dy, dy, hn::Mul(dz, dz))), hn::Set(tag, 1)))
                << j;
      }
      partners_[i] = bits & ((1U << count) - 1) & ~(1U << i);
    }
  }

  /// Of the bond to one neighbour, as three digits: the common neighbours, the bonds among those, and the
  /// most of these that hang together. 0 for some that no known structure has.
  HWY_INLINE int signatureOf(int neighbor) const {
    const unsigned common = partners_[neighbor];
    const int count = __builtin_popcount(common);
    int ends = 0;
    unsigned touched = 0;
    for (unsigned rest = common; rest != 0; rest &= rest - 1) {
      const unsigned bonded = partners_[__builtin_ctz(rest)] & common;
      ends += __builtin_popcount(bonded), touched |= bonded;
    }
    if (count == 4 && ends == 4) return touched == common ? 421 : 422;
    // As many bonds as atoms always hang together among four or five.
    return ends == 2 * count && (count < 6 || hangTogether(touched)) ? 111 * count : 0;
  }

 private:
  HWY_INLINE bool hangTogether(unsigned atoms) const {
    unsigned reached = atoms & -atoms;
    for (unsigned done = 0; done != reached;) {
      const int next = __builtin_ctz(reached & ~done);
      done |= 1U << next, reached |= partners_[next] & atoms;
    }
    return reached == atoms;
  }

  unsigned partners_[kStructureNeighbors];
};

HWY_INLINE double sumOfLengths(const Neighbor* shell, int count) {
  double sum = 0;
  for (int i = 0; i < count; ++i) sum += length(shell[i].vector);
  return sum;
}

Structure classifyTwelve(const Neighbor* shell) {
  const ShellBonds bonds(shell, 12, sumOfLengths(shell, 12) / 12);
  int count421 = 0, count555 = 0;
  for (int i = 0; i < 12; ++i) {
    const int signature = bonds.signatureOf(i);
    if (signature != 421 && signature != 422 && signature != 555) return kOtherStructure;
    count421 += signature == 421, count555 += signature == 555;
  }
  if (count555 > 0) return count555 == 12 ? kIcosahedral : kOtherStructure;
  return count421 == 12 ? kFcc : count421 == 6 ? kHcp : kOtherStructure;
}

Structure classifyFourteen(const Neighbor* shell) {
  const ShellBonds bonds(shell, 14,
                         (sumOfLengths(shell, 8) * 2 / std::sqrt(3.0) + sumOfLengths(shell + 8, 6)) / 14);
  int count666 = 0;
  for (int i = 0; i < 14; ++i) {
    const int signature = bonds.signatureOf(i);
    if (signature != 666 && signature != 444) return kOtherStructure;
    count666 += signature == 666;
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
