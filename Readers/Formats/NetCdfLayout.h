#pragma once

#include <optional>

#include "Readers/IO/Input.h"

namespace myriad {

/// How much of a classic NetCDF file is there.
struct NetCdfExtent {
  std::uint64_t wholeRecords = 0;
  std::optional<std::uint64_t>
      cut;  ///< where the first record starts that the header counts but the file lacks
};

/// Walks the header, whose counts the library would trust, and which it completes with zeros if the file is
/// cut off. Throws if anything but records is damaged.
NetCdfExtent checkClassicNetCdf(Input& input);

}  // namespace myriad
