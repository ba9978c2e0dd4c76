#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "Core/Base/Hash.h"
#include "Core/Base/PeriodicImages.h"

namespace myriad {

using CellIndex = Vector3<std::int64_t>;

/// Space cut into cells that are a cutoff wide where the periodic cell allows. There is no end to them along
/// open axes, so they depend on no particle: strays cost nothing, and all processes agree on them.
class SearchCells {
 public:
  /// Throws `std::invalid_argument` for a bad cutoff or periodic cell.
  SearchCells(const Cell& cell, double cutoff);

  const PeriodicImages& images() const { return images_; }

  CellIndex cellOf(Vec3d wrapped) const {
    const Vec3d u = toCells_.direction(wrapped - images_.cell().origin);
    const CellIndex cell =
        upper(lowest_, lower(highest_, {std::floor(u.x), std::floor(u.y), std::floor(u.z)}))
            .as<std::int64_t>();
    return largest(absolute(u)) > kMostCells ? farCellOf(u, cell) : cell;
  }

  /// How many cells, with their periodic images, lie within reach of one.
  double neighbourhood() const { return (2.0 * reach_.x + 1) * (2 * reach_.y + 1) * (2 * reach_.z + 1); }

  /// Calls `visit(first, length, shift)` for each run of cells along x within reach of `cell`. Adding
  /// `shift` to a wrapped position in the run gives its image beside `cell`.
  template <class Visit>
  void forEachRun(CellIndex cell, Visit&& visit) const {
    forEachSpan(2, cell.z, 1, [&](std::int64_t z, std::int64_t, Vec3d zShift) {
      forEachSpan(1, cell.y, 1, [&](std::int64_t y, std::int64_t, Vec3d yShift) {
        forEachSpan(0, cell.x, 3, [&](std::int64_t x, std::int64_t length, Vec3d xShift) {
          visit(CellIndex{x, y, z}, length, xShift + yShift + zShift);
        });
      });
    });
  }

 private:
  static constexpr double kMostCells = 1e18;

  CellIndex farCellOf(Vec3d inCells, CellIndex clamped) const;

  template <class Visit>
  void forEachSpan(int axis, std::int64_t centre, std::int64_t longest, Visit&& visit) const {
    const std::int64_t period = period_[axis], end = centre + reach_[axis] + 1;
    for (std::int64_t at = centre - reach_[axis]; at < end;) {
      std::int64_t first = at, length = std::min(longest, end - at);
      Vec3d shift;
      if (period > 0) {
        for (; first < 0; first += period) shift = shift - images_.cell().vectors[axis];
        for (; first >= period; first -= period) shift = shift + images_.cell().vectors[axis];
        length = std::min(length, period - first);
      }
      visit(first, length, shift);
      at += length;
    }
  }

  PeriodicImages images_;
  Affine toCells_;
  CellIndex period_;  ///< 0 along open axes
  CellIndex reach_{1, 1, 1};
  Vec3d lowest_, highest_;
};

/// Which of `regions` searches a cell. Blocks of cells are dealt out at random, which balances any shape.
inline int regionOf(CellIndex cell, int regions) {
  return static_cast<int>(scramble(scramble(cell.x >> 4, cell.y >> 4), cell.z >> 4) % regions);
}

/// Sets `found` to the regions that need a particle in `cell`: its own and those of the cells in reach.
void regionsInReach(const SearchCells& cells, CellIndex cell, int regions, std::vector<int>& found);

}  // namespace myriad
