// AMBER's inpcrd and rst7: positions, perhaps velocities, and perhaps the cell, six numbers to a line.
#include "Readers/Formats/Format.h"
#include "Readers/Formats/TextSections.h"

namespace myriad {
namespace {

constexpr std::size_t kRestartWidth = 12;

Words restartNumbers(std::string_view line) {
  Words words;
  forEachFortranNumber(line, kRestartWidth, false, [&](std::string_view word) { words.push_back(word); });
  return words;
}

void parseRestartVectors(std::string_view text, double scale, Chunk& chunk) {
  ChunkColumn& column = chunk.add(kPosition, 3);
  for (std::size_t done = 0; done < 3 * chunk.count;) {
    const std::string_view line = takeLine(text);
    const std::size_t expected = std::min<std::size_t>(6, 3 * chunk.count - done);
    std::size_t found = 0;
    forEachFortranNumber(line, kRestartWidth, false, [&](std::string_view word) {
      if (found++ < expected)
        column.values[done++] = scale * parseField(word, "a coordinate", column.precise);
    });
    if (found == 0 || found == expected) continue;
    throw BadText{line.data(), "expected " + std::to_string(expected) + " numbers, found " +
                                   std::to_string(found) + " in " + excerpt(trimmed(line))};
  }
}

/// The number of atoms, and perhaps the time and a temperature.
bool isRestartCount(std::string_view line) {
  const Words words = splitWords(line);
  return !words.empty() && words.size() <= 3 && toInteger(words[0]) &&
         std::all_of(words.begin(), words.end(), toReal);
}

class AmberRestart final : public FileTrajectory {
 public:
  AmberRestart(const InputPtr& input, const ParserOptions& options) : FileTrajectory(input) {
    LineReader lines(*input_, 0, options.monitor);
    std::string line(lines.requireFilled("the title"));
    const auto second = lines.peekFilled();
    if (!isRestartCount(line) || (second && isRestartCount(*second)))
      line = lines.requireFilled("the number of atoms");
    const Words words = splitWords(line);
    const std::uint64_t count = lines.count(words[0], "the number of atoms");
    stamps_.push_back(
        {words.size() > 1 ? std::optional(lines.real(words[1], "the time")) : std::nullopt, {}});
    positions_ = indexSection(lines, count);
    if (hasVelocities(lines, count)) velocities_ = indexSection(lines, count);
    if (const auto last = lines.nextFilled()) readCell(*last, lines);
    if (lines.nextFilled())
      lines.fail("there is more after the cell; a trajectory in AMBER's text form is not read");
  }

  FrameHeader header(std::size_t) override {
    FrameHeader header{positions_.rows(), {realColumn(kPosition, 3)}, cell_};
    if (velocities_.rows() > 0) header.columns.push_back(realColumn("velocity", 3));
    return header;
  }

  void read(std::size_t, const Request& request, const ChunkSink& sink) override {
    constexpr double kTimeUnitsPerPicosecond = 20.455;
    if (velocities_.rows() == 0) return readerOf(positions_, 1)(request, sink);
    readWithVelocities(positions_.rows(), readerOf(positions_, 1),
                       readerOf(velocities_, kTimeUnitsPerPicosecond), request, sink);
  }

 private:
  static RowIndex indexSection(LineReader& lines, std::uint64_t count) {
    RowIndex rows = indexGroups(lines, count, 2, 1);
    requireWholeSection(lines, rows, count);
    return rows;
  }

  /// A last line after one or two atoms may be either. It is a cell if it ends in angles.
  bool hasVelocities(const LineReader& lines, std::uint64_t count) const {
    LineReader ahead(*input_, lines.offset());
    const std::string first(ahead.nextFilled().value_or(""));
    if (first.empty() || count == 0) return false;
    const Words words = restartNumbers(first);
    const bool endsInAngle = words.size() == 6 && toReal(words.back()) >= 30;
    return ahead.nextFilled() || (words.size() == 3 * count && !endsInAngle);
  }

  void readCell(std::string_view line, const LineReader& lines) {
    const Words words = restartNumbers(line);
    if (words.size() != 3 && words.size() != 6)
      lines.fail("expected the cell's three lengths and angles, found " + excerpt(trimmed(line)));
    Vec3d parts[2] = {{}, {90, 90, 90}};
    for (std::size_t i = 0; i < words.size(); ++i) parts[i / 3][i % 3] = lines.real(words[i], "the cell");
    cell_ = Cell::fromAngles(parts[0], parts[1]);
    if (!cell_ && parts[0] != Vec3d{}) lines.fail("no cell has these lengths and angles");
  }

  SectionReader readerOf(const RowIndex& rows, double scale) const {
    return [this, &rows, scale](const Request& request, const ChunkSink& sink) {
      const auto parse = [&](std::string_view text, Chunk& chunk) {
        parseRestartVectors(text, scale, chunk);
      };
      readTextBlocks(*input_, rows, request, parse, sink);
    };
  }

  RowIndex positions_, velocities_;
  std::optional<Cell> cell_;
};

bool looksLikeAmberRestart(std::string_view head) {
  const auto lines = headLines(head);
  const auto hasSevenDecimals = [](std::string_view word) {
    return word.size() > 8 && word.find_first_of(".,") == word.size() - 8 && toReal(word);
  };
  for (std::size_t i = 0; i < 2 && i + 1 < lines.size(); ++i) {
    const Words words = isRestartCount(lines[i]) ? restartNumbers(lines[i + 1]) : Words();
    if (words.size() == 6 && std::all_of(words.begin(), words.end(), hasSevenDecimals)) return true;
  }
  return false;
}

}  // namespace

extern const Format kAmberRestart{"AMBER Restart", "inpcrd rst7 restrt rst", false, looksLikeAmberRestart,
                                  openWith<AmberRestart>};

}  // namespace myriad
