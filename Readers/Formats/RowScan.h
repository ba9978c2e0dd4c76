#pragma once

#include <functional>

#include "Readers/IO/LineReader.h"

// Indexing long runs of rows on all cores. Whatever is unusual is left to the caller's line-by-line code.
namespace myriad {

/// How much of a text of whole lines is plain, and the rows in that part.
struct PlainPart {
  std::size_t bytes = 0;
  std::uint64_t rows = 0;
};
using BlockScanner = std::function<PlainPart(std::string_view)>;

/// Adds to `index` the plain blocks that follow in `lines`, up to `limit` rows in all, and moves past them.
/// Does nothing for a decoded input, which has to be read in order.
void scanAhead(LineReader& lines, RowIndex& index, std::uint64_t limit, const BlockScanner& scan);

/// `LineReader::skipRows`, but on all cores if there are many.
RowIndex indexRows(LineReader& lines, std::uint64_t count, RowKind kind = RowKind::Filled);

enum class LineKind { Row, Ignored, Unusual };

/// Adds the latest line to `index` as a row. Now and then it also adds all the lines after it that
/// `kindOf`, which must be safe on any thread, finds nothing unusual about.
template <class KindOf>
void addRows(LineReader& lines, RowIndex& index, std::uint64_t limit, const KindOf& kindOf) {
  constexpr std::uint64_t kRowsBetweenTries = 4096;
  index.append(lines.lineOffset(), lines.offset());
  if (index.rows() % kRowsBetweenTries != 0) return;
  scanAhead(lines, index, limit, [&](std::string_view text) {
    PlainPart part;
    while (part.bytes < text.size()) {
      const std::string_view line = text.substr(part.bytes, text.find('\n', part.bytes) - part.bytes);
      const LineKind kind = kindOf(line);
      if (kind == LineKind::Unusual) break;
      part.rows += kind == LineKind::Row;
      part.bytes += line.size() + 1;
    }
    return part;
  });
}

/// For rows that start with a number.
inline LineKind numberedRow(std::string_view line) {
  const std::size_t first = line.find_first_not_of(' ');
  return first != line.npos && isDigit(line[first]) ? LineKind::Row : LineKind::Unusual;
}

}  // namespace myriad
