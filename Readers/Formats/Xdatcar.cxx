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
    frames_.back().rows = indexRows(lines, latest_->count());
    requireWholeSection(lines, frames_.back().rows, latest_->count());
    if (latest_->count() == 0 && startsWithVector(line)) lines.fail("the header counts no atoms");
    if (lines.lineIsOpen()) checkLatestRows(latest_->count() - 1);
    return {{},
            startsConfiguration(line) ? toInteger(trimmed(line.substr(line.find('=') + 1))) : std::nullopt};
  }

  /// The next header, whose title may hang on a cut row. Without one, the next frame of the same cell.
  std::optional<std::uint64_t> findRestart(const Search& search) override {
    LineReader lines(*input_, search.from);
    std::uint64_t before = search.from;
    bool isInHeader = true;
    while (const auto line = lines.nextFilled()) {
      const Words words = splitWords(*line);
      const bool isScale = words.size() == 1 && toReal(words[0]), isMark = startsConfiguration(*line);
      if (isScale && !isInHeader && search.admits(before)) return before;
      if (isMark && !isInHeader && search.admits(lines.lineOffset())) return lines.lineOffset();
      isInHeader = isScale || (isInHeader && !isMark);
      before = lines.lineOffset();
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
  return startsConfiguration(line) || startsWithVector(line);
}

}  // namespace

extern const Format kXdatcar{"VASP XDATCAR",   "xdatcar",         false,
                             looksLikeXdatcar, openWith<Xdatcar>, "XDATCAR*"};

}  // namespace myriad
