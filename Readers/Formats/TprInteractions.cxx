#include "Readers/Formats/TprInteractions.h"

namespace myriad {
namespace {

struct Interaction {
  int reals = 0, wholes = 0;  // in a set of parameters
  int bondedAtoms = 0;        // the first of them is bonded to each of the others
};

/// In the order of their numbers in a file of this version.
std::vector<Interaction> interactionsOf(int version) {
  std::vector<Interaction> all;
  const auto add = [&](std::initializer_list<Interaction> kinds) { all.insert(all.end(), kinds); };
  const auto addEnergies = [&](int count) { all.resize(all.size() + count); };
  const int states = version >= kTprMartiniSecondState ? 2 : 1;
  const Interaction table{2, 1}, periodic{4, 1}, born{version < kTprNoImplicitSolvent ? 5 : 0};

  // Bonds: harmonic, GROMOS, Morse, cubic, connection, harmonic potential, FENE, two tables, restraint.
  add({{4, 0, 2},
       {4, 0, 2},
       {6, 0, 2},
       {3, 0, 2},
       {0, 0, 2},
       {4, 0, 2},
       {2, 0, 2},
       {2, 1, 2},
       {2, 1, 2},
       {8, 0, 2}});
  // Angles: harmonic, GROMOS, restricted, linear, two cross terms, Urey-Bradley, quartic.
  add({{4}, {4}, {2 * states}, {4}, {3}, {4}, {8}, {6}, table});
  // Dihedrals: proper, Ryckaert-Bellemans, restricted, combined, Fourier, two improper; then CMAP.
  add({periodic, {12}, {2 * states}, {6 * states}, {12}, {4}, periodic, table, {0, 2}});
  add({born, born, born, {}, {}});
  add({{4}, {}, {5}, {4}, {2}, {3}});  // four kinds of pairs, Lennard-Jones, Buckingham
  addEnergies(9);
  add({{1}, {6}, {version < kTprShorterThole ? 4 : 3}, {3}});  // polarisation
  // Restraints of position, distance, orientation, angle and dihedral, some with an energy term after them.
  add({{12}, {5, 1}, {4, 2}, {}, {3, 3}, {}, periodic, periodic, {6}, {}});
  add({{2, 0, 2}, {2, 0, 2}, {2, 0, 3}});  // two kinds of constraints, and rigid water
  // Virtual sites.
  if (version >= kTprSiteOfOne) add({{0}});
  add({{1}});
  if (version >= kTprSiteOfTwoAtDistance) add({{1}});
  add({{2}, {2}, {2}, {3}, {3}, {3}, {1, 1}});
  addEnergies(18 + (version >= kTprDensityFitting) + (version >= kTprNeuralPotential));
  return all;
}

}  // namespace

void skipTprParameters(TprReader& reader) {
  const std::vector<Interaction> known = interactionsOf(reader.version);
  reader.skipWholes(1);                 // the number of atom types
  std::uint64_t reals = 1, wholes = 2;  // a factor for charges, and an exponent in double precision
  for (std::uint32_t left = reader.count("sets of parameters"); left > 0; --left) {
    const Interaction& kind = known[reader.index(known.size(), "kind of interaction")];
    reals += kind.reals, wholes += kind.wholes;
  }
  reader.skipReals(reals);
  reader.skipWholes(wholes);
}

AtomPairs readTprBonds(TprReader& reader, std::size_t atoms) {
  AtomPairs pairs;
  for (const Interaction& kind : interactionsOf(reader.version)) {
    const std::uint32_t values = reader.count("numbers of interactions"), each = 1 + kind.bondedAtoms;
    if (values % each != 0) reader.fail("a list of bonds ends inside a bond");
    if (kind.bondedAtoms == 0) reader.skipWholes(values);
    for (std::uint32_t i = 0; kind.bondedAtoms > 0 && i < values / each; ++i) {
      reader.skipWholes(1);  // its parameters
      const std::uint32_t first = reader.index(atoms, "atom");
      for (int k = 1; k < kind.bondedAtoms; ++k) {
        const std::uint32_t other = reader.index(atoms, "atom");
        pairs.push_back({std::min(first, other), std::max(first, other)});
      }
    }
  }
  std::sort(pairs.begin(), pairs.end());
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  return pairs;
}

}  // namespace myriad
