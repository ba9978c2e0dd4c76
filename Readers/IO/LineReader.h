#pragma once

#include <optional>
#include <vector>

#include "Core/Base/Monitor.h"
#include "Core/Base/Text.h"
#include "Readers/IO/Input.h"

namespace myriad {

constexpr std::size_t kMaxLineBytes = 1 << 24;
constexpr std::uint64_t kMaxParticles = std::uint64_t{1} << 40;

/// Cuts a run of text rows into blocks that threads and ranks can parse on their own.
struct RowIndex {
  static constexpr std::size_t kBlockBytes = 1 << 17;
  struct Mark {
    std::uint64_t offset, row;
  };
  std::vector<Mark> marks;  ///< the start of each block, then the end of the last

  std::uint64_t rows() const { return marks.empty() ? 0 : marks.back().row; }
  /// Adds the `count` rows that fill the bytes from `start` to `end`.
  void append(std::uint64_t start, std::uint64_t end, std::uint64_t count = 1);
  void append(const RowIndex& later);
};

/// Which lines count as rows. `Bare` ones end before a line with a colon, a "#", a zero byte or no ending.
enum class RowKind { Filled, Bare };

/// How much of a text can hold rows of this kind. A zero byte must come soon after the text.
std::size_t bytesForRows(std::string_view text, RowKind kind);

/// Passes up to `count` filled lines in a padded text, lowering `count`. Returns the end of the last one.
std::size_t passFilledLines(const char* text, std::size_t bytes, std::uint64_t& count);

/// Reads text forwards. A line stays valid until the next call.
class LineReader {
 public:
  explicit LineReader(Input& input, std::uint64_t offset = 0, Monitor monitor = {})
      : input_(input), monitor_(std::move(monitor)), bufferOffset_(offset), lineOffset_(offset) {}

  /// The next line, without its ending or a byte-order mark.
  std::optional<std::string_view> next();
  /// The next line that is not blank.
  std::optional<std::string_view> nextFilled();
  /// The same, leaving the line to be read again.
  std::optional<std::string_view> peekFilled();
  /// Makes the latest line the next one again.
  void putBack(std::string_view line) { next_ = line.data() - buffer_.data(); }
  /// These throw `CutOff` if there is no line, naming `what` should have come.
  std::string_view require(const std::string& what);
  std::string_view requireFilled(const std::string& what);

  /// Passes over `count` lines that are not blank, or all that are left, at the speed of memory.
  RowIndex skipRows(std::uint64_t count, RowKind kind = RowKind::Filled);

  void seek(std::uint64_t offset);
  std::uint64_t offset() const { return bufferOffset_ + next_; }
  std::uint64_t lineOffset() const { return lineOffset_; }
  /// Whether the latest line or row has no line ending, so may be cut off: the input ends, or turns to zeros.
  bool lineIsOpen() const { return open_; }
  Input& input() const { return input_; }

  /// These throw with the number of the latest line; `CutOff` if that line is open.
  [[noreturn]] void fail(const std::string& cause) const;
  double real(std::string_view word, const std::string& what) const;
  std::int64_t integer(std::string_view word, const std::string& what) const;
  std::uint64_t count(std::string_view word, const std::string& what) const;

 private:
  bool refill();
  std::string_view required(std::optional<std::string_view> line, const std::string& what) const;

  Input& input_;
  Monitor monitor_;
  std::vector<char> buffer_;
  std::uint64_t bufferOffset_, lineOffset_;
  std::size_t next_ = 0, end_ = 0, step_ = 1 << 12;
  bool open_ = false;
};

}  // namespace myriad
