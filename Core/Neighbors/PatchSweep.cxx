#include "Core/Neighbors/PatchSweep.h"

#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Neighbors/PatchSweep.cxx"
#include <hwy/foreach_target.h>

#include "Core/Base/Packing-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

using Floats = hn::Vec<FloatTag>;
constexpr float kSlack = Neighborhood::kSlack;

/// Sites, as offsets from the middle of the patch in units of its size.
struct Cloud {
  float* axes[3];
  std::uint32_t* sites;
  std::size_t count;

  HWY_INLINE Floats load(int axis, std::size_t i) const { return hn::LoadU(FloatTag(), axes[axis] + i); }

  /// Makes the rest of the last vector far from everything.
  HWY_INLINE void pad() const {
    for (float* values : axes) hn::StoreU(hn::Set(FloatTag(), 1e9f), FloatTag(), values + count);
  }

  HWY_INLINE void append(const Cloud& from, std::size_t i, hn::Mask<FloatTag> flags) {
    const Packing packing(flags);
    for (int axis = 0; axis < 3; ++axis) packing.store(from.load(axis, i), axes[axis] + count);
    packing.store(hn::LoadU(BitsTag(), from.sites + i), sites + count);
    count += packing.count();
  }
};

HWY_INLINE BasicBox<float> boundsOf(const Cloud cloud) {
  const FloatTag tag;
  BasicBox<float> box;
  for (int axis = 0; axis < 3; ++axis) {
    Floats lo = hn::Set(tag, cloud.axes[axis][0]), hi = lo;
    for (std::size_t i = 0; i < cloud.count; i += kLanes) {
      const Floats values = hn::IfThenElse(hn::FirstN(tag, std::min<std::size_t>(kLanes, cloud.count - i)),
                                           cloud.load(axis, i), lo);
      lo = hn::Min(lo, values), hi = hn::Max(hi, values);
    }
    box.lo[axis] = hn::GetLane(hn::MinOfLanes(tag, lo)), box.hi[axis] = hn::GetLane(hn::MaxOfLanes(tag, hi));
  }
  return box;
}

class Sweeper {
 public:
  Sweeper(PatchSweep& memory, const Patch& patch, double reach)
      : memory_(memory),
        patch_(patch),
        unit_(std::max(largest(patch.centreBox.size()) / 2 + reach, 1e-150)),
        reach_(static_cast<float>(reach / unit_)),
        found_(cloudAt(0, patch.count)) {}

  /// Calls `visit(neighborhood)` for each centre, with the sites that are or may be in reach.
  template <class Visit>
  void run(const Visit& visit) {
    Cloud all = cloudAt(1, patch_.count);
    const Vec3d middle = patch_.centreBox.centre();
    const double scale = 1 / unit_;
    const Vec3d* positions = patch_.positions.data();
#pragma omp simd
    for (std::size_t i = 0; i < patch_.count; ++i) {
      const Vec3f offset = ((positions[i] - middle) * scale).as<float>();
      all.axes[0][i] = offset.x, all.axes[1][i] = offset.y, all.axes[2][i] = offset.z;
    }
    std::iota(all.sites, all.sites + patch_.count, 0);
    Cloud centres = all;
    centres.count = patch_.centres, all.count = patch_.count;
    all.pad();
    descend(centres, all, 2, visit);
  }

  void stop() { isStopped_ = true; }
  bool isStopped() const { return isStopped_; }

  /// Drops those beyond the cutoff.
  void settle(Neighborhood& near, double cutoff) const {
    if (!isDoubtful(near.count)) return;
    std::size_t kept = 0;
    for (std::size_t k = 0; k < near.count; ++k) {
      const double square = dot(near.vectorTo(k), near.vectorTo(k));
      memory_.sawCoinciding |= square == 0;
      found_.sites[kept] = near.sites[k], found_.axes[0][kept] = near.squares[k];
      kept += square <= cutoff * cutoff;
    }
    near.count = kept;
  }

 private:
  static constexpr std::size_t kGroup = 32;

  Cloud cloudAt(std::size_t place, std::size_t room) {
    if (place >= memory_.stack.size()) memory_.stack.resize(place + 1);
    PatchSweep::Storage& storage = memory_.stack[place];
    const std::size_t stride = (room / 16 + 2) * 16;
    storage.floats.grow(3 * stride, 0), storage.sites.grow(stride, 0);
    float* floats = storage.floats.data();
    return {{floats, floats + stride, floats + 2 * stride}, storage.sites.data(), 0};
  }

  HWY_INLINE Floats farthestSquare() const {
    return hn::Set(FloatTag(), (reach_ + kSlack) * (reach_ + kSlack));
  }

