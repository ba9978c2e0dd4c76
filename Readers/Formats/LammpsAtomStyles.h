#pragma once

#include <optional>
#include <string>
#include <vector>

namespace myriad {

/// The columns of a data file's Atoms section under a dump's names, without image flags.
/// `style` is as in LAMMPS, such as "full" or "hybrid sphere dipole". Nothing if it is unknown.
std::optional<std::string> atomStyleColumns(const std::string& style);

/// What a data file tells about its atom style without naming it.
struct StyleEvidence {
  std::vector<std::string> rows;  ///< the first of the Atoms section, without comments
  std::uint64_t types = 0;        ///< 0 if unknown
  bool hasBonds = false;
  std::string impliedStyle;  ///< by a count in the header, such as that of the ellipsoids
};

/// The common styles under which all the rows make sense.
std::vector<std::string> plausibleAtomStyles(const StyleEvidence& evidence);

}  // namespace myriad
