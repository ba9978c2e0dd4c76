#include "Core/Analysis/Crossings.h"

#include "Core/Base/Homes.h"
#include "Core/Base/Threads.h"

namespace myriad {

/// Returns how many are not known.
template <class SightingAt>
std::size_t Crossings::followKnown(std::size_t count, const SightingAt& sightingAt,
                                   const PeriodicImages& images) {
  constexpr std::size_t kChunk = 1 << 15;
  const auto frame = static_cast<std::uint32_t>(framesSeen());
  Ranks::Lists<Crossing> crossings(count / kChunk + 1);
  std::atomic<std::size_t> unknown{0};
  forEachInParallel(crossings.size(), [&](std::size_t chunk, int) {
    std::size_t missed = 0;
    for (std::size_t i = chunk * kChunk, end = std::min(count, i + kChunk); i < end; ++i) {
      const auto [id, fractions] = sightingAt(i);
      const std::uint32_t number = numbers_.find(id);
      missed += number == IdNumbers::kAbsent;
      if (number == IdNumbers::kAbsent || !isFinite(fractions)) continue;
      Track& track = tracks_[number];
      if (__atomic_exchange_n(&track.lastFrame, frame, __ATOMIC_RELAXED) == frame) throwRepeatedId(id);
      const Vec3i cells = images.wholeCells((track.fractions - fractions).template as<double>());
      if (cells != Vec3i{}) crossings[chunk].push_back({number, cells});
      track.fractions = fractions;
    }
    unknown += missed;
  });
  crossingsInto_.push_back(Ranks::joined(std::move(crossings)));
  return unknown;
}

template <class SightingAt>
void Crossings::addNew(std::size_t count, const SightingAt& sightingAt, std::size_t unknown) {
  const std::size_t known = numbers_.size();
  numbers_.reserve(known + unknown), tracks_.grow(known + unknown, known),
      counts_.grow(known + unknown, known);
  for (std::size_t i = 0; i < count; ++i) {
    const auto [id, fractions] = sightingAt(i);
    if (!isFinite(fractions)) continue;
    const std::size_t next = numbers_.size(), number = numbers_.add(id);
    if (number < known) continue;
    if (number < next) throwRepeatedId(id);
    tracks_[number] = {fractions, static_cast<std::uint32_t>(framesSeen() - 1)}, counts_[number] = {};
  }
}

void Crossings::see(const Ranks& ranks, const ArrayView& ids, const ArrayView& positions,
                    const PeriodicImages& images) {
  struct Sighting {
    std::int64_t id;
    Vec3f fractions;
  };
  const auto sight = [&](std::size_t i) {
    return Sighting{ids.wholeAt(i), images.fractionsOf(positions.vectorAt(i)).as<float>()};
  };
  workAtHome(ranks, positions.count, sight, [&](std::size_t count, const auto& sightingAt) {
    const bool isFirst = numbers_.size() == 0;
    const std::size_t unknown = followKnown(isFirst ? 0 : count, sightingAt, images) + (isFirst ? count : 0);
    if (unknown > 0) addNew(count, sightingAt, unknown);
  });
}

Buffer<Vec3i> Crossings::countsIn(const Ranks& ranks, std::size_t frame, const ArrayView& ids) {
  const auto count = [&](std::size_t into, int sign) {
    for (const Crossing& one : crossingsInto_[into])
      counts_[one.track] = counts_[one.track] + one.count * sign;
  };
  while (framesCounted_ <= frame) count(framesCounted_++, 1);
  while (framesCounted_ > frame + 1) count(--framesCounted_, -1);
  return askHomes(ranks, ids, [&](std::int64_t id) {
    const std::uint32_t number = numbers_.find(id);
    return number == IdNumbers::kAbsent ? Vec3i{} : counts_[number];
  });
}

}  // namespace myriad
