#pragma once

#include <array>
#include <optional>

#include "Core/Base/Geometry.h"

namespace myriad {

/// The simulation cell: a parallelepiped. An axis whose vector is zero is never periodic, so `Cell{}` is open
/// space.
struct Cell {
  std::array<Vec3d, 3> vectors{};
  Vec3d origin;
  std::array<bool, 3> periodic{true, true, true};

  bool exists() const { return vectors != Cell{}.vectors; }
  bool repeatsAlong(int axis) const { return periodic[axis] && vectors[axis] != Vec3d{}; }

  /// The sum of the vectors, each taken so many times.
  Vec3d span(Vec3d times) const { return vectors[0] * times.x + vectors[1] * times.y + vectors[2] * times.z; }

  /// This cell, moved by `share` of the way to another.
  Cell towards(const Cell& other, double share) const {
    Cell cell = *this;
    for (int axis = 0; axis < 3; ++axis)
      cell.vectors[axis] = vectors[axis] + (other.vectors[axis] - vectors[axis]) * share;
    cell.origin = origin + (other.origin - origin) * share;
    return cell;
  }

  Cell mappedBy(const Affine& map) const {
    return {{map.direction(vectors[0]), map.direction(vectors[1]), map.direction(vectors[2])},
            map.point(origin),
            periodic};
  }

  /// LAMMPS's form: the corners of the untilted box, and the tilts xy, xz and yz.
  static Cell fromBox(Vec3d lo, Vec3d hi, Vec3d tilt = {}) {
    const Vec3d size = hi - lo;
    return {{{{size.x, 0, 0}, {tilt.x, size.y, 0}, {tilt.y, tilt.z, size.z}}}, lo};
  }

  /// Nine numbers, a vector after a vector. All zeros is how programs say that there is no cell.
  static std::optional<Cell> fromRows(const double* values, double scale = 1) {
    Cell cell;
    for (int i = 0; i < 9; ++i) cell.vectors[i / 3][i % 3] = values[i] * scale;
    if (std::all_of(values, values + 9, [](double value) { return value == 0; })) return std::nullopt;
    return cell;
  }

  /// From the lengths and the cosines of alpha, beta and gamma, with a along x and b in the xy plane.
  static std::optional<Cell> fromCosines(Vec3d lengths, Vec3d cosines) {
    const double sine = std::sqrt(1 - cosines.z * cosines.z);
    const double y = (cosines.x - cosines.y * cosines.z) / sine;
    const Vec3d c{cosines.y, y, std::sqrt(1 - cosines.y * cosines.y - y * y)};
    if (!(largest(lengths) > 0) || !isFinite(c)) return std::nullopt;
    return Cell{{{{lengths.x, 0, 0}, Vec3d{cosines.z, sine, 0} * lengths.y, c * lengths.z}}, {}};
  }

  static std::optional<Cell> fromAngles(Vec3d lengths, Vec3d degrees) {
    // As a sine, so that a right angle gives exactly 0.
    const auto cosine = [](double angle) { return std::sin((90 - angle) * kPi / 180); };
    return fromCosines(lengths, {cosine(degrees.x), cosine(degrees.y), cosine(degrees.z)});
  }
};

}  // namespace myriad
