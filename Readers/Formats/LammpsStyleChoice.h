#pragma once

#include <set>

#include "Core/Base/Cell.h"
#include "Readers/Formats/LammpsAtomStyles.h"

namespace myriad {

/// What a data file tells about its atom style without naming it.
struct StyleEvidence {
  std::vector<std::string> rows;  ///< the first of the Atoms section, without comments
  std::optional<Cell> cell;       ///< none if the header gives no box
  std::uint64_t types = 0;        ///< 0 if unknown
  std::size_t velocityWidth = 0;  ///< the values in a row of Velocities; 0 if there is none
  bool hasBonds = false, hasMasses = false;
  bool hasImageFlags = false;   ///< false if unknown
  std::set<std::string> flags;  ///< the columns that counts in the header call for, such as "ellipsoidflag"
};

struct StyleChoice {
  std::optional<AtomLayout> layout;
  std::string remark;  ///< why there is no layout, or else what is in doubt about it, if anything
};

/// The layout of a style that is given.
StyleChoice chooseAtomLayout(const std::string& style, const StyleEvidence& evidence);
/// The likeliest layout of any style; none if those that fit put the atoms in different places.
StyleChoice guessAtomLayout(const StyleEvidence& evidence);

}  // namespace myriad
