#pragma once

#include <functional>
#include <optional>

#include "Readers/IO/Input.h"

// Telling the lines of an XYZ file apart by their looks alone.
namespace myriad {

bool looksLikeXyzRow(std::string_view line);
/// 0 to 2 for the lines that start with VEC1 to VEC3.
std::optional<int> axisOfVectorLine(std::string_view line);

/// A file of rows with no count and no comment.
struct BareRows {
  std::size_t titleLines;  ///< filled lines before the rows
  bool hasSpecies;
};
std::optional<BareRows> findBareRows(std::string_view head);
/// The stricter test for a file of unknown format: three numbers a line, which are no PLOT3D grid.
bool looksLikeBareRows(std::string_view head);

/// The offset of the first header from `from` on that `admits` accepts. Its count may be glued to the end of
/// a line that a crash has cut. `usualCount` is that of the frame before, or 0.
std::optional<std::uint64_t> findXyzHeader(Input& input, std::uint64_t from, std::uint64_t usualCount,
                                           const std::function<bool(std::uint64_t)>& admits);

}  // namespace myriad
