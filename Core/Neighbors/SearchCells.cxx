#include "Core/Neighbors/SearchCells.h"

#include <stdexcept>

namespace myriad {
namespace {

constexpr double kMostSearchCells = 1e18;
constexpr double kMostImages = 10;  // each way along an axis

/// A unit vector at right angles to all of `others`, of which there are at most two.
Vec3d perpendicular(const std::vector<Vec3d>& others) {
  if (others.empty()) return {1, 0, 0};
  const Vec3d a = others[0];
  const Vec3d b = others.size() == 2                ? others[1]
                  : std::abs(a.z) < 0.9 * length(a) ? Vec3d{0, 0, 1}
                                                    : Vec3d{0, 1, 0};
  return normalized(others.size() == 2 ? cross(a, b) : cross(b, a));
}

}  // namespace

SearchCells::SearchCells(const Cell& cell, double cutoff) {
  if (!(cutoff > 0) || !std::isnormal(cutoff))
    throw std::invalid_argument("the cutoff must be a positive, finite length");
  bool periodic[3];
  std::vector<Vec3d> basis;
  for (int axis = 0; axis < 3; ++axis) {
    periodic[axis] = cell.periodic[axis] && cell.vectors[axis] != Vec3d{};
    if (periodic[axis]) basis.push_back(vectors_[axis] = cell.vectors[axis]);
  }
  if (!basis.empty()) origin_ = cell.origin;
  Affine fromFractions;
  double volumeIfSquare = 1;
  for (int axis = 0; axis < 3; ++axis) {
    if (!periodic[axis]) basis.push_back(vectors_[axis] = perpendicular(basis));
    for (int row = 0; row < 3; ++row) fromFractions.rows[row][axis] = vectors_[axis][row];
    volumeIfSquare *= length(vectors_[axis]);
  }
  if (!(std::abs(fromFractions.determinant()) > 1e-9 * volumeIfSquare) || !isFinite(origin_)) {
    throw std::invalid_argument("the periodic cell is flat or not finite");
  }
  toFractions_ = fromFractions.inverse();

  // The margin lets rounding hide no pair at the cutoff itself; the floor keeps cell indices in range.
  const double width = std::max(cutoff * (1 + 1e-6), 1e-12);
  for (int axis = 0; axis < 3; ++axis) {
    const double height = 1 / length(toFractions_.rows[axis]);
    double cells = height / width;
    lowest_[axis] = -kMostSearchCells, highest_[axis] = kMostSearchCells;
    if (periodic[axis]) {
      if (width > kMostImages * height) {
        throw std::invalid_argument("the cutoff is over ten times the width of the periodic cell");
      }
      cells = std::clamp(std::floor(cells), 1.0, 1e9);
      period_[axis] = static_cast<std::int64_t>(cells);
      reach_[axis] = static_cast<std::int64_t>(std::max(1.0, std::ceil(width / height)));
      lowest_[axis] = 0, highest_[axis] = cells - 1;
    }
    toCells_.rows[axis] = toFractions_.rows[axis] * cells;
  }
}

std::optional<Vec3d> SearchCells::wrap(Vec3d p) const {
  if (!isFinite(p)) return std::nullopt;
  const Vec3d fractions = toFractions_.direction(p - origin_);
  for (int axis = 0; axis < 3; ++axis) {
    if (period_[axis] == 0 || (fractions[axis] >= 0 && fractions[axis] < 1)) continue;
    if (!(std::abs(fractions[axis]) < 1e12)) return std::nullopt;
    p = p - vectors_[axis] * std::floor(fractions[axis]);
  }
  return p;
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
