// DL_POLY's trajectory. Each frame starts with a line "timestep STEP ATOMS KEY KEY LENGTH_OF_STEP [TIME]".
#include <utility>

#include "Readers/Formats/CountedFrames.h"
#include "Readers/Formats/DlPolyAtoms.h"
#include "Readers/Formats/Format.h"

namespace myriad {
namespace {

bool startsHistoryFrame(std::string_view line) {
  const Words words = splitWords(line);
  return words.size() >= 6 && lowerCase(words[0]) == "timestep" &&
         std::all_of(words.begin() + 1, words.begin() + 6, toReal);
}

class DlPolyHistory final : public CountedFrames {
 public:
  DlPolyHistory(const InputPtr& input, const ParserOptions& options) : CountedFrames(input) {
    index(options.monitor);
  }

  FrameHeader header(std::size_t frame) override { return atoms_[frame].header(frames_[frame].rows.rows()); }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    atoms_[frame].read(*input_, frames_[frame].rows, request, sink);
  }

 private:
  /// A run starts with a title and a line of keys, which each frame repeats.
  static std::string readFrameLine(LineReader& lines) {
    std::string line(lines.requireFilled("a frame"));
    if (startsHistoryFrame(line)) return line;
    const auto isKeys = [](std::string_view text) {
      return startsWithVector(text) && toInteger(splitWords(text)[0]);
    };
    if (!isKeys(line)) {
      if (lines.lineIsOpen() || !isKeys(lines.requireFilled("a frame")))
        lines.fail("expected the timestep line of a frame");
    }
    line = lines.requireFilled("a frame");
    if (!startsHistoryFrame(line))
      lines.fail("expected the timestep line of a frame, found " + excerpt(trimmed(line)));
    return line;
  }

  FrameStamp scanFrame(LineReader& lines, const Monitor&) override {
    const std::string line = readFrameLine(lines);
    const Words words = splitWords(line);
    const std::int64_t step = lines.integer(words[1], "the step");
    const std::uint64_t count = lines.count(words[2], "the number of atoms");
    const double time =
        words.size() > 6 ? lines.real(words[6], "the time") : step * lines.real(words[5], "the time");
    atoms_.erase(atoms_.begin() + (frames_.size() - 1), atoms_.end());
    frames_.back().rows = indexFrame(lines, atoms_.emplace_back(lines, words[3], words[4], true), count);
    return {time, step};
  }

  /// The last atom is read, since the first lines of a restarted run may have become part of it.
  RowIndex indexFrame(LineReader& lines, const DlPolyAtoms& atoms, std::uint64_t count) const {
    if (count == 0) return {};
    RowIndex rows = atoms.index(lines, count - 1);
    const RowIndex last = atoms.index(lines, 1);
    rows.append(last);
    requireWholeSection(lines, rows, count);
    try {
      atoms.read(*input_, last, {}, [](Chunk&) {});
    } catch (const ReadError& error) {
      if (lines.lineIsOpen()) throw CutOff(error.what());
      throw;
    }
    return rows;
  }

  std::optional<std::uint64_t> findRestart(const Search& search) override {
    LineReader lines(*input_, search.from);
    bool isOwn = true;  // the first such line belongs to the frame that the search starts from
    while (const auto line = lines.nextFilled()) {
      const std::size_t start = lowerCase(*line).rfind("timestep");
      if (start == line->npos || !startsHistoryFrame(line->substr(start))) continue;
      const std::uint64_t offset = lines.lineOffset() + start;
      const bool isSkipped = std::exchange(isOwn, false) && search.from != search.failed;
      if (!isSkipped && search.admits(offset)) return offset;
    }
    return std::nullopt;
  }

  std::vector<DlPolyAtoms> atoms_;
};

bool looksLikeDlPolyHistory(std::string_view head) {
  const auto lines = headLines(head.substr(0, 1 << 12));
  return std::any_of(lines.begin(), lines.begin() + std::min<std::size_t>(lines.size(), 3),
                     startsHistoryFrame);
}

}  // namespace

extern const Format kDlPolyHistory{"DL_POLY HISTORY",       "history", false, looksLikeDlPolyHistory,
                                   openWith<DlPolyHistory>, "HISTORY*"};

}  // namespace myriad
