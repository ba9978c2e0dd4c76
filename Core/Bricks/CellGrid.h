#pragma once

#include <cstdint>
#include <vector>

#include "Core/Base/Geometry.h"

namespace myriad {

/// A regular grid of near-cubic cells with an octree over it. Cells are ranked in the octree's order, so
/// sorting particles by rank makes each region of the octree one contiguous run.
class CellGrid {
 public:
  /// The cells of ranks `[begin, end)`.
  struct Region {
    std::uint32_t begin = 0, end = 0, firstChild = 0, childCount = 0;
  };

  /// About `cells` cells, and at least two, over a box that is more than a point.
  CellGrid(const Box& box, double cells);

  std::uint32_t cellCount() const { return static_cast<std::uint32_t>(ranks_.size()); }
  const Region& root() const { return regions_[0]; }
  std::uint32_t rank(std::uint32_t cell) const { return ranks_[cell]; }

  /// The children of `region` that hold particles, given where each rank starts. A region with only one
  /// such child is replaced by it; the result is empty if all particles are in one cell.
  std::vector<Region> occupiedChildren(Region region, const std::vector<std::uint32_t>& starts) const;

  /// For finding cells in the precision of the input. Points outside the box fall in the nearest cell.
  template <class T>
  struct Locator {
    Vector3<T> lo, scale, last;
    Vec3i size;
  };

  template <class T>
  Locator<T> locator() const {
    return {lo_.as<T>(), scale_.as<T>(), (size_ - 1).as<T>(), size_};
  }

 private:
  void rankCells(std::uint32_t region, Vec3i lo, Vec3i hi, std::uint32_t& next);

  Vec3d lo_, scale_;
  Vec3i size_;
  std::vector<std::uint32_t> ranks_;
  std::vector<Region> regions_;
};

}  // namespace myriad
