#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

namespace myriad {

/// What a file calls one particle.
struct AtomLabel {
  std::string_view name;
  std::string_view residue;  ///< empty in a format without residues
  bool startsEarly = false;  ///< in the column that PDB keeps for symbols of two letters
};

/// An amino acid or a nucleotide, by the PDB's name.
bool isPolymerResidue(std::string_view residue);

/// The one rule by which names become elements. `CA` is carbon beside `N` and `C`, and calcium beside `SI`
/// and `O`, so a name is judged with the others of its residue, or of its file if there are no residues.
/// A name that stays in doubt gets no element.
class AtomNames {
 public:
  /// Adds evidence. The order does not matter.
  void add(const AtomLabel& label);

  /// The label need not have been added.
  int elementOf(const AtomLabel& label) const;
  /// Whether the names without a residue are mostly those of atoms: a mixture of A and B has no boron.
  bool areOfAtoms() const;
  /// Whether the particles are beads, so that even the elements which the file states are a writer's guess.
  bool areOfBeads() const { return hasBeadNames_ && !hasAtomisticResidue(); }

 private:
  struct Stem;

  /// The names of one kind of residue.
  struct Group {
    std::set<std::string> names;
    std::set<std::string, std::less<>> stems;
    int symbols = 0, places = 0, longPlaces = 0, others = 0;
    bool hasBeadName = false, hasCarbon = false, hasSolutePlace = false, hasSpelledPlace = false;

    bool has(std::string_view stem) const { return stems.count(stem) > 0; }
    int stemsThatStartWith(char letter) const;
    bool hasBackbone() const { return has("n") && has("ca") && has("c"); }
    bool isAtomistic() const { return hasBackbone() || stemsThatStartWith('h') > 0; }
    /// Whether names such as `CB` and `OW` can be trusted to be a force field's, with no residue to say so.
    bool isMolecule() const;
    bool hasPartnerOf(const std::string& stem) const;
  };

  const Group* groupOf(std::string_view residue) const;
  bool hasAtomisticResidue() const;
  bool isLegible(const Group& group, bool hasResidue) const;
  int elementOfTwoCapitals(const Stem& stem, const AtomLabel& label, const Group* group) const;
  static int elementAmong(const Group& group, const Stem& stem, const AtomLabel& label);

  std::map<std::string, Group, std::less<>> groups_;
  bool hasBeadNames_ = false, hasBeadWater_ = false;
  bool hasA_ = false, hasB_ = false, hasLongStem_ = false;
  bool startsAllEarly_ = false;  // so that the column tells nothing
};

}  // namespace myriad
