#pragma once

#include <optional>
#include <string>
#include <vector>

#include "Core/Base/Monitor.h"

namespace myriad {

/// The files of one place in a series.
struct SeriesEntry {
  std::vector<std::string> pieces;  ///< never empty
  std::optional<double> time{};     ///< if a .series file gives it
  std::string fault{};              ///< why the entry cannot be read, if its names show that
};

/// The files that `path` stands for, in the order of time; never none. `path` may hold `*` and `%`, or name a
/// .series file.
std::vector<SeriesEntry> listFiles(const std::string& path, const Monitor& monitor);

}  // namespace myriad
