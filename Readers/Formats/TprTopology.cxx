#include "Readers/Formats/TprTopology.h"

namespace myriad {
namespace {

void readTprAtoms(TprReader& reader, std::size_t symbols, TprTopology::Kind& kind) {
  kind.atoms.resize(reader.count("atoms", 44));
  kind.residues.resize(reader.count("residues", 9));
  for (TprTopology::Atom& atom : kind.atoms) {
    atom.mass = reader.real();
    atom.charge = reader.real();
    reader.skipReals(2);                         // both again, for the second state of a free-energy run
    reader.skipWholes(reader.isPacked ? 2 : 3);  // two short numbers of types, and the kind of particle
    atom.residue = reader.index(kind.residues.size(), "residue");
    atom.element = reader.get<std::int32_t>();
  }
  for (TprTopology::Atom& atom : kind.atoms) atom.name = reader.index(symbols, "name");
  for (TprTopology::Atom& atom : kind.atoms) atom.type = reader.index(symbols, "name");
  reader.skipWholes(kind.atoms.size());
  for (TprTopology::Residue& residue : kind.residues)
    residue = {reader.index(symbols, "name"), reader.get<std::int32_t>(), static_cast<char>(reader.byte())};
}

TprTopology::Kind readTprKind(TprReader& reader, std::size_t symbols) {
  TprTopology::Kind kind{reader.index(symbols, "name"), {}, {}, {}};
  readTprAtoms(reader, symbols, kind);
  kind.bonds = readTprBonds(reader, kind.atoms.size());
  reader.skipWholes(reader.count("charge groups") + std::uint64_t{1});
  const std::uint64_t lists = reader.count("lists of exclusions");
  reader.skipWholes(lists + 1 + reader.count("exclusions"));
  return kind;
}

void readTprBlocks(TprReader& reader, std::uint64_t atoms, TprTopology& topology) {
  std::uint64_t atom = 0, molecule = 0;
  for (std::uint32_t left = reader.count("blocks of molecules"); left > 0 && atom <= atoms; --left) {
    const std::uint32_t kind = reader.index(topology.kinds.size(), "kind of molecule");
    const std::uint64_t molecules = reader.get<std::uint32_t>();
    const std::uint64_t size = molecules * topology.kinds[kind].atoms.size();
    if (size > 0) topology.blocks.push_back({kind, molecules, atom, molecule});
    atom += size, molecule += molecules;
    reader.skipWholes(1);
    for (int state = 0; state < 2; ++state)
      reader.skipReals(std::uint64_t{3} * reader.count("restrained atoms"));
  }
  if (reader.get<std::uint32_t>() != atoms || atom != atoms)
    reader.fail("the molecules do not add up to the header's " + std::to_string(atoms) + " atoms");
}

void numberSolventResidues(TprTopology& topology) {
  if (topology.blocks.size() == 1 && topology.blocks[0].molecules == 1) return;
  std::int64_t last = 0;
  for (const TprTopology::Kind& kind : topology.kinds) {
    for (const TprTopology::Residue& residue : kind.residues)
      last = std::max<std::int64_t>(last, kind.residues.size() > 1 ? residue.number : 0);
  }
  for (TprTopology::Block& block : topology.blocks) {
    if (topology.kinds[block.kind].residues.size() > 1) continue;
    block.firstResidue = last + 1;
    last += static_cast<std::int64_t>(block.molecules);
  }
}

void skipTprTables(TprReader& reader) {
  if (reader.version < kTprNoAtomTypes) {
    const std::uint64_t types = reader.count("atom types");
    reader.skipWholes(types);
    if (reader.version < kTprNoImplicitSolvent) reader.skipReals(5 * types);
  }
  const std::uint64_t maps = reader.count("correction maps", 1), side = reader.index(1 << 12, "size of map");
  reader.skipReals(4 * maps * side * side);
  constexpr int kKindsOfGroups = 10;
  for (int i = 0; i < kKindsOfGroups; ++i) reader.skipWholes(reader.count("groups"));
  reader.skipWholes(reader.count("names of groups"));
  for (int i = 0; i < kKindsOfGroups; ++i) reader.skipBytes(reader.count("members of groups", 1));
  if (reader.version >= kTprExclusionGroup) reader.skipWholes(reader.get<std::uint64_t>());
}

}  // namespace

TprTopology readTprTopology(TprReader& reader, std::uint64_t atoms) {
  TprTopology topology;
  for (std::uint32_t left = reader.count("names", 8); left > 0; --left)
    topology.symbols.push_back(reader.string());
  reader.skipWholes(1);  // the title
  skipTprParameters(reader);
  for (std::uint32_t left = reader.count("kinds of molecules"); left > 0; --left)
    topology.kinds.push_back(readTprKind(reader, topology.symbols.size()));
  readTprBlocks(reader, atoms, topology);
  numberSolventResidues(topology);
  if (reader.version >= kTprBondsBetweenMolecules && reader.byte() != 0)
    topology.bondsBetweenMolecules = readTprBonds(reader, atoms);
  skipTprTables(reader);
  return topology;
}

}  // namespace myriad
