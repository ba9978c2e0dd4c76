#include "Readers/Formats/CifRows.h"

#include <algorithm>

namespace myriad {
namespace {

/// A quote that a crash has left open ends with its word.
Words splitCifValues(std::string_view line) {
  Words values;
  for (line = trimmed(line); !line.empty() && line[0] != '#';) {
    std::size_t end = 1;
    if (line[0] == '"' || line[0] == '\'') {
      while (end < line.size() && (line[end] != line[0] || (end + 1 < line.size() && isInk(line[end + 1]))))
        ++end;
      if (end == line.size()) end = 1;
    }
    while (end < line.size() && isInk(line[end])) ++end;
    values.push_back(line.substr(0, end));
    line = trimmed(line.substr(end));
  }
  return values;
}

/// The ATOM or HETATM in which `value` ends, if it does.
std::string_view groupAtEnd(std::string_view value) {
  for (const std::string_view group : {"ATOM", "HETATM"}) {
    if (value.size() >= group.size() && value.substr(value.size() - group.size()) == group) return group;
  }
  return {};
}

}  // namespace

CifRows::CifRows(const std::vector<std::string>& tags, const LineReader& lines)
    : lines_(lines),
      width_(tags.size()),
      idField_(std::find(tags.begin(), tags.end(), "id") - tags.begin()),
      startsWithGroup_(tags[0] == "group_pdb") {}

void CifRows::addLine(std::string_view line) {
  const Words values = splitCifValues(line);
  if (values.empty()) return;
  if (firstLineValues_ == 0) firstLineValues_ = values.size();
  if (!startsWithGroup_ && firstLineValues_ == width_) {
    // With no word to mark a row's start, only the lines can.
    if (pending_.size() + values.size() > width_) interrupt(false);
    if (values.size() > width_ && values.size() % width_ != 0) return interrupt(true);
  }
  for (std::string_view value : values) {
    const std::string_view group = startsWithGroup_ ? groupAtEnd(value) : "";
    if (!group.empty()) {
      interrupt(group != value);
      value = group;
    }
    addValue(value);
  }
}

void CifRows::addValue(std::string_view value) {
  pending_.emplace_back(value);
  if (pending_.size() < width_) return;
  for (const std::string& whole : pending_) (text += whole) += ' ';
  text.back() = '\n';
  if (rows_++ == 0) firstRow_ = pending_;
  pending_.clear();
}

void CifRows::interrupt(bool always) {
  constexpr std::size_t kMostBreaks = 1000;  // naming a line costs a pass through the file
  if ((always || !pending_.empty()) && (breaks.empty() || breaks.back().row != rows_)) {
    if (breaks.size() == kMostBreaks) throw ReadError(breaks[0].message);
    const bool startsModel =
        rows_ > 0 && idField_ + 1 < pending_.size() && pending_[idField_] == firstRow_[idField_];
    const std::string message = lines_.input().lineAt(lines_.lineOffset()) +
                                ": a row of _atom_site that ends here does not have " +
                                std::to_string(width_) + " values";
    // If rows run on from line to line, nothing tells where they went out of step.
    if (!startsWithGroup_ && firstLineValues_ > width_) throw ReadError(message);
    breaks.push_back({rows_, message, startsModel});
  }
  pending_.clear();
}

}  // namespace myriad
