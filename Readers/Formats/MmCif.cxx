// PDBx/mmCIF, whose models are frames.
#include "Core/Base/Elements.h"
#include "Readers/Formats/AtomRecords.h"
#include "Readers/Formats/CifModels.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/TextRows.h"

namespace myriad {
namespace {

/// The columns that have an author's value and a label, and the end of their tags.
constexpr std::pair<const char*, const char*> kAuthoredTexts[] = {
    {"name", "atom_id"}, {"residue_name", "comp_id"}, {"chain", "asym_id"}};

RowLayout atomLayoutOf(const CifBlock& block, const std::string& fileName) {
  RowLayout layout = block.layoutFor({{wholeColumn("id"), {"id"}},
                                      {textColumn("species"), {"type_symbol"}},
                                      {textColumn("name"), {"auth_atom_id", "label_atom_id"}},
                                      {wholeColumn("residue"), {"auth_seq_id", "label_seq_id"}},
                                      {textColumn("residue_name"), {"auth_comp_id", "label_comp_id"}},
                                      {textColumn("chain"), {"auth_asym_id", "label_asym_id"}},
                                      {realColumn("occupancy"), {"occupancy"}},
                                      {realColumn("b_factor"), {"b_iso_or_equiv"}},
                                      {wholeColumn("charge"), {"pdbx_formal_charge"}},
                                      {textColumn("alt_loc"), {"label_alt_id"}},
                                      {textColumn("insertion_code"), {"pdbx_pdb_ins_code"}}});
  for (int axis = 0; axis < 3; ++axis) {
    const std::string tag = std::string("cartn_") + "xyz"[axis];
    if (!block.fieldOf(tag)) throw ReadError((fileName + ": _atom_site has no ").append(tag));
    layout.fields[*block.fieldOf(tag)] = {tag, 0, axis};
  }
  return layout;
}

/// Puts labels where the author's values are "?" or ".". Only a chunk that has such gaps is parsed again.
void fillFromLabels(std::string_view text, const CifBlock& block, Chunk& chunk) {
  const auto hasBoth = [&](const std::string& tag) {
    return block.fieldOf("auth_" + tag) && block.fieldOf("label_" + tag);
  };
  const auto parse = [&](const Column& column, const std::string& tag) {
    parseRows(text, block.layoutFor({{column, {tag}}}), {{}, {kPosition}, {}}, chunk);
    return chunk.find(column.name);
  };
  for (const auto& [name, tag] : kAuthoredTexts) {
    ChunkColumn* column = chunk.find(name);
    if (!column || !hasBoth(tag)) continue;
    const std::vector<std::string>& names = column->texts.names();
    const std::size_t gap = std::find(names.begin(), names.end(), "") - names.begin();
    if (gap == names.size()) continue;
    const std::string label = std::string("label_") + tag;
    const ChunkColumn* labels = parse(textColumn(label), label);
    for (std::size_t i = 0; i < chunk.count; ++i) {
      if (column->values[i] == gap)
        column->values[i] =
            column->texts.code(labels->texts.names()[static_cast<std::size_t>(labels->values[i])]);
    }
  }
  ChunkColumn* residues = chunk.find("residue");
  if (!residues || !hasBoth("seq_id") || std::count(residues->values, residues->values + chunk.count, 0) == 0)
    return;
  // Read as a real number, a gap differs from a residue 0.
  const double* authored = parse(realColumn("auth_seq_id"), "auth_seq_id")->values;
  const double* labels = parse(wholeColumn("label_seq_id"), "label_seq_id")->values;
  for (std::size_t i = 0; i < chunk.count; ++i) {
    if (std::isnan(authored[i])) residues->values[i] = labels[i];
  }
}

class MmCif final : public FileTrajectory {
 public:
  MmCif(const InputPtr& input, const ParserOptions& options) : FileTrajectory(input) {
    try {
      index(CifScan::InPlace, options.monitor);
    } catch (const ReadError&) {
      index(CifScan::Rewriting, options.monitor);  // rows that wrap, or damage
    }
    for (const CifBlock& block : file_.blocks) layouts_.push_back(atomLayoutOf(block, input->name()));
    stamps_.resize(models_.whole.size());
    for (const std::string& message : file_.emptyRestarts) skipDamagedFrame(message, options.monitor);
    for (const auto& [message, endsFile] : models_.damage)
      endsFile ? dropCutFrame(message, options.monitor) : skipDamagedFrame(message, options.monitor);
    if (file_.otherStructure) {
      options.monitor.warn(input->lineAt(*file_.otherStructure) +
                           ": another structure starts here and is left out; save it as a file of its own");
    }
  }

  FrameHeader header(std::size_t frame) override {
    const CifModel& model = models_.whole[frame];
    FrameHeader header{model.rows.size(), layouts_[model.block].columns, file_.blocks[model.block].cell};
    header.hasAtomNames = header.find("species") || header.find("name");
    if (header.hasAtomNames) header.columns.push_back(elementColumn());
    return header;
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    const CifModel& model = models_.whole[frame];
    const CifBlock& block = file_.blocks[model.block];
    const RowRange wanted = request.rows.within({0, model.rows.size()});
    if (wanted.size() == 0) return;
    Request own{
        {model.rows.begin + wanted.begin, model.rows.begin + wanted.end}, request.skipped, request.monitor};
    if (request.wants("element")) own.skipped.erase("species");
    const auto parse = [&](std::string_view text, Chunk& chunk) {
      parseRows(text, layouts_[model.block], own, chunk);
      fillFromLabels(text, block, chunk);
      if (!request.wants("element")) return;
      const ChunkColumn* species = chunk.find("species");
      species ? addElementsOfTexts(chunk, *species, elementFromSymbol)
              : void(chunk.addFilled("element", 1, 0));
    };
    readTextBlocks(*block.input, block.rows, own, parse, [&](Chunk& chunk) {
      chunk.first -= model.rows.begin;
      sink(chunk);
    });
  }

 private:
  void index(CifScan mode, const Monitor& monitor) {
    file_ = scanCif(input_, mode, monitor);
    models_ = findCifModels(*input_, file_.blocks);
  }

  CifFile file_;
  CifModels models_;
  std::vector<RowLayout> layouts_;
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
