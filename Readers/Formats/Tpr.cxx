// GROMACS's run input: a header, the cell, the topology, positions and velocities, then the run's settings.
#include "Core/Base/Elements.h"
#include "Core/Base/Text.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/RowLayout.h"
#include "Readers/Formats/Tasks.h"
#include "Readers/Formats/TprTopology.h"

namespace myriad {
namespace {

struct TprHeader {
  std::uint64_t atoms = 0, thermostats = 0;
  bool hasSettings = false, hasPositions = false, hasVelocities = false, hasForces = false, hasCell = false;
};

void readTprVersion(TprReader& reader) {
  const std::string writer = reader.string();
  if (!startsWith(writer, "VERSION")) reader.fail("expected the word VERSION that starts a run input");
  const auto realBytes = reader.get<std::int32_t>();
  if (realBytes != 4 && realBytes != 8) reader.fail("the precision is neither single nor double");
  reader.realType = realBytes == 4 ? ValueType::Float32 : ValueType::Float64;
  reader.version = reader.get<std::int32_t>();
  if (reader.version >= kTprOldest && reader.version <= kTprNewest) return;
  const bool isNewer = reader.version > kTprNewest;
  reader.fail(
      "the file has TPR version " + std::to_string(reader.version) + ", from GROMACS " +
      excerpt(trimmed(writer.substr(7))) + ", which is " +
      (isNewer ? "newer than this Myriad knows; update Myriad, or make a PDB file with gmx editconf -conect"
               : "older than GROMACS 5.0; update it with gmx convert-tpr"));
}

TprHeader readTprHeader(TprReader& reader, std::uint64_t fileBytes) {
  constexpr int kPackedGeneration = 27;
  readTprVersion(reader);
  const auto generation = reader.get<std::int32_t>();
  reader.string();  // the branch of GROMACS
  TprHeader header{reader.get<std::uint32_t>(), reader.get<std::uint32_t>()};
  reader.skipWholes(1), reader.skipReals(1);  // the state of a free-energy run
  header.hasSettings = reader.byte();
  if (!reader.byte()) reader.fail("the file holds no topology");
  for (bool* part : {&header.hasPositions, &header.hasVelocities, &header.hasForces, &header.hasCell})
    *part = reader.byte();
  if (!header.hasPositions) reader.fail("the file holds no positions");
  reader.isPacked = reader.version >= kTprPackedBody && generation >= kPackedGeneration;
  if (reader.isPacked && reader.get<std::uint64_t>() <= fileBytes / 4 && reader.version == kTprPackedBody)
    reader.fail("a beta of GROMACS 2020 wrote this file, in a form that no release reads");
  return header;
}

/// The atom at a row of the frame.
struct TprPlace {
  const TprTopology::Block& block;
  const TprTopology::Kind& kind;
  std::uint64_t copy;
  const TprTopology::Atom& atom;

  const TprTopology::Residue& residue() const { return kind.residues[atom.residue]; }
};

class Tpr final : public FileTrajectory {
 public:
  Tpr(const InputPtr& input, const ParserOptions&) : FileTrajectory(input) {
    TprReader reader(*input_);
    header_ = readTprHeader(reader, input_->size());
    type_ = reader.realType;
    if (header_.hasCell) {
      double rows[9];
      for (double& value : rows) value = reader.real();
      cell_ = Cell::fromRows(rows, kAngstromsPerNanometre);
      reader.skipReals(18);  // its relative shape and its velocity
    }
    reader.skipReals(header_.thermostats);
    topology_ = readTprTopology(reader, header_.atoms);
    vectors_ = reader.offset();
    reader.skipReals(3 * header_.atoms * (1 + header_.hasVelocities + header_.hasForces));
    if (header_.hasSettings) readBoundary(reader);
    stamps_.resize(1);
  }

  FrameHeader header(std::size_t) override {
    FrameHeader header{header_.atoms,
                       {{kPosition, type_, 3},
                        wholeColumn("id"),
                        elementColumn(),
                        textColumn("name"),
                        textColumn("type"),
                        wholeColumn("residue"),
                        textColumn("residue_name"),
                        wholeColumn("molecule"),
                        textColumn("molecule_name"),
                        {"mass", type_},
                        {"charge", type_}},
                       cell_};
    if (header_.hasVelocities) header.columns.push_back({"velocity", type_, 3});
    if (hasInsertionCodes()) header.columns.push_back(textColumn("insertion_code"));
    header.hasAtomNames = true;
    return header;
  }

  void read(std::size_t, const Request& request, const ChunkSink& sink) override {
    const auto fill = [&](Workspace& workspace) {
      if (request.wants(kPosition)) addVectors(kPosition, 0, workspace);
      if (header_.hasVelocities && request.wants("velocity")) addVectors("velocity", 1, workspace);
      addAtoms(request, workspace.chunk);
    };
    readChunks({0, header_.atoms}, 8, request, fill, sink);
  }

