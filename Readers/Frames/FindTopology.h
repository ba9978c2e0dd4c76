#pragma once

#include "Readers/Formats/Format.h"

namespace myriad {

/// For a trajectory that tells nothing of its particles but where they are: the one structure beside it that
/// has the same stem and as many particles. Empty if there is none, or several. A warning says which.
std::string findTopology(const std::string& path, const FrameHeader& header, const ParserOptions& options);

}  // namespace myriad
