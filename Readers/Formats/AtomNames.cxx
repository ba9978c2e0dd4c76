// A force field names an atom by its element and its place in the residue: CB, HG1, OW. Such a name is
// called a place here.
#include "Readers/Formats/AtomNames.h"

#include <algorithm>

#include "Core/Base/Elements.h"
#include "Core/Base/Text.h"

namespace myriad {
namespace {

/// Symbols that are likelier than a place even in an organic molecule.
constexpr std::string_view kSureSymbols = "cl cu ni pt se si";
/// Those that are about as likely. The rest, such as CA, CD, HG and NE, are mostly places.
constexpr std::string_view kEvenSymbols = "co cr cs na pb pd sb sn sr";
/// Places in the models of minerals, and rare elements.
constexpr std::string_view kMineralPlaces = "ho hs os";
constexpr std::string_view kVirtualSites = "bq du dum ep epw lp m mw om vs x xx";
/// Whole names that only Martini's proteins, lipids and sterols have.
constexpr std::string_view kBeadNames = "bas bb bb1 gl1 gl2 po4 roh";

/// `list` holds words between single spaces.
bool isAmong(std::string_view word, std::string_view list) {
  for (std::size_t at = list.find(word); !word.empty() && at != list.npos; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' '))
      return word.find(' ') == word.npos;
  }
  return false;
}

/// Also as force fields mark its ends and its protons: NALA, LYSH.
bool isPolymerVariant(std::string_view residue) {
  return isPolymerResidue(residue) || (residue.size() == 4 && (isPolymerResidue(residue.substr(0, 3)) ||
                                                               isPolymerResidue(residue.substr(1))));
}

bool isBeadWater(const AtomLabel& label) {
  return isAmong(lowerCase(label.name), "sw tw w wf") &&
         isAmong(lowerCase(label.residue), "pw sol sw tw w wat wf wn");
}

int elementOfCharmmIon(std::string_view stem) {
  constexpr std::pair<std::string_view, int> kIons[] = {{"lit", 3},  {"sod", 11}, {"cla", 17}, {"pot", 19},
                                                        {"cal", 20}, {"rub", 37}, {"ces", 55}, {"bar", 56}};
  for (const auto& [name, element] : kIons) {
    if (stem == name) return element;
  }
  return 0;
}

}  // namespace

/// The letters of a name, without the numbers around them.
struct AtomNames::Stem {
  std::string letters;  ///< in lower case
  bool isSpelled;       ///< a capital and then a small letter, as in "Ca"
  bool isCharged;
  int symbol;  ///< the element whose symbol the letters are

  explicit Stem(std::string_view name) {
    while (!name.empty() && isDigit(name.front())) name.remove_prefix(1);
    letters = lowerCase(name.substr(0, std::find_if_not(name.begin(), name.end(), isLetter) - name.begin()));
    isSpelled = letters.size() > 1 && name[0] < 'a' && name[1] >= 'a';
    isCharged = !name.empty() && (name.back() == '+' || name.back() == '-');
    symbol = elementFromSymbol(letters);
    // Nobody means seaborgium by SG, or polonium by PO.
    constexpr int kPolonium = 84, kCurium = 96;
    if (!isSpelled && (symbol >= kCurium || symbol == kPolonium)) symbol = 0;
  }

  bool startsOrganic() const { return letters.find_first_of("chnops") == 0; }
  bool mayBePlace() const { return letters.size() > 1 && (startsOrganic() || letters[0] == 'f'); }
  int initial() const { return elementFromSymbol(letters.substr(0, 1)); }
};

bool isPolymerResidue(std::string_view residue) {
  return isAmong(lowerCase(residue),
                 "ala arg asn asp cys gln glu gly his ile leu lys met phe pro ser thr trp tyr val "
                 "ash cym cyx glh hid hie hip hsd hse hsp lyn mse a c g u da dc dg dt");
}

int AtomNames::Group::stemsThatStartWith(char letter) const {
  return std::distance(stems.lower_bound(std::string(1, letter)),
                       stems.lower_bound(std::string(1, letter + 1)));
}