  Cloud near(const BasicBox<float> box, const Cloud from, std::size_t place) {
    const FloatTag tag;
    const Floats farthest = farthestSquare();
    Cloud kept = cloudAt(place, from.count);
    for (std::size_t i = 0; i < from.count; i += kLanes) {
      Floats square = hn::Zero(tag);
      for (int axis = 0; axis < 3; ++axis) {
        const Floats values = from.load(axis, i);
        const Floats gap =
            hn::Sub(values, hn::Min(hn::Max(values, hn::Set(tag, box.lo[axis])), hn::Set(tag, box.hi[axis])));
        square = hn::MulAdd(gap, gap, square);
      }
      kept.append(from, i, hn::Le(square, farthest));
    }
    kept.pad();
    return kept;
  }

  template <class Visit>
  void descend(const Cloud centres, const Cloud outer, std::size_t place, const Visit& visit) {
    if (isStopped_) return;
    const BasicBox<float> box = boundsOf(centres);
    const Cloud candidates = near(box, outer, place);
    const Vec3f size = box.size();
    if (centres.count <= kGroup || largest(size) < kSlack) return test(centres, candidates, visit);
    const int axis = size.x == largest(size) ? 0 : size.y == largest(size) ? 1 : 2;
    const Floats cut = hn::Set(FloatTag(), box.centre()[axis]);
    Cloud below = cloudAt(place + 1, centres.count), above = cloudAt(place + 2, centres.count);
    for (std::size_t i = 0; i < centres.count; i += kLanes) {
      const auto isReal = hn::FirstN(FloatTag(), std::min<std::size_t>(kLanes, centres.count - i));
      const auto isBelow = hn::Lt(centres.load(axis, i), cut);
      below.append(centres, i, hn::And(isBelow, isReal)),
          above.append(centres, i, hn::AndNot(isBelow, isReal));
    }
    descend(below, candidates, place + 3, visit), descend(above, candidates, place + 3, visit);
  }

  template <class Visit>
  HWY_INLINE void test(const Cloud centres, const Cloud candidates, const Visit& visit) {
    const FloatTag tag;
    float* const squares = found_.axes[0];
    std::uint32_t* const sites = found_.sites;
    for (std::size_t c = 0; c < centres.count && !isStopped_; ++c) {
      const Floats x = hn::Set(tag, centres.axes[0][c]), y = hn::Set(tag, centres.axes[1][c]);
      const Floats z = hn::Set(tag, centres.axes[2][c]), farthest = farthestSquare();
      const auto self = hn::Set(BitsTag(), centres.sites[c]);
      std::size_t count = 0;
      for (std::size_t i = 0; i < candidates.count; i += kLanes) {
        const Floats dx = hn::Sub(candidates.load(0, i), x), dy = hn::Sub(candidates.load(1, i), y);
        const Floats dz = hn::Sub(candidates.load(2, i), z);
        const Floats square = hn::MulAdd(dx, dx, hn::MulAdd(dy, dy, hn::Mul(dz, dz)));
        const auto site = hn::LoadU(BitsTag(), candidates.sites + i);
        const Packing packing(hn::AndNot(hn::RebindMask(tag, hn::Eq(site, self)), hn::Le(square, farthest)));
        packing.store(square, squares + count), packing.store(site, sites + count);
        count += packing.count();
      }
      Neighborhood near{patch_, unit_, sites, squares, centres.sites[c], count};
      visit(near);
    }
  }

  /// Whether any distance is too near to the reach, or to 0, for floats.
  HWY_INLINE bool isDoubtful(std::size_t count) const {
    const FloatTag tag;
    const float sure = std::max(reach_ - kSlack, 0.f);
    auto doubts = hn::FirstN(tag, 0);
    for (std::size_t i = 0; i < count; i += kLanes) {
      const Floats square = found_.load(0, i);
      const auto isExtreme = hn::Or(hn::Ge(square, hn::Set(tag, sure * sure)), hn::Eq(square, hn::Zero(tag)));
      doubts = hn::Or(doubts, hn::And(isExtreme, hn::FirstN(tag, std::min<std::size_t>(kLanes, count - i))));
    }
    return !hn::AllFalse(tag, doubts);
  }

  PatchSweep& memory_;
  const Patch& patch_;
  double unit_;
  float reach_;
  Cloud found_;  ///< the first axis holds the squares
  bool isStopped_ = false;
};

constexpr std::size_t kMostRanked = 64;

