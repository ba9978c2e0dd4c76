#pragma once

#include <array>
#include <vector>

#include "Readers/Formats/TprReader.h"

// A run input has parameters, and a list of atoms, for each kind of interaction that its GROMACS knew.
namespace myriad {

using AtomPairs = std::vector<std::array<std::uint32_t, 2>>;

void skipTprParameters(TprReader& reader);

/// Reads all the lists among `atoms` atoms. Returns each pair of the bonds, constraints and rigid waters
/// once.
AtomPairs readTprBonds(TprReader& reader, std::size_t atoms);

}  // namespace myriad
