#pragma once

#include "Core/Analysis/LocalAnalysis.h"
#include "Readers/Formats/Trajectory.h"

namespace myriad {

struct PackOptions {
  std::string output;
  bool mayReplace = false, lossless = false;
  std::set<std::string> skipped;        ///< arrays to leave out
  std::vector<LocalAnalysis> analyses;  ///< each gives an array, in place of any of its name
  bool isTwoDimensional = false;        ///< they ignore the cell's third vector
  /// For the particles being worked on. The tree's nodes take a further 0.3 bytes a particle.
  std::size_t memoryBytes = std::size_t{2} << 30;
  Monitor monitor;
};

/// Writes all frames as a store. A frame too large for memory goes through scratch files beside the output.
void pack(Trajectory& trajectory, PackOptions options);

}  // namespace myriad
