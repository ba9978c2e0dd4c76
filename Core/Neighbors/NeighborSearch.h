#pragma once

#include "Core/Base/ArrayView.h"
#include "Core/Base/Buffer.h"
#include "Core/Neighbors/SearchCells.h"

namespace myriad {

/// Two particles are neighbours if any of their images are at most `cutoff` apart, and at most the sum of
/// their `reaches` if those are given. A particle whose reach is NaN has no neighbours.
struct NeighborRule {
  double cutoff = 0;
  const float* reaches = nullptr;
  Cell cell;
};

/// Finds each particle's neighbours in constant time, and stores no lists. Particles are sorted into a hash
/// table of cells, in which a row of cells along x stays contiguous. Any thread may ask.
class NeighborSearch {
 public:
  struct Site {
    Vec3d position;  ///< wrapped
    float reach;
    std::uint32_t index;
  };

  /// Throws `std::invalid_argument` for a bad rule, and `std::length_error` above 2^32 particles.
  NeighborSearch(const ArrayView& positions, const NeighborRule& rule);

  /// The particles that can have neighbours. Going through them in this order keeps to the cache.
  const Buffer<Site>& sites() const { return sites_; }

  /// About how many distances it takes to find the neighbours of all sites.
  double cost() const { return pairsInBuckets_ * cells_.neighbourhood(); }

  /// Leaves the indices of the site's neighbours from `least` upwards at the start of `found`, each once and
  /// ascending; returns how many. A particle is among its own neighbours.
  std::size_t find(const Site& site, std::size_t least, std::vector<std::uint32_t>& found) const;

  /// Whether any site is within the cutoff of a point.
  bool reaches(Vec3d point) const;

 private:
  /// Calls `visit(centre, first, end)` for runs of sites that may neighbour a wrapped position, with its
  /// image beside them. Cells that collide in the table only add candidates.
  template <class Visit>
  void forEachRunNear(Vec3d position, Visit&& visit) const;

  std::size_t bucketOf(CellIndex cell) const { return (scramble(cell.y, cell.z) + cell.x) & (buckets_ - 1); }

  template <class Visit>
  void forEachSite(const ArrayView& positions, const float* reaches, Visit&& visit);

  SearchCells cells_;
  double cutoff_;
  std::size_t buckets_ = 4;
  std::vector<std::uint32_t> starts_;
  Buffer<Site> sites_;
  double pairsInBuckets_ = 0;
};

}  // namespace myriad
