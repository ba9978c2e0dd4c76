#pragma once

#include "Readers/Formats/TextSections.h"

namespace myriad {

/// The cell and the atoms of DL_POLY's files. An atom is a line with its name, then one for its position and
/// perhaps for its velocity and its force.
class DlPolyAtoms {
 public:
  /// Reads the cell if there is one, and looks at the first atom. `level` and `boundary` are the header's two
  /// keys. Only HISTORY has masses and charges after the name and the number.
  DlPolyAtoms(LineReader& lines, std::string_view level, std::string_view boundary, bool hasMasses);

  RowIndex index(LineReader& lines, std::uint64_t count) const {
    return indexGroups(lines, count, 1, 1 + vectors_);
  }
  FrameHeader header(std::uint64_t count) const;
  void read(Input& input, const RowIndex& rows, const Request& request, const ChunkSink& sink) const;

 private:
  RowLayout layout() const;

  std::size_t vectors_, labelWords_ = 1;
  bool hasMasses_;
  std::optional<Cell> cell_;
};

}  // namespace myriad
