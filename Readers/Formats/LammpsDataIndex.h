#pragma once

#include <map>

#include "Readers/Formats/LammpsStyleChoice.h"
#include "Readers/Formats/Trajectory.h"
#include "Readers/IO/LineReader.h"

namespace myriad {

/// One pass over a LAMMPS data file: its header and small sections, and where the large ones are.
struct LammpsDataIndex {
  static constexpr std::int64_t kMaxTypes = 1 << 20;

  LammpsDataIndex(Input& input, const Monitor& monitor);

  Cell cell;
  FrameStamp stamp;
  std::string units;
  std::string style;  ///< from the comment after "Atoms", or from the title
  StyleEvidence evidence;
  std::uint64_t atomsOffset = 0;
  std::map<std::string, RowIndex> sections;   ///< by name in lower case
  std::map<std::string, std::size_t> widths;  ///< of the first row of each of those
  std::vector<double> masses;                 ///< by type
  std::vector<std::string> typeNames;         ///< by type
  bool hasTypeLabels = false;                 ///< the names may stand for the numbers in other sections

  /// From a number or a label; 0 if neither.
  std::int64_t typeOf(std::string_view word) const;

 private:
  void parseTitle(std::string_view title);
  void parseHeaderLine(const Words& words, const LineReader& lines);
  bool startsSection(const Words& words, const std::string& current) const;
  void parseSection(const std::string& section, std::string_view comment, LineReader& lines,
                    const Monitor& monitor);
  bool isRowOf(const std::string& section, const Words& words) const;
  void indexSection(LineReader& lines, const std::string& section, std::uint64_t count);
  void gatherEvidence();
  void parseTypeLine(const std::string& section, std::string_view line, const LineReader& lines);

  std::map<std::string, std::uint64_t> counts_;
  Vec3d lo_{-0.5, -0.5, -0.5}, hi_{0.5, 0.5, 0.5}, tilt_;
  bool hasBox_ = false;
  std::optional<Cell> general_;
  bool hasLabelSection_ = false;
};

}  // namespace myriad
