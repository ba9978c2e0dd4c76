#include "Core/Neighbors/SearchCells.h"

#include <cstring>
#include <stdexcept>

namespace myriad {
namespace {

constexpr double kMostImages = 10;  // each way along an axis

}  // namespace

SearchCells::SearchCells(const Cell& cell, double cutoff) : images_(cell) {
  if (!(cutoff > 0) || !std::isnormal(cutoff))
    throw std::invalid_argument("the cutoff must be a positive, finite length");
  if (!images_.isSound()) throw std::invalid_argument("the periodic cell is flat or not finite");
  const Affine& toFractions = images_.toFractions();

  // The margin lets rounding hide no pair at the cutoff itself; the floor keeps the map to cells finite.
  const double width = std::max(cutoff * (1 + 1e-6), 1e-36);
  for (int axis = 0; axis < 3; ++axis) {
    const double height = 1 / length(toFractions.rows[axis]);
    double cells = height / width;
    lowest_[axis] = -kMostCells, highest_[axis] = kMostCells;
    if (images_.cell().periodic[axis]) {
      if (width > kMostImages * height) {
        throw std::invalid_argument("the cutoff is over ten times the width of the periodic cell");
      }
      cells = std::clamp(std::floor(cells), 1.0, 1e9);
      period_[axis] = static_cast<std::int64_t>(cells);
      reach_[axis] = static_cast<std::int64_t>(std::max(1.0, std::ceil(width / height)));
      lowest_[axis] = 0, highest_[axis] = cells - 1;
    }
    toCells_.rows[axis] = toFractions.rows[axis] * cells;
  }
}

/// Past the range of an index, doubles are many cells apart. Their bits number them in order, so that far
/// particles do not pile up in the last cell.
CellIndex SearchCells::farCellOf(Vec3d inCells, CellIndex clamped) const {
  for (int axis = 0; axis < 3; ++axis) {
    const double distance = std::abs(inCells[axis]);
    if (period_[axis] > 0 || !(distance > kMostCells)) continue;
    std::int64_t bits = 0;
    std::memcpy(&bits, &distance, sizeof bits);
    clamped[axis] = inCells[axis] < 0 ? -bits / 2 : bits / 2;
  }
  return clamped;
}

void regionsInReach(const SearchCells& cells, CellIndex cell, int regions, std::vector<int>& found) {
  found.clear();
  cells.forEachRun(cell, [&](CellIndex first, std::int64_t length, Vec3d) {
    // A run is shorter than a block, so its ends are in all the blocks that it touches.
    for (const CellIndex end : {first, first + CellIndex{length - 1, 0, 0}}) {
      const int region = regionOf(end, regions);
      if (std::find(found.begin(), found.end(), region) == found.end()) found.push_back(region);
    }
  });
}

}  // namespace myriad
