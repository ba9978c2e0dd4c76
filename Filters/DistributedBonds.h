#pragma once

#include "Core/Analysis/Bonds.h"
#include "Core/Base/Ranks.h"

namespace myriad {

/// The bonds whose first particle is on this rank.
struct RankBonds {
  /// Indices from the number of local points upwards stand for the `borrowed` points, rank after rank.
  Buffer<Bond> bonds;
  /// For each rank, its points that these bonds end at.
  Ranks::Lists<std::uint32_t> borrowed;
};

/// Together and in rank order, the bonds that `findBonds` gives for all ranks' positions in rank order.
/// Collective; the cutoff and the cell must be the same everywhere.
RankBonds findBondsAcrossRanks(const Ranks& ranks, const ArrayView& positions, const NeighborRule& rule,
                               const Monitor& monitor);

}  // namespace myriad
