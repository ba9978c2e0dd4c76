#include "Core/Base/PeriodicImages.h"

#include <vector>

namespace myriad {
namespace {

/// A unit vector at right angles to all of `others`, of which there are at most two.
Vec3d perpendicular(const std::vector<Vec3d>& others) {
  if (others.empty()) return {1, 0, 0};
  const Vec3d a = others[0];
  const Vec3d b = others.size() == 2                ? others[1]
                  : std::abs(a.z) < 0.9 * length(a) ? Vec3d{0, 0, 1}
                                                    : Vec3d{0, 1, 0};
  return normalized(others.size() == 2 ? cross(a, b) : cross(b, a));
}

Cell completed(const Cell& given) {
  Cell cell;
  std::vector<Vec3d> basis;
  for (int axis = 0; axis < 3; ++axis) {
    cell.periodic[axis] = given.repeatsAlong(axis);
    if (cell.periodic[axis]) basis.push_back(cell.vectors[axis] = given.vectors[axis]);
  }
  if (!basis.empty()) cell.origin = given.origin;
  for (int axis = 0; axis < 3; ++axis) {
    if (!cell.periodic[axis]) basis.push_back(cell.vectors[axis] = perpendicular(basis));
  }
  return cell;
}

Affine fromFractions(const Cell& cell) {
  const auto& [a, b, c] = cell.vectors;
  return {{{a.x, b.x, c.x}, {a.y, b.y, c.y}, {a.z, b.z, c.z}}, {}};
}

}  // namespace

PeriodicImages::PeriodicImages(const Cell& cell) : cell_(completed(cell)) {
  const double volumeIfSquare =
      length(cell_.vectors[0]) * length(cell_.vectors[1]) * length(cell_.vectors[2]);
  isSound_ = std::abs(fromFractions(cell_).determinant()) > 1e-9 * volumeIfSquare && isFinite(cell_.origin);
  if (!isSound_) cell_ = completed({});
  toFractions_ = fromFractions(cell_).inverse();
}

PeriodicImages PeriodicImages::alongEdgesOf(const Cell& cell) {
  PeriodicImages images(Cell{cell.vectors, cell.origin});
  if (!images.isSound_) return PeriodicImages(cell);
  for (int axis = 0; axis < 3; ++axis) images.cell_.periodic[axis] = cell.repeatsAlong(axis);
  return images;
}

std::optional<Vec3d> PeriodicImages::wrap(Vec3d p) const {
  if (!isFinite(p)) return std::nullopt;
  const Vec3d fractions = fractionsOf(p);
  for (int axis = 0; axis < 3; ++axis) {
    if (!cell_.periodic[axis] || (fractions[axis] >= 0 && fractions[axis] < 1)) continue;
    if (!(std::abs(fractions[axis]) < 1e12)) return std::nullopt;
    p = p - cell_.vectors[axis] * std::floor(fractions[axis]);
  }
  return p;
}

}  // namespace myriad
