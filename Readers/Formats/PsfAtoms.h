#pragma once

#include "Readers/Formats/Trajectory.h"

namespace myriad {

/// Those that every PSF file has.
std::vector<Column> psfColumns();

/// Adds them to `chunk` from a block of the !NATOM section, and `insertion_code`.
void parsePsfAtoms(std::string_view text, const Request& request, Chunk& chunk);

}  // namespace myriad
