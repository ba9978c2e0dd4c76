#pragma once

#include <tuple>

#include "Core/Neighbors/NeighborSearch.h"
#include "Core/Neighbors/Parts.h"

namespace myriad {

/// Joins the first to the image of the second that is so many cells away.
struct FragmentLink {
  std::uint64_t first, second;
  Vec3i cells;

  auto key() const { return std::tie(first, second, cells.x, cells.y, cells.z); }
};

void removeRepeats(std::vector<FragmentLink>& links);

/// The parts of clusters that hang together within one zone, without crossing a periodic boundary.
struct Fragments {
  Buffer<std::uint32_t> numbers;  ///< for each owned particle; they rise with the fragments' first particles
  std::size_t count = 0;
  std::vector<FragmentLink> links;  ///< between particles, of which the second may be in the halo
};

Fragments findFragments(const NeighborSearch& search, std::size_t owned, double cutoff,
                        const Monitor& monitor);

}  // namespace myriad
