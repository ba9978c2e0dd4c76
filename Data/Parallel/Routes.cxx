#include "Data/Parallel/Routes.h"

#include <cstring>
#include <numeric>

#include "Core/Base/Buffer.h"

#include "Core/Base/IdNumbers.h"

namespace myriad {

namespace {

void readRecords(const std::uint32_t* particles, std::size_t count, std::size_t recordBytes,
                 const std::function<void(std::uint32_t, char*)>& read, char* records) {
#pragma omp parallel for if (count > 1 << 14)
  for (std::size_t i = 0; i < count; ++i) read(particles[i], records + i * recordBytes);
}

}  // namespace

Routes::Routes(const Ranks& ranks, const Regions& regions, double halo, const ArrayView& positions,
               const unsigned char* ghosts, const std::vector<Bond>& bonds)
    : ranks_(ranks), bonds_(ranks.count()) {
  for (auto& lists : lists_) lists.resize(ranks.count());
  checkCountOfRank(positions.count);
  routeParticles(regions, halo, positions, ghosts);
  routeBonds(regions, halo, positions, bonds);
  exchangeCounts();
  checkCountOfRank(starts_.back());
}

void Routes::routeParticles(const Regions& regions, double halo, const ArrayView& positions,
                            const unsigned char* ghosts) {
  for (std::uint32_t i = 0; i < positions.count; ++i) {
    const Vec3d position = positions.vectorAt(i);
    if (!isFinite(position) || (ghosts && (ghosts[i] & 1))) continue;
    const int owner = regions.partOf(position);
    regions.forEachNear(position, halo,
                        [&](int rank) { lists_[rank == owner ? kOwned : kHalo][rank].push_back(i); });
  }
}

Routes::Place Routes::placeOf(std::uint32_t particle, int rank) {
  for (const Kind kind : {kOwned, kHalo}) {
    const std::vector<std::uint32_t>& list = lists_[kind][rank];
    const auto found = std::lower_bound(list.begin(), list.end(), particle);
    if (found != list.end() && *found == particle)
      return {kind, static_cast<std::uint32_t>(found - list.begin())};
  }
  lists_[kBondEnd][rank].push_back(particle);
  return {kBondEnd, static_cast<std::uint32_t>(lists_[kBondEnd][rank].size() - 1)};
}

void Routes::routeBonds(const Regions& regions, double halo, const ArrayView& positions,
                        const std::vector<Bond>& bonds) {
  std::vector<int> targets;
  for (const Bond& bond : bonds) {
    const Vec3d a = positions.vectorAt(bond[0]), b = positions.vectorAt(bond[1]);
    if (!isFinite(a + b)) continue;
    targets.clear();
    // Each half is drawn from its own end, also when it points across a periodic boundary.
    for (const Vec3d& end : {a, b}) {
      regions.forEachNear(end, halo + length(b - a) / 2, [&](int rank) { targets.push_back(rank); });
    }
    std::sort(targets.begin(), targets.end());
    targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
    for (const int rank : targets) bonds_[rank].push_back({placeOf(bond[0], rank), placeOf(bond[1], rank)});
  }
}

void Routes::exchangeCounts() {
  starts_.assign(1, 0);
  for (const auto& lists : lists_) {
    std::vector<std::uint64_t> counts;
    for (const auto& list : lists) counts.push_back(list.size());
    for (const std::uint64_t count : ranks_.transpose(counts)) starts_.push_back(starts_.back() + count);
  }
  for (const std::size_t count : ranks_.gather(countSent())) mostSent_ = std::max(mostSent_, count);
}

std::size_t Routes::countSent() const {
  std::size_t count = 0;
  for (const auto& lists : lists_) {
    for (int rank = 0; rank < ranks_.count(); ++rank) count += rank == ranks_.self() ? 0 : lists[rank].size();
  }
  return count;
}

void Routes::send(std::size_t recordBytes, const std::function<void(std::uint32_t, char*)>& read,
                  char* target, std::size_t roundBytes) const {
  // Each round takes the same share of every list. Both ends can work that out, so no sizes travel, and
  // records arrive in their final place.
  const std::size_t rounds = mostSent_ * recordBytes / roundBytes + 1;
  Buffer<char> outgoing((countSent() / rounds + kKinds * ranks_.count()) * recordBytes);
  for (std::size_t round = 0; round < rounds; ++round) {
    const auto partOf = [&](std::size_t count) {
      const std::size_t first = count * round / rounds;
      return std::pair{first, count * (round + 1) / rounds - first};
    };
    std::vector<Ranks::Message> sent, received;
    char* next = outgoing.data();
    for (std::size_t route = 0; route + 1 < starts_.size(); ++route) {
      const int rank = static_cast<int>(route % ranks_.count());
      const auto [firstIn, countIn] = partOf(starts_[route + 1] - starts_[route]);
      char* place = target + (starts_[route] + firstIn) * recordBytes;
      const std::vector<std::uint32_t>& list = lists_[route / ranks_.count()][rank];
      const auto [firstOut, countOut] = partOf(list.size());
      readRecords(list.data() + firstOut, countOut, recordBytes, read, rank == ranks_.self() ? place : next);
      if (rank == ranks_.self()) continue;
      sent.push_back({rank, next, countOut * recordBytes});
      received.push_back({rank, place, countIn * recordBytes});
      next += countOut * recordBytes;
    }
    ranks_.trade(sent, received);
  }
}

std::vector<Routes::Bond> Routes::sendBonds() const {
  const auto received = ranks_.exchange(bonds_);
  std::vector<Bond> bonds;
  for (int rank = 0; rank < ranks_.count(); ++rank) {
    const auto indexOf = [&](const Place& place) {
      return static_cast<std::uint32_t>(starts_[place.kind * ranks_.count() + rank] + place.index);
    };
    for (const auto& [a, b] : received[rank]) bonds.push_back({indexOf(a), indexOf(b)});
  }
  return bonds;
}

}  // namespace myriad
