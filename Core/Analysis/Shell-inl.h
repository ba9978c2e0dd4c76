// Included once for each instruction set, hence the toggling guard.
#if defined(MYRIAD_SHELL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MYRIAD_SHELL_INL_H
#undef MYRIAD_SHELL_INL_H
#else
#define MYRIAD_SHELL_INL_H
#endif

#include "Core/Base/Packing-inl.h"
#include "Core/Neighbors/Neighbors.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {

/// The vectors to at most `Room` neighbours, one a lane, in a unit in which floats can square them.
template <int Room>
class Shell {
 public:
  HWY_INLINE Shell(const Neighbor* neighbors, int count)
      : unit_(std::max(static_cast<float>(largest(absolute(neighbors[count - 1].vector))), 1e-37f)) {
    for (float* values : axes_) {
      for (int i = 0; i < count; i += kLanes) hn::Store(hn::Zero(FloatTag()), FloatTag(), values + i);
    }
    for (int i = 0; i < count; ++i) {
      const Vec3f vector = neighbors[i].vector.as<float>();
      axes_[0][i] = vector.x, axes_[1][i] = vector.y, axes_[2][i] = vector.z;
    }
    const auto scale = hn::Set(FloatTag(), 1 / unit_);
    for (int axis = 0; axis < 3; ++axis) {
      for (int i = 0; i < count; i += kLanes)
        hn::Store(hn::Mul(lanes(axis, i), scale), FloatTag(), axes_[axis] + i);
    }
  }

  float unit() const { return unit_; }

  /// For the neighbours from `first` on: the square of their vector plus `times` that of `other`.
  HWY_INLINE hn::Vec<FloatTag> squares(int first, int other = 0, float times = 0) const {
    const auto along = [&](int axis) HWY_ATTR {
      return hn::MulAdd(hn::Set(FloatTag(), axes_[axis][other]), hn::Set(FloatTag(), times),
                        lanes(axis, first));
    };
    const auto x = along(0), y = along(1), z = along(2);
    return hn::MulAdd(x, x, hn::MulAdd(y, y, hn::Mul(z, z)));
  }

 private:
  HWY_INLINE hn::Vec<FloatTag> lanes(int axis, int first) const {
    return hn::Load(FloatTag(), axes_[axis] + first);
  }

  HWY_ALIGN float axes_[3][Room];
  float unit_;
};

/// Flags the lanes from `first` on that are before `end`.
HWY_INLINE hn::Mask<FloatTag> lanesBefore(int end, int first) {
  return hn::RebindMask(FloatTag(), hn::Lt(hn::Iota(IntTag(), 0), hn::Set(IntTag(), end - first)));
}

}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
