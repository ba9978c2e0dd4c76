#pragma once

#include <set>
#include <string>

#include "Readers/Formats/PdbNumbers.h"
#include "Readers/IO/LineReader.h"

namespace myriad::pdb {

/// How the program that wrote a model has bent the columns.
struct Dialect {
  Numbering serials, residues;
  /// Names of four letters that start in the column of the alternate location, as cpptraj writes them.
  std::set<std::string, std::less<>> earlyResidues;
  bool hasAltLocs = false;
  /// The column before the chain is a chain's first letter, not a residue's fourth.
  bool hasLongChains = false;
};

/// Reads the rows only if the `traits` of the file leave something in doubt.
Dialect surveyDialect(Input& input, const RowIndex& rows, unsigned traits);

}  // namespace myriad::pdb
