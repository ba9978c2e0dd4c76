#pragma once

#include "Core/Base/ArrayView.h"
#include "Core/Base/IdIndex.h"
#include "Core/Base/PeriodicImages.h"
#include "Core/Base/Ranks.h"

namespace myriad {

[[noreturn]] void throwRepeatedId(std::int64_t id);

/// How often each particle has crossed the periodic boundaries since the first frame. Each frame is seen
/// once: its few crossings are kept, so the counts can be wound to any frame seen. All calls are collective.
class Crossings {
 public:
  std::size_t framesSeen() const { return crossingsInto_.size(); }

  /// The next frame. A particle is taken to have moved under half the cell since it was last seen.
  void see(const Ranks& ranks, const std::vector<std::int64_t>& ids, const ArrayView& positions,
           const PeriodicImages& images);

  /// The multiples of the cell's vectors that undo the jumps up to a frame that has been seen.
  std::vector<Vec3i> countsIn(const Ranks& ranks, std::size_t frame, const std::vector<std::int64_t>& ids);

 private:
  struct Track {
    Vec3f fractions;  ///< when it was last seen
    std::uint32_t lastFrame;
    Vec3i count;
  };
  struct Crossing {
    std::uint32_t track;
    Vec3i count;
  };

  IdIndex index_;
  std::vector<Track> tracks_;
  std::vector<std::vector<Crossing>> crossingsInto_;
  std::size_t framesCounted_ = 0;
};

}  // namespace myriad
