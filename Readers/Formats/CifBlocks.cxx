// gemmi parses each data block, except for the rows of atoms: those are streamed like any other rows, on all
// cores and without a string for each value.
#include "Readers/Formats/CifBlocks.h"

#include <utility>

#include "Readers/Formats/CifSyntax.h"
#include "Readers/Formats/RowScan.h"

namespace myriad {
namespace {

constexpr std::string_view kAtomSite = "_atom_site.";

bool startsBlock(std::string_view line) {
  return line.size() >= 5 && line[4] == '_' && lowerCase(line.substr(0, 4)) == "data";
}

bool endsLoop(std::string_view line) {
  if (line[0] == '_') return true;
  if (line.size() < 5 || line[4] != '_') return false;
  const std::string word = lowerCase(line.substr(0, 5));
  return word == "loop_" || word == "data_" || word == "save_" || word == "stop_";
}

LineKind kindOfCifLine(std::string_view line) {
  return startsWith(line, "ATOM ") || startsWith(line, "HETATM ") ? LineKind::Row : LineKind::Unusual;
}

class CifScanner {
 public:
  CifScanner(const InputPtr& input, CifScan mode, const Monitor& monitor)
      : input_(input), rewrites_(mode == CifScan::Rewriting), lines_(*input, 0, monitor) {}

  CifFile scan() {
    bool inText = false;
    while (const auto raw = nextPart()) {
      const std::string line(trimmed(*raw).empty() ? "" : *raw);
      if (startsBlock(trimmed(line)) && (!inText || (rewrites_ && repeatsHeading(trimmed(line))))) {
        startBlock(trimmed(line));
        inText = false;
      }
      inText ^= startsWith(line, ";");
      (rest_ += line) += '\n';
      if (!inText && lowerCase(trimmed(line)) == "loop_") scanLoop();
    }
    finishBlock(false);
    if (!file_.blocks.empty()) return std::move(file_);
    if (!file_.emptyRestarts.empty()) throw ReadError(file_.emptyRestarts[0]);
    input_->failAtLine(lines_.lineOffset(),
                       "the file has no _atom_site rows; only mmCIF is read, not small-molecule CIF");
  }

 private:
  bool repeatsHeading(std::string_view line) const {
    return !heading_.empty() && line.size() >= heading_.size() &&
           line.substr(line.size() - heading_.size()) == heading_;
  }

  /// The next line. When rewriting, one that a crash has cut ends where zero bytes or a restart begin.
  std::optional<std::string_view> nextPart() {
    std::optional<std::string_view> line = lines_.next();
    isCut_ = false;
    if (!line || !rewrites_) return line;
    std::size_t end = line->find('\0'), next = line->find_first_not_of('\0', end);
    const std::string_view ink = trimmed(*line);
    if (end == line->npos && repeatsHeading(ink) && ink.size() > heading_.size())
      next = end = ink.end() - line->begin() - heading_.size();
    isCut_ = end != line->npos;
    next == line->npos ? void(++lineCount_) : lines_.putBack(line->substr(next));
    return line->substr(0, end);
  }

  /// Makes the part that was read last the next one again.
  void putBack(std::string_view part) {
    lineCount_ -= rewrites_ && !isCut_;
    lines_.putBack(part);
  }

  void startBlock(std::string_view heading) {
    if (heading_.empty()) {
      heading_ = heading;
      return;
    }
    const bool followsCrash = !block_.breaks.empty() && block_.breaks.back().row == block_.rows.rows();
    const bool isRestart = repeatsHeading(heading) || followsCrash;
    finishBlock(isRestart);
    heading_ = isRestart ? heading_ : heading;
    isRestart_ = isRestart;
    blockOffset_ = lines_.lineOffset();
    rest_.assign(lineCount_ > 0 ? lineCount_ - 1 : 0, '\n');  // so that gemmi names the file's lines
  }

  /// Takes the loop out of `rest_` if it is one of atoms whose tags stand one a line.
  void scanLoop() {
    const std::size_t start = rest_.rfind('\n', rest_.size() - 2) + 1;
    std::vector<std::string> tags;
    while (const auto part = nextPart()) {
      const Words words = splitWords(*part);
      if (!words.empty() && (words.size() > 1 || !startsWith(lowerCase(words[0]), kAtomSite))) {
        putBack(*part);
        if (startsWith(lowerCase(words[0]), kAtomSite)) return;
        break;
      }
      if (!words.empty()) tags.push_back(lowerCase(words[0].substr(kAtomSite.size())));
      (rest_ += trimmed(*part)) += '\n';
    }
    if (tags.empty()) return;
    if (block_.rows.rows() > 0) lines_.fail("the data block has a second loop of atoms");
    const std::uint64_t linesBefore = lineCount_;
    block_.tags = std::move(tags);
    block_.isUnclosed = true;
    rewrites_ ? rewriteRows() : indexRowsInPlace();
    block_.loopEnd = lines_.lineOffset();
    if (block_.rows.rows() > 0) {
      const std::size_t lines = std::count(rest_.begin() + start, rest_.end(), '\n');
      rest_.replace(start, rest_.npos, lines, '\n');
      headBytes_ = start;
    }
    rest_.append(lineCount_ - linesBefore, '\n');
  }

