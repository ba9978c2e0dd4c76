#pragma once

#include "Readers/Formats/Trajectory.h"

// What the formats of biomolecules have in common: named atoms in residues.
namespace myriad {

/// A column that a PDB chunk may have beside `element`, with `AtomLabel::startsEarly` as 0 or 1.
inline const std::string kNameStartsEarly = "name starts early";

/// Adds `element` to the chunk from a text column.
void addElementsOfTexts(Chunk& chunk, const ChunkColumn& symbols,
                        const std::function<int(std::string_view)>& elementOf);

/// Adds `element` from `mass`. Among light atoms `name` must agree: a hydrogen that was given a mass of 4 is
/// no helium, and a united CH2 no nitrogen.
void addElementsByMass(Chunk& chunk);

/// The `t=` and `step=` that GROMACS puts in titles.
FrameStamp stampFromTitle(std::string_view title);

}  // namespace myriad
