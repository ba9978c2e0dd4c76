#include "Readers/Writers/UprightCell.h"

namespace myriad {
namespace {

Cell cellAround(const OutputFrame& frame) {
  constexpr double kMargin = 0.5;
  Cell cell = frame.cell.value_or(Cell{});
  const Box bounds = frame.count > 0 ? frame.bounds : Box{{}, {}};
  for (int axis = 0; axis < 3; ++axis) {
    if (cell.vectors[axis] != Vec3d{}) continue;
    cell.periodic[axis] = false;
    cell.origin[axis] = bounds.lo[axis] - kMargin;
    cell.vectors[axis][axis] = bounds.hi[axis] - bounds.lo[axis] + 2 * kMargin;
  }
  return cell;
}

}  // namespace

UprightCell::UprightCell(const OutputFrame& frame, const Warn& warn) : cell(cellAround(frame)) {
  auto& [a, b, c] = cell.vectors;
  const double volume = dot(a, cross(b, c));
  if (!std::isnormal(volume)) throw std::runtime_error("the cell has no volume");
  if (volume < 0) cell.origin = cell.origin + c, c = c * -1;
  if (a.x > 0 && b.y > 0 && a.y == 0 && a.z == 0 && b.z == 0) return;
  const Vec3d x = normalized(a), z = normalized(cross(a, b));
  turn = {{x, cross(z, x), z}, {}};
  cell = cell.mappedBy(turn);
  a.y = a.z = b.z = 0;
  warn(
      "the format needs the cell's first vector along x and its second in the xy plane, so positions, "
      "velocities, "
      "forces, dipoles and displacements are turned with it");
}

}  // namespace myriad