  /// Whether the line, which is filled, holds values of the loop.
  bool holdsValues(std::string_view line) {
    if (!startsBlock(line)) block_.isUnclosed = line[0] != '#' && !endsLoop(line);
    return line[0] != '#' && !endsLoop(line);
  }

  void indexRowsInPlace() {
    block_.input = input_;
    const bool hasGroups = block_.linesAreRows = block_.tags[0] == "group_pdb";
    while (const auto line = lines_.nextFilled()) {
      const std::string_view row = trimmed(*line);
      if (!holdsValues(row)) {
        if (row[0] == '#') continue;
        return lines_.putBack(*line);
      }
      if (kindOfCifLine(*line) != LineKind::Row) {
        const std::string group = hasGroups ? lowerCase(splitWords(row)[0]) : "atom";
        if (row[0] == ';' || line->front() == '\0' || (group != "atom" && group != "hetatm"))
          lines_.fail("not a plain loop");
      }
      addRows(lines_, block_.rows, UINT64_MAX, kindOfCifLine);
    }
  }

  void rewriteRows() {
    CifRows rows(block_.tags, lines_);
    bool inText = false;
    while (const auto part = nextPart()) {
      const std::string_view line = trimmed(*part);
      if (startsWith(*part, ";")) {
        if (std::exchange(inText, !inText)) rows.addText(), rows.addLine(part->substr(1));
      } else if (!inText && !line.empty() && holdsValues(line)) {
        rows.addLine(line);
      } else if (!inText && !line.empty() && endsLoop(line)) {
        putBack(*part);
        break;
      }
      if (isCut_) rows.interrupt(true);
    }
    rows.interrupt(false);
    block_.breaks = std::move(rows.breaks);
    holdInMemory(std::move(rows.text));
  }

  void holdInMemory(std::string rows) {
    block_.input = memoryInput(input_->name() + " (_atom_site rows)", std::move(rows));
    block_.rows = LineReader(*block_.input).skipRows(UINT64_MAX);
    block_.linesAreRows = true;
  }

  void finishBlock(bool restartFollows) {
    const bool mayBeCut = rewrites_ && (isRestart_ || restartFollows);
    std::string fault;
    try {
      takeContent(parseCif(rest_, input_->name()));
    } catch (const ReadError& error) {
      if (!mayBeCut && (block_.rows.rows() > 0 || block_.breaks.empty())) throw;
      fault = block_.breaks.empty() ? error.what() : block_.breaks[0].message;
      if (block_.rows.rows() > 0) takeContent(parseCif(rest_.substr(0, headBytes_), input_->name()));
    }
    if (block_.rows.rows() == 0) {
      if (fault.empty() && (isRestart_ || restartFollows))
        fault = input_->lineAt(blockOffset_) + ": the data block breaks off before its atoms";
      if (!fault.empty()) file_.emptyRestarts.push_back(fault);
    } else if (file_.blocks.empty() || (isRestart_ && !file_.otherStructure)) {
      file_.blocks.push_back(std::move(block_));
    } else if (!file_.otherStructure) {
      file_.otherStructure = blockOffset_;
    }
    block_ = {};
  }

  void takeContent(CifContent content) {
    block_.cell = content.cell;
    if (block_.rows.rows() > 0 || content.atomRows.empty()) return;
    block_.tags = std::move(content.atomTags);
    block_.isUnclosed = false;
    holdInMemory(std::move(content.atomRows));
  }

  InputPtr input_;
  bool rewrites_;
  LineReader lines_;
  CifFile file_;
  CifBlock block_;
  std::string heading_, rest_;                     // the block's text without its atoms
  std::size_t headBytes_ = 0;                      // of `rest_`, before the atoms
  std::uint64_t blockOffset_ = 0, lineCount_ = 0;  // lines are counted only when rewriting
  bool isRestart_ = false, isCut_ = false;
};

}  // namespace

std::optional<std::size_t> CifBlock::fieldOf(const std::string& tag) const {
  const auto found = std::find(tags.begin(), tags.end(), tag);
  return found == tags.end() ? std::nullopt : std::optional<std::size_t>(found - tags.begin());
}

RowLayout CifBlock::layoutFor(const std::vector<std::pair<Column, std::vector<std::string>>>& sources) const {
  RowLayout layout;
  layout.hasQuotes = layout.hasNulls = layout.skipsCommentLines = true;
  for (const std::string& tag : tags) layout.appendSkipped(tag);
  for (const auto& [column, choices] : sources) {
    const auto tag =
        std::find_if(choices.begin(), choices.end(), [&](const std::string& t) { return fieldOf(t); });
    if (tag != choices.end()) layout.fields[*fieldOf(*tag)].column = layout.addColumn(column);
  }
  return layout;
}

CifFile scanCif(const InputPtr& input, CifScan mode, const Monitor& monitor) {
  return CifScanner(input, mode, monitor).scan();
}

}  // namespace myriad
