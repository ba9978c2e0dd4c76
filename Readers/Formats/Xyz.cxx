// XYZ; extended XYZ, whose comment line holds key=value pairs; and rows with no header at all.
#include <utility>

#include "Readers/Formats/CountedFrames.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/XyzColumns.h"
#include "Readers/Formats/XyzComment.h"
#include "Readers/Formats/XyzLines.h"

namespace myriad {
namespace {

struct XyzHeader {
  std::uint64_t count;
  XyzComment comment;
};

/// Leaves the comment as the latest line.
XyzHeader readXyzHeader(LineReader& lines) {
  const std::uint64_t count =
      lines.count(splitWords(lines.requireFilled("the number of atoms"))[0], "the number of atoms");
  std::string comment(lines.require("the comment line"));
  if (trimmed(comment).empty() && count > 0) {
    // Either the comment is blank, or a blank line has come before it.
    const auto next = lines.peekFilled();
    if (next && (next->find('=') != next->npos || !looksLikeXyzRow(*next)))
      comment = lines.require("the comment line");
  }
  return {count, XyzComment(comment)};
}

/// The cell of the lines VEC1 to VEC3 that ASE and AMS put after the atoms. A missing axis is not periodic.
std::optional<Cell> readVectorLines(LineReader& lines) {
  std::optional<Cell> cell;
  for (auto line = lines.peekFilled(); line && axisOfVectorLine(*line); line = lines.peekFilled()) {
    const int axis = *axisOfVectorLine(*line);
    const Words words = splitWords(lines.requireFilled("the cell"));
    if (words.size() != 4) lines.fail("expected three numbers after " + std::string(words[0]));
    if (!cell) cell = Cell{{}, {}, {false, false, false}};
    for (int i = 0; i < 3; ++i) cell->vectors[axis][i] = lines.real(words[i + 1], "the cell");
    cell->periodic[axis] = true;
  }
  return cell;
}

/// Whether `field` is a name in one of the next rows.
bool hasNamesAhead(LineReader& lines, std::size_t field, std::uint64_t rows) {
  for (auto line = lines.nextFilled(); line && rows > 0; line = lines.nextFilled(), --rows) {
    if (field == 0 && isLetter(trimmed(*line)[0])) return true;
    const Words words = field > 0 ? splitWords(*line) : Words();
    if (field < words.size() && isLetter(words[field][0])) return true;
  }
  return false;
}

/// `indexRows`, which also notes whether the rows differ in their numbers of words and of names.
RowIndex indexComparedRows(LineReader& lines, std::uint64_t count, bool& differ) {
  RowIndex rows;
  std::pair<int, int> usual;
  while (rows.rows() < count) {
    const auto line = lines.nextFilled();
    if (!line) break;
    std::pair<int, int> words;
    bool inWord = false;
    for (const char c : *line) {
      const bool startsWord = !std::exchange(inWord, isInk(c)) && inWord;
      words.first += startsWord;
      words.second += startsWord && isLetter(c);
    }
    differ |= rows.rows() > 0 && words != usual;
    usual = words;
    rows.append(lines.lineOffset(), lines.offset());
  }
  return rows;
}

class Xyz final : public CountedFrames {
 public:
  Xyz(const InputPtr& input, const ParserOptions& options) : CountedFrames(input) {
    const std::string head = input_->head(1 << 16);
    bare_ = findBareRows(head);
    const auto lines = headLines(head);
    countsLookLikeRows_ = !lines.empty() && looksLikeXyzRow(lines[0]);
    bare_ ? indexBareRows(options.monitor) : index(options.monitor);
  }

  FrameHeader header(std::size_t frame) override {
    const Description description = describe(frame);
    return {frames_[frame].rows.rows(), description.columns.layout.columns, description.cell, 1,
            description.columns.elementSource};
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    readTextRows(*input_, frames_[frame].rows, describe(frame).columns.layout, request, sink);
  }

