#include "Core/Analysis/StrainSums.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Analysis/StrainSums.cxx"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

/// The compiler's own vectors, since Highway's have no four doubles on 128-bit targets.
using Triple = double __attribute__((vector_size(32)));

void sumOverNeighbors(const Neighborhood& near, const Vec3d* excesses, StrainSums& sums) {
  const Vec3d* positions = near.patch.positions.data();
  const std::uint32_t* particles = near.patch.particles.data();
  const Vec3d centre = positions[near.centre], own = excesses[particles[near.centre]];
  Triple spread[3] = {}, mixed[3] = {}, squares = {};
  for (std::size_t k = 0; k < near.count; ++k) {
    const Vec3d &position = positions[near.sites[k]], &excess = excesses[particles[near.sites[k]]];
    const Triple d = Triple{position.x, position.y, position.z} - Triple{centre.x, centre.y, centre.z};
    const Triple e = Triple{excess.x, excess.y, excess.z} - Triple{own.x, own.y, own.z};
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; ++axis) spread[axis] += d * d[axis], mixed[axis] += d * e[axis];
    squares += e * e;
  }
#pragma GCC unroll 3
  for (int axis = 0; axis < 3; ++axis) {
    sums.spread[axis] = {spread[axis][0], spread[axis][1], spread[axis][2]};
    sums.mixed[axis] = {mixed[axis][0], mixed[axis][1], mixed[axis][2]};
  }
  sums.squares = squares[0] + squares[1] + squares[2];
}

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {

HWY_EXPORT(sumOverNeighbors);

StrainSums strainSumsOf(const Neighborhood& near, const Vec3d* excesses) {
  StrainSums sums;
  HWY_DYNAMIC_DISPATCH(sumOverNeighbors)(near, excesses, sums);
  return sums;
}

}  // namespace myriad
#endif
