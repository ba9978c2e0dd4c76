#pragma once

#include <deque>

#include "Core/Base/Text.h"
#include "Readers/Formats/RowParser.h"
#include "Readers/IO/DecimalBatch.h"

namespace myriad {

/// The rows of a block of GRO or PDB, to be read a column at a time. Fields may touch.
class FixedColumns {
 public:
  /// Three decimal points, `width` apart from `firstPoint` on, show how to undo an editor's tabs.
  /// `isRow` picks the lines that count, and may shorten them.
  FixedColumns(std::string_view text, std::size_t rows, std::size_t firstPoint, std::size_t width,
               bool (*isRow)(std::string_view&));

  /// Without trailing white space.
  std::string_view line(std::size_t row) const { return lines_[row]; }
  /// What the line has of these columns. Even if that is nothing, it lies in padded memory.
  std::string_view field(std::size_t row, std::size_t start, std::size_t width) const {
    return lines_[row].substr(std::min(start, lines_[row].size()), width);
  }

  /// Sets `values[row * stride]`; from `other(row, field)` where the field is no plain decimal.
  /// Returns whether a float would lose digits.
  template <class Other>
  bool readNumbers(std::size_t start, std::size_t width, double* values, std::size_t stride, double scale,
                   const Other& other) const {
    DecimalBatch batch;
    bool precise = false;
    for (std::size_t first = 0; first < lines_.size(); first += DecimalBatch::kCapacity) {
      const std::size_t count = fill(batch, first, start, width);
      const DecimalBatch::Outcome outcome = batch.convert(count);
      precise |= outcome.precise;
      for (std::size_t i = 0; outcome.hasOthers && i < count; ++i) {
        if (std::isnan(batch.values[i]))
          batch.values[i] = other(first + i, trimmed(slice(lines_[first + i], start, width)));
      }
      for (std::size_t i = 0; i < count; ++i) values[(first + i) * stride] = batch.values[i] * scale;
    }
    return precise;
  }

  /// Three numbers side by side. If `isOptional`, a line that ends before them has zeros.
  void readVectors(std::size_t start, std::size_t width, double scale, ChunkColumn& column,
                   bool isOptional = false) const;
  void readTexts(std::size_t start, std::size_t width, ChunkColumn& column) const;
  /// For texts whose place differs from row to row. `textOf(row)` returns a `field`.
  template <class TextOf>
  void readTexts(ChunkColumn& column, const TextOf& textOf) const {
    for (std::size_t row = 0; row < lines_.size(); ++row)
      column.values[row] = column.texts.codeInBlock(textOf(row));
  }

 private:
  std::size_t fill(DecimalBatch& batch, std::size_t first, std::size_t start, std::size_t width) const;
  std::string_view withoutTabs(std::string_view line, std::size_t firstPoint, std::size_t width);

  std::vector<std::string_view> lines_;
  std::vector<const char*> places_;  // of the lines in the block, even of those that were rewritten
  std::deque<std::string> rewritten_;
};

/// Undoes tabs with the stops that put three decimal points `width` apart from `firstPoint` on, if any do.
std::optional<std::string> restoreColumns(std::string_view line, std::size_t firstPoint, std::size_t width);

/// Tab stops every `stop` columns.
std::string expandTabs(std::string_view line, std::size_t stop);

}  // namespace myriad
