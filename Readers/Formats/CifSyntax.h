#pragma once

#include <optional>
#include <string>
#include <vector>

#include "Core/Base/Cell.h"

namespace myriad {

/// What a full CIF parser finds in a data block.
struct CifContent {
  std::optional<Cell> cell;
  std::vector<std::string> atomTags;  ///< of `_atom_site`, in lower case and without that prefix
  std::string atomRows;               ///< one a line
};

/// Through gemmi, whose headers are slow to compile and so stay in one small file. Throws `ReadError`.
CifContent parseCif(const std::string& text, const std::string& fileName);

}  // namespace myriad