 private:
  struct Description {
    XyzColumns columns;
    std::optional<Cell> cell;
  };
  /// What changes when a row is cut short.
  struct RowShape {
    std::size_t words = 0;
    bool endsInNumber = false;
  };

  Description describe(std::size_t frame) {
    constexpr std::uint64_t kRowsToSample = 100;
    const Entry& entry = frames_[frame];
    LineReader lines(*input_, entry.offset);
    const XyzComment comment = bare_ ? XyzComment("") : readXyzHeader(lines).comment;
    const std::optional<Cell> lattice = comment.cell(lines);
    Description result{{}, lattice ? lattice : entry.cell};
    const std::uint64_t commentOffset = lines.lineOffset(), count = entry.rows.rows();
    const Words row = count > 0 ? splitWords(lines.requireFilled("the atoms")) : Words();
    if (const std::string properties = comment.properties(); properties.empty()) {
      result.columns.addPlainFields(row, bare_ ? bare_->hasSpecies : row.size() != 3 || !toReal(row[0]));
    } else if (const std::string fault = result.columns.addProperties(properties, row); !fault.empty()) {
      input_->failAtLine(commentOffset, fault);
    }
    const std::optional<std::size_t> field = result.columns.numberedSpecies;
    if (field && frame == 0 && !mixesSpecies_) mixesSpecies_ = firstFrameHasNames(*field);
    if (field &&
        (mixesSpecies_.value_or(false) || hasNamesAhead(lines, *field, std::min(count - 1, kRowsToSample))))
      result.columns.nameSpecies();
    return result;
  }

  /// A pass through a large frame would slow every file of numbered types, so only its ends are looked at.
  bool firstFrameHasNames(std::size_t field) {
    constexpr std::uint64_t kRowsToSample = 50000;
    const RowIndex& rows = frames_[0].rows;
    LineReader head(*input_, rows.marks[0].offset);
    if (hasNamesAhead(head, field, std::min(rows.rows(), kRowsToSample))) return true;
    const RowIndex::Mark last = rows.marks[rows.marks.size() - 2];
    LineReader tail(*input_, last.offset);
    return rows.rows() > kRowsToSample && hasNamesAhead(tail, field, rows.rows() - last.row);
  }

  void indexBareRows(const Monitor& monitor) {
    LineReader lines(*input_, 0, monitor);
    for (std::size_t i = 0; i < bare_->titleLines; ++i) lines.nextFilled();
    lines.peekFilled();  // passes a byte-order mark
    Entry& entry = frames_.emplace_back();
    entry.offset = lines.offset();
    entry.rows = indexRows(lines, kMaxParticles);
    stamps_.emplace_back();
    if (lines.lineIsOpen()) monitor.warn(input_->lineAt(lines.lineOffset()) + ": " + kOpenLine);
    if (bare_->hasSpecies && describe(0).columns.numberedSpecies) {
      monitor.warn(input_->lineAt(entry.offset) +
                   ": the rows have no header and start with whole numbers, which are taken as types");
    }
  }

  FrameStamp scanFrame(LineReader& lines, const Monitor& monitor) override {
    if (const auto first = lines.peekFilled(); first && isSurplusRow(*first))
      lines.fail("expected the number of atoms, found the row " + excerpt(*first));
    if (frames_.size() == 1) mixesSpecies_.reset();  // a damaged first frame may have set it
    const auto [count, comment] = readXyzHeader(lines);
    if (count > 0) scanRows(lines, count, monitor);
    frames_.back().cell = readVectorLines(lines);
    if (frames_.size() == 1) describe(0);  // what it learns about species holds for all frames
    return comment.stamp();
  }

