// PDBx/mmCIF. gemmi parses the file, except for atom rows that stand one a line, as all common programs write
// them: those are streamed like any other rows, on all cores and without a string for each value.
#include <map>
#include <mutex>

#include "Readers/Formats/CifSyntax.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/TextRows.h"

namespace myriad {
namespace {

constexpr std::string_view kCategory = "_atom_site.";

bool endsLoop(std::string_view line) {
  if (line[0] == '_') return true;
  if (line.size() < 5 || line[4] != '_') return false;
  const std::string word = lowerCase(line.substr(0, 5));
  return word == "loop_" || word == "data_" || word == "save_" || word == "stop_";
}

LineKind kindOf(std::string_view line) {
  return startsWith(line, "ATOM ") || startsWith(line, "HETATM ") ? LineKind::Row : LineKind::Unusual;
}

class MmCif final : public FileTrajectory {
 public:
  MmCif(const InputPtr& input, const ParserOptions& options) : FileTrajectory(input) {
    try {
      streamAtoms(options.monitor);
      findModels();
    } catch (const ReadError&) {
      parseWhole();  // rows that wrap, or damage, which gemmi then names
      findModels();
    }
    layout_ = layoutFor({{wholeColumn("id"), {"id"}},
                         {textColumn("species"), {"type_symbol"}},
                         {textColumn("name"), {"auth_atom_id", "label_atom_id"}},
                         {wholeColumn("residue"), {"auth_seq_id", "label_seq_id"}},
                         {textColumn("residue_name"), {"auth_comp_id", "label_comp_id"}},
                         {textColumn("chain"), {"auth_asym_id", "label_asym_id"}},
                         {realColumn("occupancy"), {"occupancy"}},
                         {realColumn("b_factor"), {"b_iso_or_equiv"}},
                         {wholeColumn("charge"), {"pdbx_formal_charge"}}});
    for (int axis = 0; axis < 3; ++axis) {
      const std::string tag = std::string("cartn_") + "xyz"[axis];
      if (!fieldOf(tag)) throw ReadError(input->name() + ": _atom_site has no " + tag);
      layout_.fields[*fieldOf(tag)] = {tag, 0, axis};
    }
  }

  FrameHeader header(std::size_t frame) override {
    return {models_[frame].size(), layout_.columns, cell_, 1, fieldOf("type_symbol") ? "species" : ""};
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    const RowRange model = models_[frame], wanted = request.rows.within({0, model.size()});
    if (wanted.size() == 0) return;
    const Request own{
        {model.begin + wanted.begin, model.begin + wanted.end}, request.skipped, request.monitor};
    readTextRows(*input_, rows_, layout_, own, [&](Chunk& chunk) {
      chunk.first -= model.begin;
      sink(chunk);
    });
  }

 private:
  void streamAtoms(const Monitor& monitor) {
    LineReader lines(*input_, 0, monitor);
    std::string rest;
    bool inText = false;
    while (const auto raw = lines.next()) {
      const std::string line(trimmed(*raw).empty() ? "" : *raw);
      inText ^= startsWith(line, ";");
      const bool opensLoop = !inText && tags_.empty() && lowerCase(trimmed(line)) == "loop_";
      if (!opensLoop || !scanAtomLoop(lines)) (rest += line) += '\n';
    }
    if (rows_.rows() == 0) lines.fail("no plain loop of atoms");
    cell_ = parseCif(rest, input_->name()).cell;
  }

  bool scanAtomLoop(LineReader& lines) {
    for (auto line = lines.peekFilled(); line && startsWith(lowerCase(trimmed(*line)), kCategory);
         line = lines.peekFilled()) {
      if (splitWords(*line).size() > 1) lines.fail("not a plain loop");
      tags_.push_back(lowerCase(trimmed(*line).substr(kCategory.size())));
      lines.next();
    }
    if (tags_.empty()) return false;
    linesAreRows_ = tags_[0] == "group_pdb";
    while (const auto line = lines.nextFilled()) {
      const std::string_view row = trimmed(*line);
      if (endsLoop(row)) {
        lines.putBack(*line);
        break;
      }
      if (row[0] == ';') lines.fail("not a plain loop");
      if (row[0] == '#') continue;
      linesAreRows_ &= kindOf(row) == LineKind::Row;
      addRows(lines, rows_, UINT64_MAX, kindOf);
    }
    return true;
  }

