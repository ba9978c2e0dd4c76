#pragma once

#include <optional>

#include "Core/Base/Cell.h"

namespace myriad {

/// Moves between the periodic images of a cell, which may be triclinic, partly periodic or flat.
class PeriodicImages {
 public:
  explicit PeriodicImages(const Cell& cell);
  /// The same, but open axes keep their vectors where they can, so that fractions tell what is inside a
  /// tilted cell.
  static PeriodicImages alongEdgesOf(const Cell& cell);

  /// False if the periodic vectors are not finite or not independent. No axis repeats then.
  bool isSound() const { return isSound_; }

  /// The given cell, but each open axis has a unit vector at right angles to the others.
  const Cell& cell() const { return cell_; }
  /// Takes a position's offset from the origin to multiples of those vectors.
  const Affine& toFractions() const { return toFractions_; }

  Vec3d fractionsOf(Vec3d p) const { return toFractions_.direction(p - cell_.origin); }

  /// The nearest whole numbers along the periodic axes, halves going down; 0 along the others, and for what
  /// is not finite or too large to tell.
  Vec3i wholeCells(Vec3d fractions) const {
    if (largest(absolute(fractions)) < 0.5) return {};
    const auto round = [&](int axis, double value) {
      if (!cell_.periodic[axis] || !(std::abs(value) < 1e9)) return 0;
      const auto truncated = static_cast<int>(value - 0.5);  // std::ceil is a call on plain x86-64
      return truncated + static_cast<int>(truncated < value - 0.5);
    };
    return {round(0, fractions.x), round(1, fractions.y), round(2, fractions.z)};
  }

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
