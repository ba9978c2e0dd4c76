#pragma once

#include "Readers/Formats/Format.h"
#include "Readers/Formats/TextRows.h"

namespace myriad {

/// What stands before the rows of a frame.
struct DumpHeader {
  FrameStamp stamp;
  std::optional<std::uint64_t> count;
  std::optional<Cell> cell;
  std::string units, labels;
  bool isLocal = false;         ///< the rows are bonds or the like, and have no positions
  bool isOfOtherStyle = false;  ///< so that no later frame holds atoms either
};

/// How one kind of text dump is spelled.
struct DumpSyntax {
  /// Reads up to the rows, and sets at least the count and the cell. Throws at the first line that is wrong.
  void (*parseHeader)(LineReader& lines, DumpHeader& header);
  /// Where in `line` the frame after a damaged one starts, or `npos`.
  std::size_t (*findFrameStart)(std::string_view line, const DumpHeader& damaged);
  /// False for a line that holds any part of a header.
  bool (*isRow)(std::string_view line);
  /// For rows in brackets, which also show that a row is whole; else null.
  PunctuationBlanker blankPunctuation;
  std::string_view endMark;  ///< the line after the rows, if any
};

/// Leaves out damaged frames with a warning, unless no frame is whole.
TrajectoryPtr openTextDump(const InputPtr& input, const ParserOptions& options, const DumpSyntax& syntax);

/// The next line that is neither blank nor a comment.
std::optional<std::string_view> nextDumpLine(LineReader& lines);
/// The same, trimmed. Throws if the file ends before `what`, or the line has a hole of zeros.
std::string_view requireDumpLine(LineReader& lines, const std::string& what);

}  // namespace myriad
