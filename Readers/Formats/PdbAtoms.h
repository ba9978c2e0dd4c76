#pragma once

#include "Readers/Formats/FixedColumns.h"
#include "Readers/Formats/PdbDialect.h"

namespace myriad::pdb {

/// The ATOM and HETATM records of a block of text, as the columns of a chunk.
class AtomBlock {
 public:
  /// `traits` are those of the file.
  AtomBlock(std::string_view text, Chunk& chunk, const Dialect& dialect, unsigned traits);

  void addColumns(const Request& request);
  void addIds();
  std::string_view line(std::size_t row) const { return columns_.line(row); }

 private:
  void addResidues();
  void addResidueNames(const Request& request);
  void addChains();
  void addElements();
  bool hasEarlyResidue(std::size_t row) const;

  const FixedColumns columns_;
  Chunk& chunk_;
  const Dialect& dialect_;
  unsigned traits_;
};

}  // namespace myriad::pdb
