#pragma once

#include "Readers/Formats/TprInteractions.h"

namespace myriad {

/// The molecules of a run input. Each kind is held once, however many copies there are. Names are places in
/// `symbols`.
struct TprTopology {
  struct Atom {
    double mass, charge;
    std::uint32_t residue, name, type;
    std::int32_t element;
  };
  struct Residue {
    std::uint32_t name;
    std::int32_t number;
    char insertionCode;
  };
  struct Kind {
    std::uint32_t name;
    std::vector<Atom> atoms;
    std::vector<Residue> residues;
    AtomPairs bonds;
  };
  /// Molecules of one kind that follow one another. None is empty.
  struct Block {
    std::uint32_t kind;
    std::uint64_t molecules, firstAtom, firstMolecule;
    /// Molecules of one residue are numbered through, from this on, as GROMACS does in its output. Else 0.
    std::int64_t firstResidue = 0;
  };

  std::vector<std::string> symbols;
  std::vector<Kind> kinds;
  std::vector<Block> blocks;
  AtomPairs bondsBetweenMolecules;
};

/// Leaves the reader at the end of the topology, which must have so many atoms.
TprTopology readTprTopology(TprReader& reader, std::uint64_t atoms);

}  // namespace myriad
