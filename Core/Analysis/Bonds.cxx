#include "Core/Analysis/Bonds.h"

#include <atomic>
#include <gemmi/elem.hpp>
#include <numeric>
#include <stdexcept>

#include "Core/Base/Threads.h"

namespace myriad {
namespace {

constexpr std::size_t kChunk = 2048;

[[noreturn]] void throwCrowded() {
  throw std::length_error(
      "particles would have over a hundred neighbours each; the cutoff is too long for their spacing, "
      "or many of them coincide");
}

/// The partners of each chunk of sites, one site after another. Sets `counts[i + 1]` for particle i.
std::vector<std::vector<std::uint32_t>> searchChunks(const NeighborSearch& search,
                                                     std::vector<std::size_t>& counts,
                                                     const Monitor& monitor) {
  const auto& sites = search.sites();
  const std::size_t mostBonds = std::max<std::size_t>(10'000'000, 64 * sites.size());
  if (search.cost() > 4.0 * 27 * mostBonds) throwCrowded();

  std::vector<std::vector<std::uint32_t>> partners((sites.size() + kChunk - 1) / kChunk);
  std::atomic<std::size_t> total{0};
  forEachInParallel(partners.size(), [&](std::size_t chunk, int thread) {
    if (total > mostBonds) return;
    if (thread == 0) monitor.progress(static_cast<double>(chunk) / static_cast<double>(partners.size()));
    std::vector<std::uint32_t> found, all;
    for (std::size_t s = chunk * kChunk; s < std::min(sites.size(), (chunk + 1) * kChunk); ++s) {
      const std::size_t after = sites[s].index + std::size_t{1};
      counts[after] = search.find(sites[s], after, found);
      all.insert(all.end(), found.data(), found.data() + counts[after]);
    }
    total += all.size();
    partners[chunk] = all;  // A copy has no spare capacity.
  });
  if (total > mostBonds) throwCrowded();
  return partners;
}

}  // namespace

Buffer<Bond> findBonds(const ArrayView& positions, const NeighborRule& rule, const Monitor& monitor) {
  const NeighborSearch search(positions, rule);
  std::vector<std::size_t> starts(positions.count + 1);
  const auto partners = searchChunks(search, starts, monitor);
  std::partial_sum(starts.begin(), starts.end(), starts.begin());

  Buffer<Bond> bonds(starts.back());
  const auto& sites = search.sites();
#pragma omp parallel for schedule(static) if (partners.size() > 1)
  for (std::size_t chunk = 0; chunk < partners.size(); ++chunk) {
    const std::uint32_t* partner = partners[chunk].data();
    for (std::size_t s = chunk * kChunk; s < std::min(sites.size(), (chunk + 1) * kChunk); ++s) {
      const std::uint32_t i = sites[s].index;
      for (std::size_t b = starts[i]; b < starts[i + std::size_t{1}]; ++b) bonds[b] = {i, *partner++};
    }
  }
  return bonds;
}

float covalentRadius(double atomicNumber) {
  const bool known = atomicNumber >= 1 && atomicNumber <= static_cast<int>(gemmi::El::Og) &&
                     atomicNumber == static_cast<int>(atomicNumber);
  return known ? gemmi::covalent_radius(static_cast<gemmi::El>(static_cast<int>(atomicNumber)))
               : std::numeric_limits<float>::quiet_NaN();
}

}  // namespace myriad
