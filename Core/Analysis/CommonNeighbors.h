#pragma once

#include "Core/Neighbors/Neighbors.h"

namespace myriad {

// Adaptive common neighbour analysis (Stukowski 2012).

enum Structure : std::int16_t { kOtherStructure, kFcc, kHcp, kBcc, kIcosahedral };

/// How many of the nearest it takes to tell all structures.
constexpr int kStructureNeighbors = 14;

Structure structureOf(const Nearest& nearest);

/// What a shell of twelve makes of its centre.
Structure structureOfTwelve(const Neighbor* shell);

}  // namespace myriad
