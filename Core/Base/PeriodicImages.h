#pragma once

#include <optional>

#include "Core/Base/Cell.h"

namespace myriad {

/// Moves between the periodic images of a cell, which may be triclinic, partly periodic or flat.
class PeriodicImages {
 public:
  explicit PeriodicImages(const Cell& cell);

  /// False if the periodic vectors are not finite or not independent. No axis repeats then.
  bool isSound() const { return isSound_; }

  /// The given cell, but each open axis has a unit vector at right angles to the others.
  const Cell& cell() const { return cell_; }
  /// Takes a position's offset from the origin to multiples of those vectors.
  const Affine& toFractions() const { return toFractions_; }

  /// The image of `p` in the cell; nothing if `p` is not finite or too far out to tell.
  std::optional<Vec3d> wrap(Vec3d p) const;

  /// The image of a difference of positions that is at most half the cell along each vector. That is the
  /// shortest one whenever the shortest is under half the cell's least width.
  Vec3d nearest(Vec3d difference) const {
    Vec3d cells = toFractions_.direction(difference);
    for (int axis = 0; axis < 3; ++axis) cells[axis] = cell_.periodic[axis] ? std::nearbyint(cells[axis]) : 0;
    return cells == Vec3d{} ? difference : difference - cell_.span(cells);
  }

 private:
  Cell cell_;
  Affine toFractions_;
  bool isSound_;
};

}  // namespace myriad