bool AtomNames::Group::isMolecule() const {
  const int heavy = stemsThatStartWith('c') + stemsThatStartWith('n') + stemsThatStartWith('o');
  return hasBackbone() || has("ch") || (stemsThatStartWith('h') > 0 && heavy > 0);
}

/// HA sits on CA, a porphyrin has NA to ND, and a nucleotide PA to PG.
bool AtomNames::Group::hasPartnerOf(const std::string& stem) const {
  if (stem[0] == 'c') return has("h" + stem.substr(1)) && stem != "co";
  if (stem == "na") return hasCarbon && (has("nb") || has("nc") || has("cw"));
  return (stem == "pb" && (has("pa") || has("pg"))) || (stem == "pa" && has("pb"));
}

void AtomNames::add(const AtomLabel& label) {
  const Stem stem(label.name);
  const std::string name = lowerCase(label.name);
  startsAllEarly_ |= label.startsEarly && (stem.letters.size() != 2 || stem.symbol == 0) &&
                     elementOfCharmmIon(stem.letters) == 0;
  hasBeadWater_ |= isBeadWater(label);
  Group& group = groups_[std::string(label.residue)];
  group.hasBeadName |= isAmong(name, kBeadNames) || (name == "sc1" && isPolymerVariant(label.residue));
  hasBeadNames_ |= group.hasBeadName;
  if (stem.letters.empty() || isAmong(stem.letters, kVirtualSites)) return;
  if (!group.names.emplace(label.name).second) return;
  group.stems.insert(stem.letters);
  hasA_ |= stem.letters == "a";
  hasB_ |= stem.letters == "b";
  hasLongStem_ |= stem.letters.size() > 1;
  const bool isWord = label.residue.empty() && stem.letters.size() > (stem.isSpelled ? 2U : 3U);
  if (stem.symbol > 0 || elementOfCharmmIon(stem.letters) > 0) {
    ++group.symbols;
    group.hasCarbon |= stem.letters == "c";
  } else if (stem.mayBePlace() && !isWord) {
    ++(stem.letters.size() == 2 ? group.places : group.longPlaces);
    group.hasCarbon |= stem.letters[0] == 'c';
    group.hasSolutePlace |= !isAmong(stem.letters, "hw oh ow");
    group.hasSpelledPlace |= stem.isSpelled;
  } else {
    ++group.others;
  }
}

const AtomNames::Group* AtomNames::groupOf(std::string_view residue) const {
  const auto found = groups_.find(residue);
  return found == groups_.end() ? nullptr : &found->second;
}

bool AtomNames::hasAtomisticResidue() const {
  return std::any_of(groups_.begin(), groups_.end(),
                     [](const auto& entry) { return entry.second.isAtomistic(); });
}

bool AtomNames::isLegible(const Group& group, bool hasResidue) const {
  if (hasA_ && hasB_ && !hasLongStem_) return false;  // letters that merely count the types
  if (group.hasBeadName && !group.isAtomistic()) return false;
  const int places = group.places + group.longPlaces;
  if (hasResidue) return group.isAtomistic() || group.symbols + places > group.others;
  if (!group.isMolecule()) return group.symbols > places + group.others;
  return group.symbols + group.places > 0 && group.symbols + places > group.others;
}

bool AtomNames::areOfAtoms() const {
  const Group* group = groupOf("");
  return !group || isLegible(*group, false);
}

