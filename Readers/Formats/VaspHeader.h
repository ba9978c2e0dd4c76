#pragma once

#include "Readers/Formats/TextSections.h"

namespace myriad {

/// What POSCAR and XDATCAR begin with: a title, a scale, the cell, perhaps species, and the count of each.
struct VaspHeader {
  Cell cell;
  Vec3d scale;
  std::vector<std::string> species;  ///< empty if the file does not name them
  std::vector<std::uint64_t> ends;   ///< the row after the last of each species

  std::uint64_t count() const { return ends.back(); }
  FrameHeader frameHeader() const;
  /// Adds `type`, and turns the positions as written into lengths.
  void complete(Chunk& chunk, bool isCartesian) const;
};

VaspHeader readVaspHeader(LineReader& lines);

/// Whether a line such as "Direct" or "Cartesian" says that lengths follow, and not fractions of the cell.
bool saysCartesian(std::string_view line);

/// The line that follows the headers at the start of a file, in lower case; empty if there are none.
std::string lineAfterVaspHeaders(std::string_view head);

}  // namespace myriad
