#include "Representations/Routes.h"

#include <cstring>
#include <numeric>

namespace myriad {

Routes::Routes(const Ranks& ranks, const Regions& regions, double halo, const ArrayView& positions,
               const unsigned char* ghosts, const std::vector<Bond>& bonds)
    : ranks_(ranks), bonds_(ranks.count()) {
  for (auto& lists : lists_) lists.resize(ranks.count());
  ranks.together([&] {
    routeParticles(regions, halo, positions, ghosts);
    routeBonds(regions, halo, positions, bonds);
  });
  exchangeCounts();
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
  Ranks::Lists<std::size_t> counts(ranks_.count());
  std::size_t longest = 0;
  for (int rank = 0; rank < ranks_.count(); ++rank) {
    for (const auto& lists : lists_) {
      counts[rank].push_back(lists[rank].size());
      longest = std::max(longest, lists[rank].size());
    }
  }
  counts = ranks_.exchange(std::move(counts));
  starts_.assign(1, 0);
  for (int kind = 0; kind < kKinds; ++kind) {
    for (const auto& from : counts) starts_.push_back(starts_.back() + from[kind]);
  }
  for (const std::size_t size : ranks_.gather(longest)) longestList_ = std::max(longestList_, size);
}

std::size_t Routes::countSent() const {
  std::size_t count = 0;
  for (const auto& lists : lists_) {
    for (int rank = 0; rank < ranks_.count(); ++rank) count += rank == ranks_.self() ? 0 : lists[rank].size();
  }
  return count;
}

void Routes::send(std::size_t recordBytes, const std::function<void(std::uint32_t, char*)>& read,
                  char* target) const {
  // In rounds, so that the buffers stay small beside the particles.
  constexpr std::size_t kRoundBytes = std::size_t{4} << 20, kLeastRecords = 4096;
  const std::size_t perRound = std::max(kLeastRecords, kRoundBytes / recordBytes / ranks_.count());
  for (std::size_t first = 0; first < longestList_; first += perRound) {
    for (int kind = 0; kind < kKinds; ++kind) {
      Ranks::Lists<char> records(ranks_.count());
      for (int rank = 0; rank < ranks_.count(); ++rank) {
        const std::vector<std::uint32_t>& list = lists_[kind][rank];
        const std::size_t count = std::min(perRound, list.size() - std::min(first, list.size()));
        records[rank].resize(count * recordBytes);
        for (std::size_t i = 0; i < count; ++i) read(list[first + i], &records[rank][i * recordBytes]);
      }
      records = ranks_.exchange(std::move(records));
      for (int rank = 0; rank < ranks_.count(); ++rank) {
        if (records[rank].empty()) continue;
        std::memcpy(target + (starts_[kind * ranks_.count() + rank] + first) * recordBytes,
                    records[rank].data(), records[rank].size());
      }
    }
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
