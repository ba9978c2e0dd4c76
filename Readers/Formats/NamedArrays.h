#pragma once

#include <mutex>

#include "Readers/Formats/Trajectory.h"

// What NetCDF and H5MD have in common: arrays that state their own names, shapes and units.
namespace myriad {

using Shape = std::vector<std::uint64_t>;

/// Held around every call into netCDF and HDF5, which serve one thread at a time.
std::unique_lock<std::recursive_mutex> lockArrayLibraries();

/// What turns the lengths in a unit such as "nm ps-1" or "kcal/mol/angstrom" into ångströms; 1 if it has
/// none.
double angstromFactorOf(std::string_view unit);

/// An array with an entry for each particle.
struct NamedArray {
  Column column;
  double scale = 1;
};

/// Gives the usual names of other programs ours. `tail` is the shape of one entry. A length without a unit
/// takes `positionFactor`. Nothing if the entry is too large.
std::optional<NamedArray> describeArray(const std::string& name, ValueType type, const Shape& tail,
                                        std::string_view unit, double positionFactor);

/// Throws unless a file of this length can hold so many frames and particles, even if compressed.
void checkCounts(const Input& input, const std::string& array, std::uint64_t frames, std::uint64_t particles);

/// Makes the names of the columns differ.
void addUniquely(std::vector<Column>& columns, Column& column);

}  // namespace myriad
