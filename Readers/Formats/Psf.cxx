// The structure file of CHARMM, NAMD and X-PLOR. It has no positions, so serves only as a topology.
#include <atomic>

#include "Readers/Formats/Format.h"
#include "Readers/Formats/PsfAtoms.h"
#include "Readers/Formats/TextRows.h"

namespace myriad {
namespace {

/// Passes to the line "COUNT !NAME" and returns the count.
std::optional<std::uint64_t> findSection(LineReader& lines, const std::string& name) {
  while (const auto line = lines.nextFilled()) {
    const Words words = splitWords(*line);
    if (words.size() >= 2 && startsWith(lowerCase(words[1]), name)) return lines.count(words[0], name);
  }
  return std::nullopt;
}

class Psf final : public FileTrajectory {
 public:
  Psf(const InputPtr& input, const ParserOptions& options) : FileTrajectory(input) {
    LineReader lines(*input_, 0, options.monitor);
    const auto count = findSection(lines, "!natom");
    if (!count) lines.fail("the file has no !NATOM section");
    rows_ = lines.skipRows(*count);
    if (rows_.rows() < *count)
      input_->failAtLine(lines.offset(), "the file ends before its " + std::to_string(*count) + " atoms do");
    bondCount_ = findSection(lines, "!nbond").value_or(0);
    bondOffset_ = lines.offset();
    stamps_.resize(1);
    std::atomic<bool> found = false;
    read(0, Request::only("residue", header(0)), [&](Chunk& chunk) {
      const ChunkColumn* codes = chunk.find("insertion_code");
      const auto isCode = [](const std::string& text) { return !text.empty(); };
      if (codes && std::any_of(codes->texts.names().begin(), codes->texts.names().end(), isCode))
        found = true;
    });
    hasInsertionCodes_ = found;
  }

  FrameHeader header(std::size_t) override {
    FrameHeader header{rows_.rows(), psfColumns()};
    if (hasInsertionCodes_) header.columns.push_back(textColumn("insertion_code"));
    header.hasPositions = false;
    header.hasAtomNames = true;
    return header;
  }

  void read(std::size_t, const Request& request, const ChunkSink& sink) override {
    const auto parse = [&](std::string_view text, Chunk& chunk) { parsePsfAtoms(text, request, chunk); };
    readTextBlocks(*input_, rows_, request, parse, sink);
  }

  void readBonds(std::size_t, const BondSink& sink) override {
    LineReader lines(*input_, bondOffset_);
    std::uint64_t previous = 0;
    for (std::uint64_t ends = 0; ends < 2 * bondCount_;) {
      for (const std::string_view word : splitWords(lines.requireFilled("the last bond"))) {
        const std::uint64_t row = lines.count(word, "a bond's atom") - 1;
        if (row >= rows_.rows()) lines.fail("a bond names atom " + excerpt(word) + ", which does not exist");
        if (ends++ % 2 == 1) sink(previous, row);
        previous = row;
      }
    }
  }

 private:
  RowIndex rows_;
  bool hasInsertionCodes_ = false;
  std::uint64_t bondCount_ = 0, bondOffset_ = 0;
};

bool looksLikePsf(std::string_view head) {
  const auto lines = headLines(head);
  return !lines.empty() && splitWords(lines[0])[0] == "PSF" && head.find("!NTITLE") != head.npos;
}

}  // namespace

extern const Format kPsf{"PSF", "psf", false, looksLikePsf, openWith<Psf>};

}  // namespace myriad
