#pragma once

#include "Core/Base/ArrayView.h"
#include "Core/Base/IdNumbers.h"
#include "Core/Base/PeriodicImages.h"
#include "Core/Base/Ranks.h"

namespace myriad {

/// How often each particle has crossed the periodic boundaries since the first frame. Each frame is seen
/// once: its few crossings are kept, so the counts can be wound to any frame seen. All calls are collective.
class Crossings {
 public:
  std::size_t framesSeen() const { return crossingsInto_.size(); }

  /// The next frame. A particle is taken to have moved under half the cell since it was last seen.
  void see(const Ranks& ranks, const ArrayView& ids, const ArrayView& positions,
           const PeriodicImages& images);

  /// The multiples of the cell's vectors that undo the jumps up to a frame that has been seen.
  Buffer<Vec3i> countsIn(const Ranks& ranks, std::size_t frame, const ArrayView& ids);

 private:
  struct Track {
    Vec3f fractions;  ///< when it was last seen
    std::uint32_t lastFrame;
  };
  struct Crossing {
    std::uint32_t track;
    Vec3i count;
  };

  template <class SightingAt>
  std::size_t followKnown(std::size_t count, const SightingAt& sightingAt, const PeriodicImages& images);
  template <class SightingAt>
  void addNew(std::size_t count, const SightingAt& sightingAt, std::size_t unknown);

  IdNumbers numbers_;
  Buffer<Track> tracks_;
  Buffer<Vec3i> counts_;
  std::vector<std::vector<Crossing>> crossingsInto_;
  std::size_t framesCounted_ = 0;
};

}  // namespace myriad
