// The Protein Data Bank's fixed-column format, as simulation programs bend it. Every atom row is kept, in
// order. gemmi's PDB reader is not used: it holds the whole file, moves atoms whose residue number has
// wrapped around out of file order, and takes 1.1 s for a million atoms.
#include "Readers/Formats/Format.h"
#include "Readers/Formats/PdbAtoms.h"
#include "Readers/Formats/PdbBonds.h"
#include "Readers/Formats/PdbLines.h"
#include "Readers/Formats/TextRows.h"

namespace myriad {
namespace {

class Pdb final : public FileTrajectory {
 public:
  Pdb(const InputPtr& input, const ParserOptions& options)
      : FileTrajectory(input),
        index_(pdb::indexModels(*input, options.monitor)),
        firstDialect_(pdb::surveyDialect(*input, index_.models[0].rows, index_.traits)) {
    for (const pdb::Model& model : index_.models)
      stamps_.push_back({model.stamp.time, model.stamp.step, model.rows.rows()});
    for (const pdb::Damage& damage : index_.damage) {
      damage.endsFile ? dropCutFrame(damage.message, options.monitor)
                      : skipDamagedFrame(damage.message, options.monitor);
    }
    if (const std::size_t lost = connect(0, [](std::uint64_t, std::uint64_t) {})) {
      options.monitor.warn(input_->lineAt(index_.connections[0].start) + ": left out " +
                           std::to_string(lost) +
                           " CONECT entries whose serial numbers belong to no atom or to several");
    }
  }

  FrameHeader header(std::size_t frame) override {
    FrameHeader header{index_.models[frame].rows.rows(),
                       {realColumn(kPosition, 3), wholeColumn("id"), elementColumn(), textColumn("name"),
                        wholeColumn("residue"), textColumn("residue_name"), textColumn("chain"),
                        realColumn("occupancy"), realColumn("b_factor")},
                       index_.models[frame].cell};
    header.hasAtomNames = true;
    if (index_.traits & pdb::kHasCharge) header.columns.push_back(realColumn("charge"));
    if ((index_.traits & pdb::kUsesAltLocColumn) &&
        (firstDialect_.hasAltLocs || firstDialect_.earlyResidues.empty()))
      header.columns.push_back(textColumn("alt_loc"));
    if (index_.traits & pdb::kHasInsertionCode) header.columns.push_back(textColumn("insertion_code"));
    return header;
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    Request own = request;
    const FrameHeader present = header(frame);
    for (const char* name : {"charge", "alt_loc", "insertion_code"}) {
      if (!present.find(name)) own.skipped.insert(name);
    }
    readAtoms(
        frame, own, [&](pdb::AtomBlock& atoms, Chunk&) { atoms.addColumns(own); }, sink);
  }

  void readBonds(std::size_t frame, const BondSink& sink) override { connect(frame, sink); }

 private:
  void readAtoms(std::size_t frame, const Request& request,
                 const std::function<void(pdb::AtomBlock&, Chunk&)>& visit, const ChunkSink& sink) {
    const pdb::Dialect& dialect = dialectOf(frame);
    const auto parse = [&](std::string_view text, Chunk& chunk) {
      pdb::AtomBlock atoms(text, chunk, dialect, index_.traits);
      visit(atoms, chunk);
    };
    readTextBlocks(*input_, index_.models[frame].rows, request, parse, sink);
  }

  /// A dialect counts rows, so a model with other atoms than the first needs its own.
  const pdb::Dialect& dialectOf(std::size_t frame) {
    const RowIndex& rows = index_.models[frame].rows;
    if (rows.rows() == index_.models[0].rows.rows()) return firstDialect_;
    if (latestFrame_ != frame) latestDialect_ = pdb::surveyDialect(*input_, rows, index_.traits);
    latestFrame_ = frame;
    return latestDialect_;
  }

  /// By the CONECT records that follow the model, or else by the last before it. Returns the number of bonds
  /// that could not be placed.
  std::size_t connect(std::size_t frame, const BondSink& sink) {
    const std::vector<pdb::Span>& spans = index_.connections;
    if (spans.empty()) return 0;
    const RowIndex& rows = index_.models[frame].rows;
    const pdb::Span span = *std::partition_point(spans.begin(), spans.end() - 1,
                                                 [&](pdb::Span s) { return s.start < rows.marks[0].offset; });
    if (!connections_ || connections_->span().start != span.start) connections_.emplace(*input_, span);
    const bool byId = connections_->haveGrownFields();
    std::vector<pdb::AtomKey> keys(rows.rows());
    const auto addKeys = [&](pdb::AtomBlock& atoms, Chunk& chunk) {
      if (byId) atoms.addIds();
      const double* ids = byId ? chunk.find("id")->values : nullptr;
      for (std::size_t i = 0; i < chunk.count; ++i) {
        keys[chunk.first + i] = {
            ids ? static_cast<std::int64_t>(ids[i]) : pdb::keyOf(pdb::serialOf(atoms.line(i))),
            chunk.first + i};
      }
    };
    readAtoms(frame, {}, addKeys, [](Chunk&) {});
    return connections_->connect(std::move(keys), sink);
  }

  pdb::Index index_;
  pdb::Dialect firstDialect_, latestDialect_;
  std::size_t latestFrame_ = 0;
  std::optional<pdb::Connections> connections_;
};

bool looksLikePdb(std::string_view head) {
  const auto lines = headLines(head);
  if (!lines.empty() && (startsWith(lines[0], "HEADER    ") || startsWith(lines[0], "CRYST1"))) return true;
  return std::any_of(lines.begin(), lines.end(),
                     [](auto line) { return pdb::isAtom(line) && slice(line, pdb::kFirstPoint, 1) == "."; });
}

}  // namespace

extern const Format kPdb{"PDB", "pdb ent pdb1", false, looksLikePdb, openWith<Pdb>};

}  // namespace myriad
