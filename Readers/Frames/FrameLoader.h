#pragma once

#include <map>

#include "Readers/Frames/Frame.h"

namespace myriad {

/// Sends a message to all ranks, and returns those of all ranks in their order.
using AllGather = std::function<std::vector<std::string>(const std::string&)>;

struct LoadOptions {
  std::size_t piece = 0, pieces = 1;
  std::set<std::string> skipped;
  bool sortById = false;  ///< within the piece
  Monitor monitor;
  /// If set, all ranks must call `load` together. They then get the same types and names, and the same error.
  AllGather allGather;
};

/// Collects the chunks of a frame into arrays of the narrowest types that lose nothing. It remembers types
/// and the numbers it gave to names, so that neither flickers from frame to frame.
class FrameLoader {
 public:
  Frame load(Trajectory& trajectory, std::size_t frame, const LoadOptions& options);

  /// Takes the place of `load` on a rank that cannot even start, so that the others do not wait for it.
  [[noreturn]] static void failTogether(const std::string& message, const LoadOptions& options);

 private:
  Frame loadPiece(Trajectory& trajectory, std::size_t frame, const LoadOptions& options);
  bool widen(const std::string& column, ValueType type);
  void numberNames(Array& array, const std::set<std::string>& names);

  std::map<std::string, ValueType> widened_;
  std::map<std::string, std::vector<std::string>> names_;
};

}  // namespace myriad