int AtomNames::elementOf(const AtomLabel& label) const {
  const Stem stem(label.name);
  const Group* group = groupOf(label.residue);
  const bool hasResidue = !label.residue.empty();
  if (stem.letters.empty() || isAmong(stem.letters, kVirtualSites) || isBeadWater(label)) return 0;
  if ((hasBeadNames_ || hasBeadWater_) && !hasAtomisticResidue()) return 0;
  if (group && !isLegible(*group, hasResidue)) return 0;
  if (stem.letters == "mn" && isPolymerVariant(label.residue)) return 0;  // GROMACS's masses of an NH3 group
  if (stem.letters.size() == 1 || (stem.symbol > 0 && !stem.startsOrganic())) return stem.symbol;
  if (stem.symbol > 0 && stem.isSpelled) {
    const bool isPlace =
        (group && group->hasSpelledPlace && isAmong(stem.letters, kMineralPlaces)) ||
        (label.residue.size() > 2 && isPolymerVariant(label.residue) && !isAmong(stem.letters, kSureSymbols));
    return isPlace ? stem.initial() : stem.symbol;
  }
  if (stem.symbol > 0) return elementOfTwoCapitals(stem, label, group);
  if (const int ion = elementOfCharmmIon(stem.letters)) {
    // A ligand's carbons may run from CAA to CAZ.
    const bool isIon = hasResidue ? isAmong(lowerCase(label.residue), "ion " + stem.letters) ||
                                        (group && group->stems.size() == 1)
                                  : !group || !group->has("cak");
    if (isIon) return ion;
  }
  const bool mayBeSymbol = startsWith(stem.letters, "cl") || startsWith(stem.letters, "fe");
  if (!stem.mayBePlace() || mayBeSymbol) return 0;
  const bool isWord = stem.letters.size() > (stem.isSpelled ? 2U : 3U);
  return hasResidue || (group && group->isMolecule() && !isWord) ? stem.initial() : 0;
}

/// For letters that spell both a symbol and a place, such as CA, HG and NA.
int AtomNames::elementOfTwoCapitals(const Stem& stem, const AtomLabel& label, const Group* group) const {
  const std::string residue = Stem(label.residue).letters;
  const bool namesResidue = residue == stem.letters || residue == "ion";
  if (stem.isCharged || (namesResidue && !(group && group->hasCarbon))) return stem.symbol;
  const bool hasPartner = group && group->hasPartnerOf(stem.letters);
  if (isAmong(stem.letters, kSureSymbols) && !hasPartner) return stem.symbol;
  if (isPolymerVariant(label.residue)) return stem.initial();
  if (label.startsEarly && !startsAllEarly_ && !hasPartner) return stem.symbol;
  if (!group) return residue.empty() ? 0 : stem.initial();
  if (hasPartner) return stem.initial();
  if (group->stems.size() > 1) return elementAmong(*group, stem, label);
  // Alone, CA is as likely the trace of a protein.
  if (stem.letters != "ca" || startsWith(residue, "ca")) return stem.symbol;
  const auto isTraced = [](const auto& entry) {
    return entry.second.stems.size() == 1 && entry.second.has("ca") && isPolymerResidue(entry.first);
  };
  return residue == "unk" || std::any_of(groups_.begin(), groups_.end(), isTraced) ? stem.initial() : 0;
}

/// The same, where only the kind of the other names can tell.
int AtomNames::elementAmong(const Group& group, const Stem& stem, const AtomLabel& label) {
  const bool hasResidue = !label.residue.empty(), isEven = isAmong(stem.letters, kEvenSymbols);
  const bool amongPlaces = group.hasSolutePlace || group.hasBackbone();
  if (isAmong(stem.letters, kMineralPlaces) && group.stemsThatStartWith('o') > (stem.letters[0] == 'o'))
    return hasResidue || amongPlaces || group.places > 0 ? stem.initial() : 0;
  if (!group.hasCarbon) {
    if (isEven || stem.letters[0] == 'c') return stem.symbol;
    if (amongPlaces) return stem.initial();
    return hasResidue ? 0 : stem.symbol;
  }
  if (amongPlaces) {
    // Without residues, the ions around a protein are in its group.
    if (hasResidue || !isEven) return stem.initial();
    return stem.letters == "na" ? stem.symbol : 0;
  }
  if (!hasResidue || (isEven && label.startsEarly)) return stem.symbol;
  return !isEven && (group.isAtomistic() || group.has("n")) ? stem.initial() : 0;
}

}  // namespace myriad
