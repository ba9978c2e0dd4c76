#pragma once

#include <map>

#include "Readers/Formats/Trajectory.h"
#include "Readers/IO/LineReader.h"

namespace myriad {

/// The key=value pairs of an extended XYZ file's second line. A free comment that happens to hold one of the
/// keys, as in "lattice=fcc", gives nothing.
class XyzComment {
 public:
  explicit XyzComment(std::string_view line);

  FrameStamp stamp() const;
  /// `lines`, whose latest line is the comment, reports a bad `Lattice`.
  std::optional<Cell> cell(const LineReader& lines) const;
  /// The triples of name:type:count, or nothing.
  std::string properties() const;

 private:
  std::string valueOf(std::initializer_list<const char*> keys) const;

  std::map<std::string, std::string> pairs_;  // keys in lower case
};

}  // namespace myriad
