#pragma once

#include "Readers/Formats/Trajectory.h"

namespace myriad {

/// Finds the frame that says most about a run whose number of particles changes, as in deposition or pouring.
class FullestFrame {
 public:
  /// That frame, if it has over twice the particles of `frame`.
  std::optional<std::size_t> fullerThan(Trajectory& trajectory, std::size_t frame);

 private:
  std::optional<std::size_t> fullest_;
  std::uint64_t most_ = 0;
};

}  // namespace myriad
