#pragma once

#include "Readers/Formats/TextRows.h"

namespace myriad {

/// The base of XYZ and GRO, whose frames state their number of rows but start with no keyword. Rows are
/// passed over unseen, so a frame that a crash has cut shows only in what follows it.
class CountedFrames : public FileTrajectory {
 public:
  using FileTrajectory::FileTrajectory;

 protected:
  struct Entry {
    std::uint64_t offset = 0, end = 0;
    RowIndex rows;
    std::optional<Cell> cell;  ///< of the lines after the rows
  };
  /// Where to look for the start of a frame: from the sound header at `from` on, but not at `failed`.
  struct Search {
    std::uint64_t from, failed;

    bool admits(std::uint64_t start) const { return start > from && start != failed; }
  };

  /// Finds the frames. To be called by the constructor of the final class.
  void index(const Monitor& monitor);
  /// Reads a frame from the first filled line on, and sets the `rows` and `cell` of `frames_.back()`.
  virtual FrameStamp scanFrame(LineReader& lines, const Monitor& monitor) = 0;
  /// The offset, which may lie inside a line, at which a restarted run has begun to write.
  virtual std::optional<std::uint64_t> findRestart(const Search& search) = 0;
  /// Whether a line that stands in the place of a header is one row too many.
  virtual bool isSurplusRow(std::string_view /*line*/) const { return false; }

  /// Throws if a row of the latest frame, from `first` on, has no position.
  void checkLatestRows(std::uint64_t first);

  std::vector<Entry> frames_;

 private:
  std::optional<std::uint64_t> recover(std::uint64_t failed, const ReadError& error, const Monitor& monitor);
  std::optional<std::string> faultOfLatestRows();
};

}  // namespace myriad
