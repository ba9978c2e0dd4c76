#pragma once

#include "Readers/Formats/RowLayout.h"

namespace myriad {

/// Thrown by the parser of a block of text; `readTextBlocks` turns the pointer into a line number.
struct BadText {
  const char* where;
  std::string cause;
};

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

/// Adds the wanted columns to `chunk` from a block of rows whose fields stand between white space.
/// Blank lines and trailing comments are passed over.
void parseRows(std::string_view text, const RowLayout& layout, const Request& request, Chunk& chunk);

}  // namespace myriad
