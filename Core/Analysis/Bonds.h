#pragma once

#include <cstdint>

#include "Core/Base/Monitor.h"
#include "Core/Neighbors/NeighborSearch.h"

namespace myriad {

struct Bond {
  std::uint32_t first, second;
};

/// Each pair of neighbours once, with `first < second`, in ascending order; in linear time. Throws
/// `std::invalid_argument` for a bad rule, and `std::length_error` rather than exhaust time or memory on a
/// cutoff that gives over 10^7 bonds and over 64 a particle.
Buffer<Bond> findBonds(const ArrayView& positions, const NeighborRule& rule, const Monitor& monitor = {});

/// In ångströms; NaN for a number that is no element's.
float covalentRadius(double atomicNumber);

}  // namespace myriad
