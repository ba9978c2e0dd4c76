#include "Core/Neighbors/Partition.h"

#include "Core/Base/GlobalMeasures.h"
#include "Core/Base/IdNumbers.h"

namespace myriad {

Partition::Partition(const Ranks& ranks, const ArrayView& positions, const Cell& cell,
                     const std::uint8_t* ghosts)
    : Parts(ranks, cell,
            Regions::samplesOver(ranks, positions.first(ranks.count() > 1 ? positions.count : 0)),
            ranks.count()),
      given_(positions),
      ghosts_(ghosts),
      isWhole_(ranks.count() == 1 && !ghosts) {
  checkCountOfRank(positions.count);
  if (isWhole_) return;
  const auto zoneOf = Buffer<int>::generate(
      positions.count, [&](std::size_t i) { return zones().zoneOf(positions.vectorAt(i)); });
  Ranks::Lists<std::uint32_t> owned(ranks.count()), copies(ranks.count());
  for (std::uint32_t i = 0; i < positions.count; ++i) (isCopy(i) ? copies : owned)[zoneOf[i]].push_back(i);
  owned_ = routeOf(std::move(owned)), copies_ = routeOf(std::move(copies));
}

double Partition::spacing() const { return globalSpacing(ranks(), given_); }

void Partition::setHalo(double width) {
  if (isWhole_) return;
  Ranks::Lists<std::uint32_t> halo(ranks().count());
  std::vector<int> near;
  for (std::uint32_t i = 0; i < given_.count; ++i) {
    if (isCopy(i)) continue;
    zones().othersNear(given_.vectorAt(i), zones().zoneOf(given_.vectorAt(i)), width, near);
    for (const int zone : near) halo[zone].push_back(i);
  }
  halo_ = routeOf(std::move(halo));
  checkCountOfRank(owned_.arriving() + halo_.arriving());
  positions_ = {};
  positions_ = fetch([&](std::size_t i) { return given_.vectorAt(i); });
  findOriginals();
}

Parts::Part Partition::part() const {
  if (isWhole_) return {given_, given_.count};
  return {ArrayView::ofVectors(positions_.data(), positions_.size()), owned_.arriving()};
}

/// A copy does not say where it is from, but has the position of its original.
void Partition::findOriginals() {
  Buffer<std::int64_t> marks(copies_.arriving());
  send(
      copies_, [&](std::size_t i) { return hashOf(given_.vectorAt(i)); }, marks.data());
  IdNumbers copied;
  for (const std::int64_t mark : marks) copied.add(mark);
  std::vector<std::uint32_t> rows(copied.size(), IdNumbers::kAbsent);
  for (std::uint32_t i = 0; !rows.empty() && i < owned_.arriving(); ++i) {
    const std::uint32_t number = copied.find(static_cast<std::int64_t>(hashOf(positions_[i])));
    if (number != IdNumbers::kAbsent) rows[number] = i;
  }
  originals_.clear();
  for (const std::int64_t mark : marks) originals_.push_back(rows[copied.find(mark)]);
}

Partition::Route Partition::routeOf(Ranks::Lists<std::uint32_t> rows) const {
  Route route;
  std::vector<std::uint64_t> sizes;
  for (const auto& list : rows)
    sizes.push_back(list.size()), route.sent.push_back(route.sent.back() + list.size());
  for (const std::uint64_t size : ranks().transpose(sizes))
    route.received.push_back(route.received.back() + size);
  route.rows = Ranks::joined(std::move(rows));
  return route;
}

void Partition::trade(const void* from, const std::vector<std::size_t>& sent, void* to,
                      const std::vector<std::size_t>& received, std::size_t bytes) const {
  std::vector<Ranks::Message> outgoing, incoming;
  for (int rank = 0; rank < ranks().count(); ++rank) {
    const auto message = [&](const void* all, const std::vector<std::size_t>& starts) {
      return Ranks::Message{rank, static_cast<char*>(const_cast<void*>(all)) + starts[rank] * bytes,
                            (starts[rank + 1] - starts[rank]) * bytes};
    };
    const Ranks::Message out = message(from, sent), in = message(to, received);
    if (rank == ranks().self()) {
      std::memcpy(in.data, out.data, in.size);
    } else {
      outgoing.push_back(out), incoming.push_back(in);
    }
  }
  ranks().trade(outgoing, incoming);
}

}  // namespace myriad
