#pragma once

#include "Readers/Frames/Open.h"

namespace myriad {

/// The first half of `openTrajectory`: the frames of the files as they are. Of several files, those that
/// cannot be read, such as the one that a run is writing, are left out with a warning.
NamedTrajectory openFiles(const std::vector<std::string>& paths, const OpenOptions& options,
                          const Monitor& monitor);

}  // namespace myriad
