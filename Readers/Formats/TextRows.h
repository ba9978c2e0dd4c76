#pragma once

#include "Readers/Formats/RowParser.h"
#include "Readers/Formats/RowScan.h"

namespace myriad {

constexpr const char* kOpenLine = "the last line has no line ending, so its last number may be cut short";

/// Thrown by the sink of `readTextRows`, which turns the row into a line number.
struct BadRow {
  std::uint64_t row;
  std::string cause;
};

/// Fills the chunk, whose rows are set, from whole lines. The text ends in a line feed and is padded.
using BlockParser = std::function<void(std::string_view text, Chunk&)>;

/// Overwrites with spaces what is not part of a value in whole lines.
using PunctuationBlanker = void (*)(char* text, std::size_t bytes);

/// Parses on all cores the blocks of `index` that hold requested rows.
void readTextBlocks(Input& input, const RowIndex& index, const Request& request, const BlockParser& parse,
                    const ChunkSink& sink, PunctuationBlanker blank = nullptr);

/// The same for rows of fields between white space.
void readTextRows(Input& input, const RowIndex& index, const RowLayout& layout, const Request& request,
                  const ChunkSink& sink, PunctuationBlanker blank = nullptr);

/// Throws `CutOff` if the file has ended after `found` rows of `count`.
void requireRows(LineReader& lines, std::uint64_t found, std::uint64_t count);

}  // namespace myriad
