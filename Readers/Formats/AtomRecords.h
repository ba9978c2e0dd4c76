#pragma once

#include "Readers/Formats/Trajectory.h"

// What GRO, PDB and PSF have in common: named atoms in residues.
namespace myriad {

/// Fills the zeros of the chunk's `element` with guesses from its `name` and `residue_name`.
void guessElements(Chunk& chunk);

/// The `t=` and `step=` that GROMACS puts in titles.
FrameStamp stampFromTitle(std::string_view title);

}  // namespace myriad