  void readBonds(std::size_t, const BondSink& sink) override {
    for (const TprTopology::Block& block : topology_.blocks) {
      const TprTopology::Kind& kind = topology_.kinds[block.kind];
      for (std::uint64_t copy = 0; copy < block.molecules; ++copy) {
        const std::uint64_t first = block.firstAtom + copy * kind.atoms.size();
        for (const auto& [a, b] : kind.bonds) sink(first + a, first + b);
      }
    }
    for (const auto& [a, b] : topology_.bondsBetweenMolecules) sink(a, b);
  }

 private:
  void readBoundary(TprReader& reader) {
    enum { kAllAxes, kNoAxis, kPlane, kScrew, kKinds };
    const std::uint32_t kind = reader.index(kKinds, "kind of boundary");
    if (cell_)
      cell_->periodic = {kind != kNoAxis && kind != kScrew, kind != kNoAxis,
                         kind != kNoAxis && kind != kPlane};
  }

  bool hasInsertionCodes() const {
    return std::any_of(topology_.kinds.begin(), topology_.kinds.end(), [](const TprTopology::Kind& kind) {
      return std::any_of(kind.residues.begin(), kind.residues.end(),
                         [](const TprTopology::Residue& residue) { return isInk(residue.insertionCode); });
    });
  }

  void addVectors(const std::string& name, std::uint64_t section, Workspace& workspace) const {
    Chunk& chunk = workspace.chunk;
    const std::size_t rowBytes = 3 * bytesOf(type_);
    const char* bytes = workspace.load(*input_, vectors_ + (section * header_.atoms + chunk.first) * rowBytes,
                                       chunk.count * rowBytes);
    PackedValues{bytes, type_, ByteOrder::Big, rowBytes}.unpack(chunk.count, 3, chunk.add(name, 3).values, 3,
                                                                kAngstromsPerNanometre);
  }

  std::vector<TprPlace> placesOf(RowRange rows) const {
    std::vector<TprPlace> places;
    places.reserve(rows.size());
    for (std::uint64_t row = rows.begin; row < rows.end; ++row) {
      const TprTopology::Block& block =
          *std::prev(std::partition_point(topology_.blocks.begin(), topology_.blocks.end(),
                                          [&](const auto& other) { return other.firstAtom <= row; }));
      const TprTopology::Kind& kind = topology_.kinds[block.kind];
      const std::uint64_t within = row - block.firstAtom;
      places.push_back({block, kind, within / kind.atoms.size(), kind.atoms[within % kind.atoms.size()]});
    }
    return places;
  }

  void addAtoms(const Request& request, Chunk& chunk) const {
    const std::vector<TprPlace> places = placesOf(chunk.rows());
    const auto addNumbers = [&](const char* name, const auto& valueAt) {
      if (request.wants(name)) std::transform(places.begin(), places.end(), chunk.add(name).values, valueAt);
    };
    const auto addTexts = [&](const char* name, const auto& textAt) {
      addNumbers(name, [&](const TprPlace& at) { return chunk.find(name)->texts.code(textAt(at)); });
    };
    const std::vector<std::string>& symbols = topology_.symbols;
    addNumbers("id", [&](const TprPlace& at) { return chunk.first + (&at - places.data()) + 1; });
    addNumbers("mass", [](const TprPlace& at) { return at.atom.mass; });
    addNumbers("charge", [](const TprPlace& at) { return at.atom.charge; });
    addNumbers("element", [](const TprPlace& at) {
      return at.atom.element < kElements ? std::max(at.atom.element, 0) : 0;
    });
    addNumbers("molecule", [](const TprPlace& at) { return at.block.firstMolecule + at.copy + 1; });
    addNumbers("residue", [](const TprPlace& at) {
      return at.block.firstResidue ? at.block.firstResidue + static_cast<std::int64_t>(at.copy)
                                   : at.residue().number;
    });
    addTexts("name", [&](const TprPlace& at) { return symbols[at.atom.name]; });
    addTexts("type", [&](const TprPlace& at) { return symbols[at.atom.type]; });
    addTexts("residue_name", [&](const TprPlace& at) { return symbols[at.residue().name]; });
    addTexts("molecule_name", [&](const TprPlace& at) { return symbols[at.kind.name]; });
    addTexts("insertion_code",
             [](const TprPlace& at) { return std::string_view(&at.residue().insertionCode, 1); });
  }

  TprHeader header_;
  ValueType type_ = ValueType::Float32;
  std::optional<Cell> cell_;
  TprTopology topology_;
  std::uint64_t vectors_ = 0;
};

bool looksLikeTpr(std::string_view head) {
  return slice(head, 8, 8) == "VERSION " && head[0] == 0 && head[4] == 0;
}

}  // namespace

extern const Format kTpr{"TPR", "tpr", true, looksLikeTpr, openWith<Tpr>};

}  // namespace myriad
