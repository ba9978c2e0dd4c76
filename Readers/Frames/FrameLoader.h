#pragma once

#include <map>

#include "Core/Base/Ranks.h"
#include "Readers/Frames/Frame.h"

namespace myriad {

struct LoadOptions {
  std::size_t piece = 0, pieces = 1;
  std::set<std::string> skipped;
  bool sortById = false;  ///< within the piece
  Monitor monitor;
  /// All of them must call `load` inside `Ranks::together`. They then get the same types and names.
  Ranks ranks;
};

/// Collects the chunks of a frame into arrays of the narrowest types that lose nothing. It remembers types
/// and the numbers it gave to names, so that neither flickers from frame to frame.
class FrameLoader {
 public:
  Frame load(Trajectory& trajectory, std::size_t frame, const LoadOptions& options);

 private:
  Frame loadPiece(Trajectory& trajectory, std::size_t frame, const LoadOptions& options);
  bool widen(const std::string& column, ValueType type);
  void numberNames(Array& array, const std::set<std::string>& names);

  std::map<std::string, ValueType> widened_;
  std::map<std::string, std::vector<std::string>> names_;
};

}  // namespace myriad
