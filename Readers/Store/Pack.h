#pragma once

#include "Readers/Formats/Trajectory.h"

namespace myriad {

struct PackOptions {
  std::string output;
  bool mayReplace = false, lossless = false;
  std::set<std::string> skipped;  ///< arrays to leave out
  /// For the particles being worked on. The tree's nodes take a further 0.3 bytes a particle.
  std::size_t memoryBytes = std::size_t{2} << 30;
  Monitor monitor;
};

/// Writes all frames as a store. A frame too large for memory goes through scratch files beside the output.
void pack(Trajectory& trajectory, const PackOptions& options);

}  // namespace myriad