  /// A cut in the last row leaves the count right, so that row is looked at. So does a cut frame that
  /// swallows a smaller one whole, which is likely only among small frames of many sizes.
  void scanRows(LineReader& lines, std::uint64_t count, const Monitor& monitor) {
    constexpr std::uint64_t kSmallFrame = 1000;
    const std::uint64_t start = lines.offset();
    countsVary_ |= frames_.size() > 1 && frames_[frames_.size() - 2].rows.rows() != count;
    bool rowsDiffer = false;
    RowIndex& rows = frames_.back().rows = (countsVary_ || frames_.size() == 1) && count <= kSmallFrame
                                               ? indexComparedRows(lines, count - 1, rowsDiffer)
                                               : indexRows(lines, count - 1);
    const auto last = lines.nextFilled();
    requireRows(lines, rows.rows() + last.has_value(), count);
    if (const auto axis = axisOfVectorLine(*last); axis && count > *axis + 1U) {
      lines.seek(start);  // the count includes these lines
      rows = indexRows(lines, count - *axis - 1);
      return;
    }
    rows.append(lines.lineOffset(), lines.offset());
    if (trimmed(*last).find('\0') != last->npos || (last->back() == '\0' && !lines.lineIsOpen()))
      lines.fail("the row runs into zero bytes");
    const Words words = splitWords(*last);
    const RowShape shape{words.size(), toReal(words.back()).has_value()};
    try {
      if (rowsDiffer || lines.lineIsOpen() || shape.words != lastShape_.words ||
          shape.endsInNumber != lastShape_.endsInNumber)
        checkLatestRows(rowsDiffer ? 0 : count - 1);
    } catch (const ReadError& error) {
      if (lines.lineIsOpen()) throw CutOff(error.what());
      throw;
    }
    lastShape_ = shape;
    // Files written by hand often lack the last line ending, so such a frame counts if its last row is whole.
    if (lines.lineIsOpen() && !stamps_.empty())
      monitor.warn(input_->lineAt(lines.lineOffset()) + ": " + kOpenLine);
  }

  std::optional<std::uint64_t> findRestart(const Search& search) override {
    const std::uint64_t usual = frames_.empty() ? 0 : frames_.back().rows.rows();
    return findXyzHeader(*input_, search.from, usual,
                         [&](std::uint64_t start) { return search.admits(start); });
  }

  bool isSurplusRow(std::string_view line) const override {
    return !countsLookLikeRows_ && looksLikeXyzRow(line) && line.find('\0') == line.npos;
  }

  std::optional<BareRows> bare_;
  std::optional<bool> mixesSpecies_;
  RowShape lastShape_;
  bool countsVary_ = false;
  bool countsLookLikeRows_ = false;  // some programs put the box after the count
};

bool looksLikeXyz(std::string_view head) {
  auto lines = headLines(head, true);
  lines.erase(lines.begin(),
              std::find_if(lines.begin(), lines.end(), [](auto line) { return !trimmed(line).empty(); }));
  if (looksLikeBareRows(head)) return true;
  const auto count = lines.size() >= 2 ? toInteger(trimmed(lines[0])) : std::nullopt;
  if (!count || *count < 0) return false;
  if (lowerCase(lines[1]).find("properties=") != std::string::npos) return true;
  // All the rows in sight must fit, since a text PLOT3D file also starts with a count and rows of numbers.
  const std::size_t rows = std::min<std::uint64_t>(*count, lines.size() - 2 - (lines.size() > 3));
  for (std::size_t i = 0; i < rows; ++i) {
    const Words words = splitWords(lines[2 + i]);
    if (words.size() < 4 || !looksLikeXyzRow(lines[2 + i]) ||
        (toReal(words[0]) && words[0].find('.') != head.npos))
      return false;
    if (isLetter(words[0][0])) return true;
  }
  const Words comment = splitWords(lines[1]);
  return rows > 0 && (comment.size() < 2 || !std::all_of(comment.begin(), comment.end(), toInteger));
}

}  // namespace

extern const Format kXyz{"XYZ", "xyz extxyz exyz", false, looksLikeXyz, openWith<Xyz>};

}  // namespace myriad
