#pragma once

#include "Readers/Formats/Trajectory.h"
#include "Readers/IO/LineReader.h"

namespace myriad {

/// The lines "KEY = VALUE" that an AtomEye file begins with.
struct CfgHeader {
  std::uint64_t count = 0;
  Cell cell;
  double rate = 1;  ///< the unit of the velocities, in fractions of the cell a nanosecond
  bool isExtended = false, hasVelocities = true;
  std::vector<std::string> further;  ///< the names of an extended file's other columns
};

/// Leaves `lines` at the first atom.
CfgHeader readCfgHeader(LineReader& lines);

/// The key of a line in lower case and without spaces; empty if it has none.
std::string cfgKeyOf(std::string_view line);

}  // namespace myriad
