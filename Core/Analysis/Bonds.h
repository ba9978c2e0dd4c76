#pragma once

#include <cstdint>

#include "Core/Base/ArrayView.h"
#include "Core/Base/Buffer.h"
#include "Core/Neighbors/SearchCells.h"

namespace myriad {

struct Bond {
  std::uint32_t first, second;
};

/// Two particles are bonded if any of their images are at most `cutoff` apart, and at most the sum of their
/// `reaches` if those are given. A particle whose reach is NaN has no bonds.
struct BondRule {
  double cutoff = 0;
  const float* reaches = nullptr;
  Cell cell;
};

/// Each bonded pair once, with `first < second`, in ascending order; in linear time. Throws
/// `std::invalid_argument` for a bad rule, and `std::length_error` rather than exhaust time or memory on a
/// cutoff that gives over 10^7 bonds and over 64 a particle.
Buffer<Bond> findBonds(const ArrayView& positions, const BondRule& rule);

/// In ångströms; NaN for a number that is no element's.
float covalentRadius(double atomicNumber);

}  // namespace myriad
