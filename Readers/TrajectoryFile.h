#pragma once

#include "Core/Base/Ranks.h"
#include "Readers/Store/StoreWriter.h"
#include "Readers/Writers/Output.h"

class vtkDataObject;

namespace myriad {

/// A text file of frames, which the first rank writes for all. The target stays as it is until `finish`.
/// Every call is collective.
class TrajectoryFile {
 public:
  TrajectoryFile(const std::string& path, const OutputFormat& format, Ranks ranks, Warn warn);

  void addFrame(vtkDataObject* data);
  void finish();

 private:
  using TextSink = std::function<void(std::string_view)>;

  void numberElements(const std::vector<int>& own);
  void append(std::string_view text);
  /// Appends what `print` gives on each rank, in the order of the ranks.
  void appendInTurn(const std::function<void(const TextSink&)>& print);

  const OutputFormat& format_;
  Ranks ranks_;
  Warn warn_;
  std::optional<PendingFile> file_;
  std::uint64_t end_ = 0;
  std::size_t frames_ = 0;
  std::map<int, int> typeOfElement_;
};

}  // namespace myriad
