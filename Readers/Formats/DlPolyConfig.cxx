// DL_POLY's CONFIG and REVCON: a title, two keys, the cell, and atoms up to the end of the file.
#include "Readers/Formats/DlPolyAtoms.h"
#include "Readers/Formats/Format.h"

namespace myriad {
namespace {

bool holdsConfigKeys(std::string_view line) {
  const Words words = splitWords(line);
  return words.size() >= 2 && words[0].size() == 1 && words[1].size() == 1 && isDigit(words[0][0]) &&
         isDigit(words[1][0]);
}

class DlPolyConfig final : public FileTrajectory {
 public:
  DlPolyConfig(const InputPtr& input, const ParserOptions& options)
      : DlPolyConfig(input, LineReader(*input, 0, options.monitor), options.monitor) {}

  FrameHeader header(std::size_t) override { return atoms_.header(rows_.rows()); }

  void read(std::size_t, const Request& request, const ChunkSink& sink) override {
    atoms_.read(*input_, rows_, request, sink);
  }

 private:
  DlPolyConfig(const InputPtr& input, LineReader lines, const Monitor& monitor)
      : FileTrajectory(input), atoms_(readHeader(lines)), rows_(atoms_.index(lines, kMaxParticles)) {
    requireWholeSection(lines, rows_, rows_.rows());
    if (rows_.rows() == 0) input_->failAtLine(lines.offset(), "the file holds no atoms");
    if (stated_ > rows_.rows()) {
      monitor.warn(input_->lineAt(lines.offset()) + ": the file ends after " + std::to_string(rows_.rows()) +
                   " atoms, but its header counts " + std::to_string(stated_));
    }
    stamps_.resize(1);
  }

  DlPolyAtoms readHeader(LineReader& lines) {
    std::string line(lines.requireFilled("the title"));
    const auto second = lines.peekFilled();
    const bool untitled = holdsConfigKeys(line) && second && !holdsConfigKeys(*second);
    if (!untitled) line = lines.requireFilled("the keys");
    if (!holdsConfigKeys(line))
      lines.fail("expected the keys of the data and the boundary, found " + excerpt(trimmed(line)));
    const Words words = splitWords(line);
    // In DL_POLY Classic the third number is a step, and a fourth follows.
    if (words.size() == 3 || words.size() == 6)
      stated_ = std::max<std::int64_t>(toInteger(words[2]).value_or(0), 0);
    return {lines, words[0], words[1], false};
  }

  std::uint64_t stated_ = 0;
  DlPolyAtoms atoms_;
  RowIndex rows_;
};

bool looksLikeDlPolyConfig(std::string_view head) {
  const auto lines = headLines(head.substr(0, 1 << 12));
  for (std::size_t keys = 0; keys < 2 && keys + 2 < lines.size(); ++keys) {
    const std::size_t label = keys + (startsWithVector(lines[keys + 1]) ? 4 : 1);
    if (holdsConfigKeys(lines[keys]) && label + 1 < lines.size() && isLetter(trimmed(lines[label])[0]) &&
        splitWords(lines[label + 1]).size() == 3 && startsWithVector(lines[label + 1]))
      return true;
  }
  return false;
}

}  // namespace

extern const Format kDlPolyConfig{"DL_POLY CONFIG",      "config revcon cfgmin", false,
                                  looksLikeDlPolyConfig, openWith<DlPolyConfig>, "CONFIG* REVCON* CFGMIN*"};

}  // namespace myriad
