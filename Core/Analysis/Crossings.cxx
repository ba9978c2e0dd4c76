#include "Core/Analysis/Crossings.h"

#include "Core/Base/Homes.h"

namespace myriad {

void throwRepeatedId(std::int64_t id) {
  throw std::runtime_error("several particles of one frame have the id " + std::to_string(id));
}

void Crossings::see(const Ranks& ranks, const std::vector<std::int64_t>& ids, const ArrayView& positions,
                    const PeriodicImages& images) {
  struct Sighting {
    std::int64_t id;
    Vec3f fractions;
  };
  std::vector<Sighting> own(positions.count);
#pragma omp parallel for
  for (std::size_t i = 0; i < own.size(); ++i)
    own[i] = {ids[i], images.fractionsOf(positions.vectorAt(i)).as<float>()};

  const auto frame = static_cast<std::uint32_t>(framesSeen());
  std::vector<Crossing> crossings;
  for (const auto& sightings : sendHome(ranks, std::move(own))) {
    for (const auto& [id, fractions] : sightings) {
      if (!isFinite(fractions)) continue;
      const std::uint32_t number = index_.add(id);
      if (number == tracks_.size()) tracks_.push_back({fractions, frame - 1, {}});
      Track& track = tracks_[number];
      if (track.lastFrame == frame) throwRepeatedId(id);
      const Vec3i count = images.wholeCells((track.fractions - fractions).as<double>());
      if (count != Vec3i{}) crossings.push_back({number, count});
      track.fractions = fractions, track.lastFrame = frame;
    }
  }
  crossingsInto_.push_back(std::move(crossings));
}

std::vector<Vec3i> Crossings::countsIn(const Ranks& ranks, std::size_t frame,
                                       const std::vector<std::int64_t>& ids) {
  const auto count = [&](std::size_t into, int sign) {
    for (const Crossing& one : crossingsInto_[into])
      tracks_[one.track].count = tracks_[one.track].count + one.count * sign;
  };
  while (framesCounted_ <= frame) count(framesCounted_++, 1);
  while (framesCounted_ > frame + 1) count(--framesCounted_, -1);
  return askHomes(ranks, ids, [&](std::int64_t id) {
    const std::uint32_t number = index_.find(id);
    return number == IdIndex::kAbsent ? Vec3i{} : tracks_[number].count;
  });
}

}  // namespace myriad
