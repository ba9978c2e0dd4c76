#pragma once

#include "Core/Base/Cell.h"
#include "Readers/Formats/CifRows.h"
#include "Readers/Formats/RowLayout.h"

namespace myriad {

/// A data block that has atoms.
struct CifBlock {
  std::vector<std::string> tags;  ///< of `_atom_site`, in lower case and without that prefix
  InputPtr input;                 ///< the file, or else its rows written again in memory
  RowIndex rows;
  std::optional<Cell> cell;
  std::vector<CifBreak> breaks;
  std::uint64_t loopEnd = 0;  ///< in the file
  bool linesAreRows = false;  ///< each line is known to start a row
  bool isUnclosed = false;    ///< nothing follows the rows, so more may have been meant to

  std::optional<std::size_t> fieldOf(const std::string& tag) const;
  /// A layout that reads each column from the first of its tags that the block has, and no positions.
  RowLayout layoutFor(const std::vector<std::pair<Column, std::vector<std::string>>>& sources) const;
};

struct CifFile {
  /// The first block with atoms, and those that a restarted run has appended to it.
  std::vector<CifBlock> blocks;
  std::vector<std::string> emptyRestarts;       ///< messages on headers that break off before their atoms
  std::optional<std::uint64_t> otherStructure;  ///< the offset of a further block with atoms
};

enum class CifScan {
  InPlace,  ///< throws at anything but rows that stand one a line
  Rewriting
};

CifFile scanCif(const InputPtr& input, CifScan mode, const Monitor& monitor);

}  // namespace myriad
