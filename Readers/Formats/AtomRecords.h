#pragma once

#include "Readers/Formats/Trajectory.h"

// What GRO, PDB, mmCIF and PSF have in common: named atoms in residues.
namespace myriad {

/// A column that a PDB chunk may have beside `element`, with `AtomLabel::startsEarly` as 0 or 1.
inline const std::string kNameStartsEarly = "name starts early";

/// Adds `element` to the chunk from a text column.
void addElementsOfTexts(Chunk& chunk, const ChunkColumn& symbols,
                        const std::function<int(std::string_view)>& elementOf);

/// The `t=` and `step=` that GROMACS puts in titles.
FrameStamp stampFromTitle(std::string_view title);

}  // namespace myriad
