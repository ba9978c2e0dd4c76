#pragma once

#include "Readers/Frames/FileNames.h"

namespace myriad {

bool isSeriesName(const std::string& path);
/// Whether this is one of ParaView's lists of files and their times, in JSON.
bool isSeriesFile(const std::string& path);

/// The entries by rising time, each with one path; never none. They have times only if all of them do.
std::vector<SeriesEntry> readSeriesFile(const std::string& path, const Monitor& monitor);

}  // namespace myriad
