#pragma once

#include <string>
#include <vector>

#include "Readers/IO/LineReader.h"

namespace myriad {

/// A place where a row of atoms is not whole.
struct CifBreak {
  std::uint64_t row;  ///< the number of whole rows before it
  std::string message;
  bool startsModel;  ///< the cut row is the first atom again
};

/// Writes the values of an `_atom_site` loop again, a row a line, however they wrap. Leaves out cut rows.
class CifRows {
 public:
  CifRows(const std::vector<std::string>& tags, const LineReader& lines);

  void addLine(std::string_view line);
  /// For a text between semicolons, which no column of ours can hold.
  void addText() { addValue("?"); }
  /// Drops the row in progress. With `always`, notes a break even between two rows.
  void interrupt(bool always);

  std::string text;
  std::vector<CifBreak> breaks;

 private:
  void addValue(std::string_view value);

  const LineReader& lines_;
  std::size_t width_, idField_, firstLineValues_ = 0;
  bool startsWithGroup_;
  std::vector<std::string> pending_, firstRow_;
  std::uint64_t rows_ = 0;
};

}  // namespace myriad
