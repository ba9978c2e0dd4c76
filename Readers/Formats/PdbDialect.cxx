#include "Readers/Formats/PdbDialect.h"

#include <map>

#include "Readers/Formats/AtomNames.h"
#include "Readers/Formats/PdbLines.h"

namespace myriad::pdb {
namespace {

bool isCommonResidue(std::string_view name) {
  return isPolymerResidue(name) || name == "HOH" || name == "WAT" || name == "SOL";
}

/// Whether the four letters from the residue's column on are a shorter name and the start of a chain.
bool showsLongChain(std::string_view letters) {
  // GROMACS tells states of protonation by a fourth letter.
  static const std::set<std::string_view> variants{"ARGN", "ASN1", "ASPH", "ASPP", "CYS1", "CYS2", "CYSH",
                                                   "GLUH", "GLUP", "HIS1", "HIS2", "HISA", "HISB", "HISD",
                                                   "HISE", "HISH", "HISP", "LYSH", "LYSN"};
  return letters[0] == ' ' || (isCommonResidue(letters.substr(0, 3)) && variants.count(letters) == 0);
}

/// Tells "ASER", a conformer of serine, from "POPC".
class AltLocSurvey {
 public:
  /// `previous` is the same columns of the atom before, from the alternate location to the insertion code.
  void add(std::string_view line, std::string_view previous) {
    const std::string_view own = line.substr(kAltLoc, previous.size());
    const std::size_t number = kChain - kAltLoc;
    if (own[0] != previous[0] && own.substr(1) == previous.substr(1) && !trimmed(own.substr(number)).empty())
      mark(own, true), mark(previous, true);
    if (!isInk(own[0])) return;
    const double occupancy = toReal(trimmed(slice(line, kPositionEnd, 6))).value_or(1);
    const bool isTerminal = own[0] == 'N' || own[0] == 'C';  // Amber's NALA and CALA
    mark(own, (occupancy > 0 && occupancy < 1 && own[0] <= 'B') || !isInk(own[1]) || !isInk(own[3]) ||
                  isInk(own[4]) || (isCommonResidue(own.substr(1, 3)) && !isTerminal));
  }

  void finish(Dialect& dialect) const {
    std::set<char> letters;
    for (const auto& [word, isAltLoc] : words_) {
      if (isAltLoc) letters.insert(word[0]);
    }
    dialect.hasAltLocs = !letters.empty();
    for (const auto& entry : words_) {
      const char letter = entry.first[0];
      const bool followsAnother = letters.count(static_cast<char>(letter - 1)) > 0 && letter <= 'C';
      if (letters.count(letter) == 0 && !followsAnother) dialect.earlyResidues.insert(entry.first);
    }
  }

 private:
  void mark(std::string_view columns, bool isAltLoc) {
    if (isInk(columns[0])) words_[std::string(columns.substr(0, 4))] |= isAltLoc;
  }

  std::map<std::string, bool> words_;
};

}  // namespace

Dialect surveyDialect(Input& input, const RowIndex& rows, unsigned traits) {
  constexpr unsigned kNeedAllRows =
      kUsesAltLocColumn | kMayHaveLongChain | kHasLetteredSerial | kHasLetteredResidue;
  constexpr std::uint64_t kRowsToFirstOverflow = 200000;
  Dialect dialect;
  if ((traits & (kNeedAllRows | kReachesLastResidue)) == 0) return dialect;
  NumberingSurvey serials(5), residues(4);
  AltLocSurvey altLocs;
  LineReader lines(input, rows.marks[0].offset);
  std::string storage, previous(kInsertionCode + 1 - kAltLoc, ' ');
  for (std::uint64_t next = 0; next < rows.rows();) {
    const std::string_view line = inColumns(lines.require("the model's end"), storage);
    if (!isAtom(line)) continue;
    const std::uint64_t row = next++;
    // Most large files only wrap around, and need not be read to the end to see that.
    if (row == kRowsToFirstOverflow && (traits & kNeedAllRows) == 0 && residues.result().empty()) break;
    if (line.size() < kPositionEnd) continue;
    if (traits & kHasLetteredSerial) serials.add(row, serialOf(line));
    if (line.substr(kAltLoc, previous.size()) == previous) continue;
    if (!isDigit(line[kInsertionCode])) residues.add(row, trimmed(line.substr(kResidue, 4)), line[kChain]);
    if (traits & kUsesAltLocColumn) altLocs.add(line, previous);
    if (isInk(line[kChain - 1]) && isInk(line[kChain]) && !dialect.hasLongChains &&
        line.substr(kResidueName, 4) != std::string_view(previous).substr(1, 4))
      dialect.hasLongChains = showsLongChain(line.substr(kResidueName, 4));
    previous = line.substr(kAltLoc, previous.size());
  }
  dialect.serials = serials.result();
  dialect.residues = residues.result();
  altLocs.finish(dialect);
  return dialect;
}

}  // namespace myriad::pdb
