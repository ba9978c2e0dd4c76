#pragma once

#include <cstdint>

#include "Core/Base/ArrayView.h"
#include "Core/Base/Buffer.h"
#include "Core/Base/Cell.h"
#include "Core/Base/Monitor.h"

namespace myriad {

/// Two particles are bonded if any of their images are at most `cutoff` apart, and at most the sum of their
/// `reaches` if those are given. A particle whose reach is NaN has no bonds.
struct NeighborRule {
  double cutoff = 0;
  const float* reaches = nullptr;
  Cell cell;
};

struct Bond {
  std::uint32_t first, second;
};

/// Each pair of neighbours once, with `first < second`, in ascending order; in linear time. Throws
/// `std::invalid_argument` for a bad rule, and `std::length_error` rather than exhaust time or memory on a
/// cutoff that gives over 10^7 bonds and over 64 a particle. No bond starts after the first `owned`
/// particles.
Buffer<Bond> findBonds(const ArrayView& positions, const NeighborRule& rule, const Monitor& monitor = {},
                       std::size_t owned = SIZE_MAX);

/// In ångströms; NaN for a number that is no element's.
float covalentRadius(double atomicNumber);

}  // namespace myriad
