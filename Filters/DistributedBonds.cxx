#include "Filters/DistributedBonds.h"

#include <numeric>

#include "Core/Base/IdNumbers.h"
#include "Core/Neighbors/NeighborSearch.h"
#include "Core/Neighbors/Partition.h"

namespace myriad {
namespace {

/// A point of some rank. The order of these is that of the points in one process.
using Address = std::uint64_t;
Address addressOf(int rank, std::size_t point) { return static_cast<Address>(rank) << 32 | point; }
int rankOf(Address address) { return static_cast<int>(address >> 32); }
std::uint32_t pointOf(Address address) { return static_cast<std::uint32_t>(address); }

struct Link {
  Address first, second;
};

/// The bonds that start in this rank's zone, ascending and listed by the rank of their first particle.
Ranks::Lists<Link> searchZoneForBonds(const Ranks& ranks, const ArrayView& positions, NeighborRule rule,
                                      const Monitor& monitor) {
  checkCutoff(rule.cutoff, rule.cell);
  Partition partition(ranks, positions, rule.cell);
  partition.setHalo(rule.cutoff);
  const Buffer<Address> addresses =
      partition.fetch([&](std::size_t i) { return addressOf(ranks.self(), i); });
  const Buffer<float> reaches =
      partition.fetch([&](std::size_t i) { return rule.reaches ? rule.reaches[i] : HUGE_VALF; });
  rule.reaches = reaches.data();
  Ranks::Lists<Link> links(ranks.count());
  for (const Bond& bond : findBonds(partition.part().positions, rule, monitor, partition.part().owned)) {
    const Link link{addresses[bond.first], addresses[bond.second]};
    if (link.second < link.first) continue;  // the other zone has it too
    std::vector<Link>& list = links[rankOf(link.first)];
    auto place = list.end();
    while (place != list.begin() && place[-1].first == link.first && place[-1].second > link.second) --place;
    list.insert(place, link);
  }
  return links;
}

RankBonds numberLocally(const Ranks::Lists<Link>& links, std::size_t points, const Ranks& ranks) {
  std::vector<std::size_t> starts(points + 1);
  std::vector<Address> foreign;
  for (const auto& list : links) {
    for (const Link& link : list) {
      ++starts[pointOf(link.first) + std::size_t{1}];
      if (rankOf(link.second) != ranks.self()) foreign.push_back(link.second);
    }
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::sort(foreign.begin(), foreign.end());
  foreign.erase(std::unique(foreign.begin(), foreign.end()), foreign.end());
  checkCountOfRank(points + foreign.size());

  RankBonds result{Buffer<Bond>(starts.back()), Ranks::Lists<std::uint32_t>(ranks.count())};
  for (const Address address : foreign) result.borrowed[rankOf(address)].push_back(pointOf(address));
    // All the bonds of a point come from one region, in order.
#pragma omp parallel for schedule(dynamic)
  for (int region = 0; region < ranks.count(); ++region) {
    for (auto [first, second] : links[region]) {
      if (rankOf(second) != ranks.self())
        second = points + (std::lower_bound(foreign.begin(), foreign.end(), second) - foreign.begin());
      result.bonds[starts[pointOf(first)]++] = {pointOf(first), pointOf(second)};
    }
  }
  return result;
}

}  // namespace

RankBonds findBondsAcrossRanks(const Ranks& ranks, const ArrayView& positions, const NeighborRule& rule,
                               const Monitor& monitor) {
  if (ranks.count() == 1) return {findBonds(positions, rule, monitor), Ranks::Lists<std::uint32_t>(1)};
  return numberLocally(ranks.exchange(searchZoneForBonds(ranks, positions, rule, monitor)), positions.count,
                       ranks);
}

}  // namespace myriad
