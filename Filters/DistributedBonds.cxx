#include "Filters/DistributedBonds.h"

#include <numeric>
#include <stdexcept>

namespace myriad {
namespace {

/// A point of some rank. The order of these is that of the points in one process.
using Address = std::uint64_t;
Address addressOf(int rank, std::size_t point) { return static_cast<Address>(rank) << 32 | point; }
int rankOf(Address address) { return static_cast<int>(address >> 32); }
std::uint32_t pointOf(Address address) { return static_cast<std::uint32_t>(address); }

struct Traveller {
  Vec3d position;
  std::uint32_t point;
  float reach;
};

struct Link {
  Address first, second;
};

void checkCount(std::size_t points) {
  if (points > std::numeric_limits<std::uint32_t>::max())
    throw std::length_error("a rank has over 2^32 particles; use more ranks");
}

Ranks::Lists<Traveller> dealToRegions(const ArrayView& positions, const NeighborRule& rule, int regions) {
  checkCount(positions.count);
  const SearchCells cells(rule.cell, rule.cutoff);
  Ranks::Lists<Traveller> outgoing(regions);
  std::vector<int> targets;
  for (std::size_t i = 0; i < positions.count; ++i) {
    const Traveller traveller{positions.vectorAt(i), static_cast<std::uint32_t>(i),
                              rule.reaches ? rule.reaches[i] : std::numeric_limits<float>::infinity()};
    const std::optional<Vec3d> wrapped = cells.images().wrap(traveller.position);
    if (!wrapped || std::isnan(traveller.reach)) continue;
    regionsInReach(cells, cells.cellOf(*wrapped), regions, targets);
    for (const int region : targets) outgoing[region].push_back(traveller);
  }
  return outgoing;
}

/// The bonds that start in this region, ascending and listed by the rank of their first particle.
Ranks::Lists<Link> searchRegion(Ranks::Lists<Traveller>& arrived, NeighborRule rule, const Ranks& ranks,
                                const Monitor& monitor) {
  std::vector<Vec3d> positions;
  std::vector<float> reaches;
  std::vector<Address> addresses;
  std::vector<bool> owned;
  const SearchCells cells(rule.cell, rule.cutoff);
  for (int rank = 0; rank < ranks.count(); ++rank) {
    for (const Traveller& traveller : arrived[rank]) {
      positions.push_back(traveller.position);
      reaches.push_back(traveller.reach);
      addresses.push_back(addressOf(rank, traveller.point));
      const std::optional<Vec3d> wrapped = cells.images().wrap(traveller.position);
      owned.push_back(wrapped && regionOf(cells.cellOf(*wrapped), ranks.count()) == ranks.self());
    }
    arrived[rank] = std::vector<Traveller>();
  }
  rule.reaches = reaches.data();
  const Buffer<Bond> bonds =
      findBonds({positions.data(), ValueType::Float64, positions.size(), 3}, rule, monitor);
  Ranks::Lists<Link> links(ranks.count());
  for (std::size_t b = 0; b < bonds.size(); ++b) {
    const Link link{addresses[bonds[b].first], addresses[bonds[b].second]};
    if (owned[bonds[b].first]) links[rankOf(link.first)].push_back(link);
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
  checkCount(points + foreign.size());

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
  Ranks::Lists<Traveller> travellers = ranks.exchange(dealToRegions(positions, rule, ranks.count()));
  return numberLocally(ranks.exchange(searchRegion(travellers, rule, ranks, monitor)), positions.count,
                       ranks);
}

}  // namespace myriad