  void parseWhole() {
    std::string text;
    LineReader lines(*input_);
    while (const auto line = lines.next()) (text += trimmed(*line).empty() ? "" : *line) += '\n';
    CifContent content = parseCif(text, input_->name());
    if (content.atomRows.empty()) {
      input_->failAtLine(lines.lineOffset(),
                         "the file has no _atom_site rows; only mmCIF is read, not small-molecule CIF");
    }
    cell_ = content.cell;
    tags_ = std::move(content.atomTags);
    input_ = memoryInput(input_->name() + " (_atom_site rows)", std::move(content.atomRows));
    rows_ = LineReader(*input_).skipRows(UINT64_MAX);
  }

  std::optional<std::size_t> fieldOf(const std::string& tag) const {
    const auto found = std::find(tags_.begin(), tags_.end(), tag);
    return found == tags_.end() ? std::nullopt : std::optional<std::size_t>(found - tags_.begin());
  }

  /// Each column comes from the first of its tags that the file has.
  RowLayout layoutFor(const std::vector<std::pair<Column, std::vector<std::string>>>& sources) const {
    RowLayout layout;
    layout.hasQuotes = layout.hasNulls = layout.skipsCommentLines = true;
    for (const std::string& tag : tags_) layout.appendSkipped(tag);
    for (const auto& [column, tags] : sources) {
      const auto tag =
          std::find_if(tags.begin(), tags.end(), [&](const std::string& t) { return fieldOf(t); });
      if (tag != tags.end()) layout.fields[*fieldOf(*tag)].column = layout.addColumn(column);
    }
    return layout;
  }

  /// The model from each row on at which it may change.
  std::map<std::uint64_t, double> scanModels(RowRange rows) {
    std::map<std::uint64_t, double> changes;
    std::mutex mutex;
    const RowLayout layout = layoutFor({{wholeColumn("model"), {"pdbx_pdb_model_num"}}});
    readTextRows(*input_, rows_, layout, {rows, {kPosition}, {}}, [&](Chunk& chunk) {
      const ChunkColumn* models = chunk.find("model");
      const std::lock_guard lock(mutex);
      changes[chunk.first] = models ? models->values[0] : 0;
      for (std::size_t i = 1; models && i < chunk.count; ++i) {
        if (models->values[i] != models->values[i - 1]) changes[chunk.first + i] = models->values[i];
      }
    });
    return changes;
  }

  /// Throws unless each line is one whole row.
  void findModels() {
    std::map<std::uint64_t, double> changes = scanModels({0, 1});
    if (!linesAreRows_ || scanModels({rows_.rows() - 1}).begin()->second != changes[0])
      changes = scanModels({});
    double previous = NAN;
    for (const auto& [row, model] : changes) {
      if (model == previous) continue;
      if (!models_.empty()) models_.back().end = row;
      models_.push_back({row, rows_.rows()});
      previous = model;
    }
    stamps_.resize(models_.size());
  }

  std::vector<std::string> tags_;
  RowIndex rows_;
  RowLayout layout_;
  std::optional<Cell> cell_;
  std::vector<RowRange> models_;
  bool linesAreRows_ = false;  // each line is known to start a row
};

bool looksLikeMmCif(std::string_view head) {
  for (const std::string_view line : headLines(head)) {
    if (trimmed(line)[0] == '#') continue;
    return startsWith(lowerCase(trimmed(line)), "data_") &&
           (head.find("\n_") != head.npos || head.find("loop_") != head.npos);
  }
  return false;
}

}  // namespace

extern const Format kMmCif{"mmCIF", "cif mmcif", false, looksLikeMmCif, openWith<MmCif>};

}  // namespace myriad
