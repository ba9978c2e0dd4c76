#pragma once

#include "Readers/Formats/RowLayout.h"
#include "Readers/IO/LineReader.h"

namespace myriad {

/// Thrown by the parser of a block; `readTextBlocks` turns the pointer into a line number.
struct BadText {
  const char* where;
  std::string cause;
};

/// Fills the chunk, whose rows are set, from whole lines. The text ends in a line feed and is padded.
using BlockParser = std::function<void(std::string_view text, Chunk&)>;

/// Parses on all cores the blocks of `index` that hold requested rows.
void readTextBlocks(Input& input, const RowIndex& index, const Request& request, const BlockParser& parse,
                    const ChunkSink& sink);

/// The same for rows of fields between white space. Blank lines and trailing comments are passed over.
void readTextRows(Input& input, const RowIndex& index, const RowLayout& layout, const Request& request,
                  const ChunkSink& sink);

/// Takes the first line off a block.
inline std::string_view takeLine(std::string_view& text) {
  const std::size_t end = text.find('\n');
  if (end == text.npos)
    throw BadText{text.data(), "the file has changed since it was opened; use Reload Files"};
  const std::string_view line = text.substr(0, end);
  text.remove_prefix(end + 1);
  return line;
}

/// The slow path of a number in a block. Throws `BadText` if `word` is none.
double parseField(std::string_view word, std::string_view label, bool& precise);

/// A number in fixed columns of a block's line, where the next field may touch it.
inline double parseFixed(std::string_view line, std::size_t start, std::size_t width, std::string_view label,
                         bool& precise) {
  const std::string_view word = trimmed(slice(line, start, width));
  if (word.empty()) throw BadText{line.data(), "the line has no value for " + std::string(label)};
  double value = 0;
  std::uint64_t digits = 0;
  if (scanDecimal(word.data(), value, digits) != word.data() + word.size())
    return parseField(word, label, precise);
  precise |= digits >= kFloatDigitsLimit;
  return value;
}

/// The base of text formats whose frames are a header and a stated number of rows.
class CountedTextTrajectory : public FileTrajectory {
 public:
  using FileTrajectory::FileTrajectory;

 protected:
  struct Entry {
    std::uint64_t offset = 0;
    RowIndex rows;
  };
  struct Preamble {
    FrameStamp stamp;
    std::uint64_t count = 0;
  };

  /// Finds the frames. To be called by the constructor of the final class.
  void index(const Monitor& monitor);
  /// Reads up to the rows of the next frame; nothing if only blank lines are left.
  virtual std::optional<Preamble> scanPreamble(LineReader& lines) = 0;
  /// Reads what follows the rows, and decides about a last line that has no ending.
  virtual void scanEnd(LineReader& lines, const Monitor& monitor) = 0;
  /// Throws if a row of `frame`, from `first` on, is malformed.
  void checkRows(std::size_t frame, std::uint64_t first, std::uint64_t end = UINT64_MAX);

  std::vector<Entry> frames_;

 private:
  bool scanFrame(LineReader& lines, const Monitor& monitor);
};

}  // namespace myriad
