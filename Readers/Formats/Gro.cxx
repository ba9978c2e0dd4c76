// GROMACS's coordinate file: fixed columns whose width follows from the first atom's decimal points.
#include "Readers/Formats/AtomRecords.h"
#include "Readers/Formats/CountedFrames.h"
#include "Readers/Formats/FixedColumns.h"
#include "Readers/Formats/Format.h"

namespace myriad {
namespace {

constexpr std::size_t kGroPositionStart = 20;

struct Widths {
  std::size_t firstPoint = 24, width = 8;
  bool hasVelocities = false;
};

std::optional<Widths> widthsOf(std::string_view row) {
  for (const std::size_t stop : {8, 4, 1}) {
    const std::string line = expandTabs(row, stop);
    const auto pointAfter = [&](std::size_t at) {
      return at == line.npos ? at : line.find_first_of(".,", at + 1);
    };
    const std::size_t first = pointAfter(kGroPositionStart - 1), second = pointAfter(first),
                      third = pointAfter(second);
    const std::size_t width = second - first;
    if (third == line.npos || third - second != width || first >= kGroPositionStart + width) continue;
    // The last number must end where its field does, or the columns have shifted.
    const std::size_t end = kGroPositionStart + 3 * width;
    if (line.size() < end || !isDigit(line[end - 1]) || line[kGroPositionStart + width - 1] == ' ') continue;
    return Widths{first, width, !trimmed(slice(line, end + 2 * width, width)).empty()};
  }
  return std::nullopt;
}

std::optional<Cell> parseBox(LineReader& lines) {
  const std::string_view line = lines.requireFilled("the box");
  Words words = splitWords(line);
  constexpr std::size_t kWidth = 10;
  if (std::any_of(words.begin(), words.end(), [](auto word) { return word.find('.') != word.rfind('.'); })) {
    words.clear();  // the fields of a very large box touch
    for (std::size_t at = 0; at + kWidth <= line.size(); at += kWidth)
      words.push_back(line.substr(at, kWidth));
  }
  if (words.size() != 3 && words.size() != 9)
    lines.fail("expected 3 or 9 numbers for the box, found " + excerpt(line));
  constexpr int kPlaces[9] = {0, 4, 8, 1, 2, 3, 5, 6, 7};
  double rows[9] = {};
  for (std::size_t i = 0; i < words.size(); ++i) rows[kPlaces[i]] = lines.real(words[i], "the box");
  return Cell::fromRows(rows, kAngstromsPerNanometre);
}

void parseAtoms(std::string_view text, const Widths& widths, const Request& request, Chunk& chunk) {
  const FixedColumns columns(text, chunk.count, widths.firstPoint, widths.width,
                             [](std::string_view& line) { return !line.empty(); });
  columns.readVectors(kGroPositionStart, widths.width, kAngstromsPerNanometre, chunk.add(kPosition, 3));
  if (widths.hasVelocities && request.wants("velocity")) {
    columns.readVectors(kGroPositionStart + 3 * widths.width, widths.width, kAngstromsPerNanometre,
                        chunk.add("velocity", 3), true);
  }
  // Numbers of five digits wrap around, or turn to stars.
  const auto orZero = [](std::size_t, std::string_view field) { return toInteger(field).value_or(0); };
  if (request.wants("residue")) columns.readNumbers(0, 5, chunk.add("residue").values, 1, 1, orZero);
  if (request.wants("id")) {
    double* ids = chunk.add("id").values;
    columns.readNumbers(15, 5, ids, 1, 1, orZero);
    for (std::size_t i = 0; i < chunk.count; ++i) {
      const auto place = static_cast<std::int64_t>(chunk.first + i + 1);
      if (ids[i] == place % 100000 || (ids[i] == 0 && place > 99999)) ids[i] = place;
    }
  }
  if (request.wants("residue_name")) columns.readTexts(5, 5, chunk.add("residue_name"));
  if (request.wants("name")) columns.readTexts(10, 5, chunk.add("name"));
  if (request.wants("element")) chunk.addFilled("element", 1, 0);
}

class Gro final : public CountedFrames {
 public:
  Gro(const InputPtr& input, const ParserOptions& options) : CountedFrames(input) { index(options.monitor); }

  FrameHeader header(std::size_t frame) override {
    FrameHeader header{frames_[frame].rows.rows(),
                       {realColumn(kPosition, 3), wholeColumn("id"), elementColumn(), textColumn("name"),
                        wholeColumn("residue"), textColumn("residue_name")},
                       frames_[frame].cell};
    header.hasAtomNames = true;
    if (widths_[frame].hasVelocities) header.columns.push_back(realColumn("velocity", 3));
    return header;
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    const auto parse = [&](std::string_view text, Chunk& chunk) {
      parseAtoms(text, widths_[frame], request, chunk);
    };
    readTextBlocks(*input_, frames_[frame].rows, request, parse, sink);
  }

 private:
  FrameStamp scanFrame(LineReader& lines, const Monitor&) override {
    const std::string title(trimmed(lines.requireFilled("the title")));
    // A blank title has been passed over if this is a number and the next line is none.
    const auto second = lines.peekFilled();
    const bool untitled = toInteger(title) && second && !toInteger(trimmed(*second));
    const std::uint64_t count = lines.count(
        untitled ? title : splitWords(lines.requireFilled("the number of atoms"))[0], "the number of atoms");
    const auto row = count > 0 ? lines.peekFilled() : std::nullopt;
    const std::optional<Widths> widths = row ? widthsOf(*row) : Widths();
    if (!widths) {
      const char* hint = row->find('\t') != row->npos ? ", which tabs have shifted: " : ": ";
      lines.fail("expected three coordinates in fixed columns from column 21" + (hint + excerpt(*row)));
    }
    widths_.resize(frames_.size());
    widths_.back() = *widths;
    frames_.back().rows = indexRows(lines, count);
    requireRows(lines, frames_.back().rows.rows(), count);
    frames_.back().cell = parseBox(lines);
    return stampFromTitle(title);
  }

  /// A count before a row. Whatever line stands before them serves as the title.
  std::optional<std::uint64_t> findRestart(const Search& search) override {
    LineReader lines(*input_, search.from);
    std::uint64_t title = search.from;
    while (lines.peekFilled()) {
      const std::uint64_t offset = lines.offset();
      const auto row = toInteger(trimmed(lines.requireFilled("a frame"))) ? lines.peekFilled() : std::nullopt;
      if (row && widthsOf(*row) && search.admits(title) && offset != search.failed) return title;
      title = offset;
    }
    return std::nullopt;
  }

  std::vector<Widths> widths_;
};

bool looksLikeGro(std::string_view head) {
  const auto lines = headLines(head);
  for (std::size_t count = 0; count < 2 && count + 1 < lines.size(); ++count) {
    // An XYZ file may look the same but for the residue and atom numbers.
    const std::string_view row = lines[count + 1];
    const bool numbered = toInteger(trimmed(slice(row, 0, 5))) && toInteger(trimmed(slice(row, 15, 5)));
    if (toInteger(trimmed(lines[count])) && numbered && !toReal(trimmed(slice(row, 10, 5)).substr(0, 2)) &&
        widthsOf(row))
      return true;
  }
  return false;
}

}  // namespace

extern const Format kGro{"GRO", "gro", false, looksLikeGro, openWith<Gro>};

}  // namespace myriad
