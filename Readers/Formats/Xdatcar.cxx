// VASP's trajectory. If the cell changes, each frame has a header of its own.
#include "Readers/Formats/CountedFrames.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/RowScan.h"
#include "Readers/Formats/VaspHeader.h"

namespace myriad {
namespace {

/// Such as "Direct configuration=     7".
bool startsConfiguration(std::string_view line) {
  const std::string lower = lowerCase(line);
  return lower.find("configuration=") != lower.npos;
}

class Xdatcar final : public CountedFrames {
 public:
  Xdatcar(const InputPtr& input, const ParserOptions& options) : CountedFrames(input) {
    layout_.appendPosition();
    layout_.ignoresExtraFields = true;
    index(options.monitor);
  }

  FrameHeader header(std::size_t frame) override { return kinds_[frame].header->frameHeader(); }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    readTextRows(*input_, frames_[frame].rows, layout_, request, [&](Chunk& chunk) {
      kinds_[frame].header->complete(chunk, kinds_[frame].isCartesian);
      sink(chunk);
    });
  }

 private:
  struct Kind {
    std::shared_ptr<const VaspHeader> header;
    bool isCartesian;
  };

  /// Before VASP 5.2, a blank line or the bare word stood before the rows.
  static bool startsRows(std::string_view line) {
    return startsConfiguration(line) || lowerCase(trimmed(line)) == "direct" || startsWithVector(line);
  }

  FrameStamp scanFrame(LineReader& lines, const Monitor&) override {
    std::string line(lines.peekFilled().value_or(""));
    const bool hasHeader = !latest_ || !startsRows(line);
    while (!latest_ || !startsRows(line)) {
      latest_ = std::make_shared<VaspHeader>(readVaspHeader(lines));
      line = lines.requireFilled("the positions");
      lines.seek(lines.lineOffset());
    }
    if (frames_.size() == 1) marksFrames_ = !startsWithVector(line);
    if (marksFrames_ && !hasHeader && startsWithVector(line))
      lines.fail("the frame before this line has too many rows");
    if (!startsWithVector(line)) lines.nextFilled();
    kinds_.resize(frames_.size());
    kinds_.back() = {latest_, saysCartesian(line)};
    frames_.back().rows = indexFrame(lines);
    return {{},
            startsConfiguration(line) ? toInteger(trimmed(line.substr(line.find('=') + 1))) : std::nullopt};
  }

  /// The last row is looked at, since the title of a restarted run may hang on it.
  RowIndex indexFrame(LineReader& lines) const {
    const std::uint64_t count = latest_->count();
    if (count == 0) lines.fail("the header counts no atoms");
    RowIndex rows = indexRows(lines, count - 1);
    if (const auto last = lines.nextFilled()) {
      if (!startsWithVector(*last) || splitWords(*last).size() > 3)
        lines.fail("expected three numbers, found " + excerpt(trimmed(*last)));
      rows.append(lines.lineOffset(), lines.offset());
    }
    requireWholeSection(lines, rows, count);
    return rows;
  }

  /// The next header, whose title may hang on a cut row. Without one, the next frame of the same cell.
  std::optional<std::uint64_t> findRestart(const Search& search) override {
    LineReader lines(*input_, search.from);
    std::uint64_t before = search.from;
    bool isInHeader = true;
    while (const auto line = lines.nextFilled()) {
      const std::uint64_t offset = lines.lineOffset();
      const bool isMark = startsConfiguration(*line);
      const bool isScale = toReal(trimmed(*line)) && startsWithVector(lines.peekFilled().value_or(""));
      if (isScale && !isInHeader && search.admits(before)) return before;
      if (isMark && !isInHeader && search.admits(offset)) return offset;
      isInHeader = isScale || (isInHeader && !isMark);
      before = offset;
    }
    return std::nullopt;
  }

  bool isSurplusRow(std::string_view line) const override { return marksFrames_ && startsWithVector(line); }

  RowLayout layout_;
  std::vector<Kind> kinds_;
  std::shared_ptr<const VaspHeader> latest_;
  bool marksFrames_ = true;
};

bool looksLikeXdatcar(std::string_view head) {
  const std::string line = lineAfterVaspHeaders(head);
  return startsConfiguration(line) || (startsWithVector(line) && line.find_first_of(".,") != line.npos);
}

}  // namespace

extern const Format kXdatcar{"VASP XDATCAR",   "xdatcar",         false,
                             looksLikeXdatcar, openWith<Xdatcar>, "XDATCAR*"};

}  // namespace myriad
