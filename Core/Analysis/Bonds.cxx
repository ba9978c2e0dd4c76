#include "Core/Analysis/Bonds.h"

#include <atomic>
#include <gemmi/elem.hpp>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "Core/Base/Threads.h"
#include "Core/Neighbors/NeighborSearch.h"

namespace myriad {
namespace {

[[noreturn]] void throwCrowded() {
  throw std::length_error(
      "particles would have over a hundred neighbours each; the cutoff is too long for their spacing, "
      "or many of them coincide");
}

/// One thread's bonds: each particle, followed by its partners.
struct alignas(64) PartnerLists {
  static constexpr std::size_t kBlock = 1 << 20;
  std::vector<std::pair<Buffer<std::uint32_t>, std::size_t>> blocks;
  std::size_t uncounted = 0;

  /// Returns how many partners the particle has.
  std::size_t add(const Neighborhood& near, const float* reaches) {
    if (blocks.empty() || blocks.back().second + near.count + 2 > kBlock) blocks.emplace_back(kBlock, 0);
    const std::uint32_t particle = near.particle();
    std::uint32_t* const first = &blocks.back().first[blocks.back().second + 1];
    std::uint32_t* end = first;
    for (std::size_t k = 0; k < near.count; ++k) {
      const std::uint32_t other = *end = near.neighbor(k);
      // No branch: which of them pass cannot be predicted.
      const double longest = reaches ? reaches[particle] + reaches[other] : 0;
      const bool isShort = !reaches || dot(near.vectorTo(k), near.vectorTo(k)) <= longest * longest;
      end += static_cast<int>(other > particle) & static_cast<int>(isShort);
    }
    std::sort(first, end);
    const std::size_t count = std::unique(first, end) - first;  // several images may be in reach
    first[-1] = particle;
    blocks.back().second += count + 1;
    return count;
  }

  void writeTo(Bond* bonds, const std::size_t* starts) const {
    for (const auto& [block, used] : blocks) {
      for (std::size_t at = 0; at < used;) {
        const std::uint32_t particle = block[at++];
        for (std::size_t b = starts[particle]; b < starts[particle + std::size_t{1}]; ++b)
          bonds[b] = {particle, block[at++]};
      }
    }
  }
};

}  // namespace

Buffer<Bond> findBonds(const ArrayView& positions, const NeighborRule& rule, const Monitor& monitor,
                       std::size_t owned) {
  const std::size_t mostBonds = std::max<std::size_t>(10'000'000, 64 * positions.count);
  auto starts = Buffer<std::size_t>::filled(positions.count + 1, 0);
  std::vector<PartnerLists> lists(omp_get_max_threads());
  std::atomic<std::size_t> total{0};
  NeighborSearch(positions, owned, rule.cell, monitor)
      .forEachWithin(rule.cutoff, [&](const Neighborhood& near, int thread) {
        PartnerLists& own = lists[thread];
        own.uncounted += starts[near.particle() + std::size_t{1}] = own.add(near, rule.reaches);
        if (own.uncounted > 1 << 16 && (total += std::exchange(own.uncounted, 0)) > mostBonds) throwCrowded();
      });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  if (starts[positions.count] > mostBonds) throwCrowded();
  Buffer<Bond> bonds(starts[positions.count]);
  forEachInParallel(lists.size(), [&](std::size_t i, int) { lists[i].writeTo(bonds.data(), starts.data()); });
  return bonds;
}

float covalentRadius(double atomicNumber) {
  const bool known = atomicNumber >= 1 && atomicNumber <= static_cast<int>(gemmi::El::Og) &&
                     atomicNumber == static_cast<int>(atomicNumber);
  return known ? gemmi::covalent_radius(static_cast<gemmi::El>(static_cast<int>(atomicNumber)))
               : std::numeric_limits<float>::quiet_NaN();
}

}  // namespace myriad
