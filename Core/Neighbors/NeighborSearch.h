#pragma once

#include "Core/Base/Monitor.h"
#include "Core/Neighbors/Sites.h"

namespace myriad {

/// Throws `std::invalid_argument` unless it is a length, and at most ten widths of the periodic cell.
void checkCutoff(double cutoff, const Cell& cell);

/// Gives each particle its neighbours, on all threads and in linear time, and stores no lists. Each periodic
/// image is a neighbour of its own, so in a thin cell a particle may neighbour another several times, or
/// itself.
class NeighborSearch {
 public:
  /// Only the first `owned` particles are visited; the rest are a halo. `positions` must outlive this. Those
  /// that are not finite take no part.
  NeighborSearch(const ArrayView& positions, std::size_t owned, const Cell& cell, Monitor monitor)
      : sites_(positions, cell), owned_(owned), monitor_(std::move(monitor)) {}

  const Sites& sites() const { return sites_; }

  /// Calls `visit(neighborhood, thread)`. Throws `std::length_error` rather than take quadratic time. Returns
  /// whether any two particles coincide.
  bool forEachWithin(double cutoff, const std::function<void(const Neighborhood&, int)>& visit) const;

  /// Calls `visit(nearest, thread)`, with `count` up to `Nearest::kMost`.
  void forEachNearest(int count, const std::function<void(const Nearest&, int)>& visit) const;

 private:
  class Worker;
  bool forEachBatch(const std::function<void(Worker&, std::vector<std::uint32_t>&, int)>& work) const;

  Sites sites_;
  std::size_t owned_;
  Monitor monitor_;
};

void warnOfCoinciding(const Monitor& monitor);

}  // namespace myriad
