#pragma once

#include "Core/Neighbors/Neighbors.h"

namespace myriad {

/// Kelchner et al. (1998), as LAMMPS computes it: of all pairs of N neighbours, the sum of the N/2 least
/// squares of their summed vectors. N is even.
float centrosymmetryOf(const Nearest& nearest);

}  // namespace myriad
