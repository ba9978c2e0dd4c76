#pragma once

#include "Readers/Writers/Output.h"

namespace myriad {

/// A frame's cell as LAMMPS and GROMACS need it: right-handed, with its first vector along x and its second
/// in the xy plane. Where the frame has no vector, one that is not periodic spans the particles.
struct UprightCell {
  Cell cell;
  Affine turn;  ///< of the particles, about the origin of the coordinates

  /// Warns if the particles must turn.
  UprightCell(const OutputFrame& frame, const Warn& warn);
};

}  // namespace myriad