/// Sorts by counting for each the ones that are surely nearer, which needs no branch. False if floats cannot
/// tell two apart. It sets no `order`.
HWY_INLINE bool sortByFloats(const Neighborhood& near, float reach, int wanted, Neighbor* sorted) {
  const FloatTag tag;
  const std::size_t count = near.count;
  HWY_ALIGN std::int32_t ranks[kMostRanked];
  for (std::size_t i = 0; i < count; i += kLanes) {
    const Floats own = hn::Sub(hn::LoadU(tag, near.squares + i), hn::Set(tag, 5 * kSlack * (reach + kSlack)));
    Floats rank = hn::Zero(tag);
#pragma GCC unroll 4
    for (std::size_t k = 0; k < count; ++k)
      rank = hn::IfThenElse(hn::Lt(hn::Set(tag, near.squares[k]), own), hn::Add(rank, hn::Set(tag, 1)), rank);
    hn::Store(hn::ConvertTo(IntTag(), rank), IntTag(), ranks + i);
  }
  std::uint32_t sites[kMostRanked];
  std::size_t sum = 0;
  for (std::size_t k = 0; k < count; ++k) sites[ranks[k]] = near.sites[k], sum += ranks[k];
  if (2 * sum != count * (count - 1)) return false;
  const Vec3d* positions = near.patch.positions.data();
  const std::uint32_t* particles = near.patch.particles.data();
  const Vec3d centre = positions[near.centre];
  for (int k = 0; k < wanted; ++k)
    sorted[k].vector = positions[sites[k]] - centre, sorted[k].particle = particles[sites[k]];
  return true;
}

/// The same for the ties of a perfect lattice. False if two have one order.
bool sortByOrders(const Neighborhood& near, Neighbor* sorted) {
  const hn::CappedTag<std::int64_t, 8> tag;
  HWY_ALIGN std::int64_t orders[kMostRanked + 8], ranks[kMostRanked];
  const std::size_t count = near.count;
  for (std::size_t k = 0; k < count; ++k) orders[k] = Neighbor::orderOf(near.vectorTo(k));
  hn::StoreU(hn::Zero(tag), tag, orders + count);
  for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
    const auto own = hn::Load(tag, orders + i);
    auto rank = hn::Zero(tag);
    for (std::size_t k = 0; k < count; ++k)
      rank = hn::IfThenElse(hn::Lt(hn::Set(tag, orders[k]), own), hn::Add(rank, hn::Set(tag, 1)), rank);
    hn::Store(rank, tag, ranks + i);
  }
  std::size_t sum = 0;
  for (std::size_t k = 0; k < count; ++k)
    sorted[ranks[k]] = {near.vectorTo(k), orders[k], near.neighbor(k)}, sum += ranks[k];
  return 2 * sum == count * (count - 1);
}

void sortFirst(const Neighborhood& near, int wanted, std::vector<Neighbor>& sorted) {
  sorted.resize(std::max(sorted.size(), near.count));
  for (std::size_t k = 0; k < near.count; ++k)
    sorted[k] = {near.vectorTo(k), Neighbor::orderOf(near.vectorTo(k)), near.neighbor(k)};
  std::partial_sort(sorted.data(), sorted.data() + wanted, sorted.data() + near.count);
}

bool sweepWithin(PatchSweep& memory, const Patch& patch, double cutoff, std::size_t most,
                 const std::function<void(const Neighborhood&)>& visit) {
  Sweeper sweeper(memory, patch, cutoff);
  sweeper.run([&](Neighborhood& near) HWY_ATTR {
    sweeper.settle(near, cutoff);
    near.count > most ? sweeper.stop() : visit(near);
  });
  return !sweeper.isStopped();
}

void sweepNearest(PatchSweep& memory, const Patch& patch, double reach, int count,
                  const std::function<void(const Nearest&)>& visit, std::vector<std::uint32_t>& left) {
  constexpr std::size_t kMostSorted = 2048;
  const double surest = reach / (Neighbor::kTie * Neighbor::kTie);
  std::vector<Neighbor> sorted(kMostRanked);
  Sweeper(memory, patch, reach).run([&](const Neighborhood& near) HWY_ATTR {
    if (near.count < static_cast<std::size_t>(count) || near.count > kMostSorted)
      return left.push_back(near.centre);
    const bool isSorted = near.count <= kMostRanked &&
                          (sortByFloats(near, static_cast<float>(reach / near.unit), count, sorted.data()) ||
                           sortByOrders(near, sorted.data()));
    if (!isSorted) sortFirst(near, count, sorted);
    const Vec3d last = sorted[count - 1].vector;
    if (dot(last, last) > surest * surest) return left.push_back(near.centre);
    visit({near.particle(), sorted.data(), count});
  });
}

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {

HWY_EXPORT(sweepWithin);
HWY_EXPORT(sweepNearest);

bool PatchSweep::forEachWithin(const Patch& patch, double cutoff, std::size_t most,
                               const std::function<void(const Neighborhood&)>& visit) {
  return HWY_DYNAMIC_DISPATCH(sweepWithin)(*this, patch, cutoff, most, visit);
}

std::vector<std::uint32_t> PatchSweep::forEachNearest(const Patch& patch, double reach, int count,
                                                      const std::function<void(const Nearest&)>& visit) {
  std::vector<std::uint32_t> left;
  HWY_DYNAMIC_DISPATCH(sweepNearest)(*this, patch, reach, count, visit, left);
  return left;
}

}  // namespace myriad
#endif
