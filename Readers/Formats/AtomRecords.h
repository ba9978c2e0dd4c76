#pragma once

#include "Readers/Formats/RowParser.h"
#include "Readers/IO/Decimals.h"
#include "Readers/IO/Text.h"

// What GRO, PDB and PSF have in common: named atoms in residues, and for the first two, fixed columns.
namespace myriad {

/// Fills the zeros of the chunk's `element` with guesses from its `name` and `residue_name`.
void guessElements(Chunk& chunk);

/// The `t=` and `step=` that GROMACS puts in titles.
FrameStamp stampFromTitle(std::string_view title);

/// The values of a column of the chunk, newly added; null if it is not wanted.
inline double* addIfWanted(Chunk& chunk, const Request& request, const std::string& name,
                           int components = 1) {
  return request.wants(name) ? chunk.add(name, components).values : nullptr;
}

/// A text column that is filled a row at a time, or not at all.
class TextTarget {
 public:
  TextTarget(Chunk& chunk, const std::string& name, bool wanted)
      : column_(wanted ? &chunk.add(name) : nullptr) {}
  void set(std::size_t row, std::string_view text) const {
    if (column_) column_->values[row] = column_->texts.code(trimmed(text));
  }

 private:
  ChunkColumn* column_;
};

/// Three numbers of equal width in fixed columns of a block's line, where they may touch.
inline void parseFixedVector(std::string_view line, std::size_t start, std::size_t width, double scale,
                             ChunkColumn& column, std::size_t row) {
  if (line.size() < start + 3 * width)
    throw BadText{line.data(), "the line is too short to hold the " + column.name};
  std::uint64_t digits = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const std::string_view field(line.data() + start + axis * width, width);
    double value;
    if (!readPaddedDecimal(field, value, digits)) {
      value = parseField(trimmed(field), "the " + column.name + " in its fixed columns", column.precise);
    }
    column.values[3 * row + axis] = value * scale;
  }
  column.precise |= digits >= kFloatDigitsLimit;
}

/// Undoes an editor's tabs in a line whose decimal points belong at `firstPoint` and twice more, `width`
/// apart. The result is padded. Throws `BadText` if no reading of the tabs puts the points there.
std::string withoutTabs(std::string_view line, std::size_t firstPoint, std::size_t width);

/// Calls `parse(line, row)` for the lines of a block that `isRow` accepts, without their tabs.
template <class IsRow, class Parse>
void parseFixedLines(std::string_view text, std::size_t rows, std::size_t firstPoint, std::size_t width,
                     const IsRow& isRow, const Parse& parse) {
  const bool hasTabs = text.find('\t') != text.npos;
  for (std::size_t row = 0; row < rows;) {
    std::string_view line = takeLine(text);
    if (!isRow(line)) continue;
    while (!line.empty() && !isInk(line.back())) line.remove_suffix(1);
    if (!hasTabs || line.find('\t') == line.npos) {
      parse(line, row++);
      continue;
    }
    const std::string spaced = withoutTabs(line, firstPoint, width);
    try {
      parse(std::string_view(spaced.data(), spaced.size() - kScanPadding), row++);
    } catch (const BadText& bad) {
      throw BadText{line.data(), bad.cause};
    }
  }
}

/// Tab stops every `stop` columns.
std::string expandTabs(std::string_view line, std::size_t stop);

}  // namespace myriad
