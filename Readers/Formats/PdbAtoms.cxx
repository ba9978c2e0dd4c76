#include "Readers/Formats/PdbAtoms.h"

#include "Core/Base/Elements.h"
#include "Readers/Formats/AtomRecords.h"
#include "Readers/Formats/PdbLines.h"

namespace myriad::pdb {
namespace {

constexpr std::int64_t kSerialLimit = 100000;

/// Also drops a byte-order mark, which the index has not seen either.
bool isAtomRow(std::string_view& line) {
  while (startsWith(line, "\xef\xbb\xbf")) line.remove_prefix(3);
  return isAtom(line);
}

/// Decimal serials wrap around or turn to stars. The atom's place in the file tells the lap.
std::int64_t unwrappedId(std::string_view serial, std::int64_t place) {
  const auto decimal = inBase(serial, 10);
  if (!decimal) return place;
  if (*decimal >= place) return *decimal;
  // TER records take serials too, so ids run ahead of places.
  const std::int64_t id = *decimal + (place - *decimal + kSerialLimit - 1) / kSerialLimit * kSerialLimit;
  return id >= kSerialLimit && id <= 2 * place ? id : *decimal;
}

/// Occupancies and temperature factors are often blank, or stars.
double optionalNumber(std::size_t, std::string_view word) {
  return word.empty() ? 0 : toReal(word).value_or(NAN);
}

/// From the last four columns. In old files they hold a label, such as "B 12", instead of symbol and charge.
int elementOfLastColumns(std::string_view text) {
  const std::size_t letters = std::find_if_not(text.begin(), text.end(), isLetter) - text.begin();
  const std::string_view charge = trimmed(text.substr(letters));
  const bool isCharge = charge.empty() || charge == "0" || charge.find_first_of("+-") != charge.npos;
  return isCharge ? elementFromSymbol(text) : 0;
}

}  // namespace

AtomBlock::AtomBlock(std::string_view text, Chunk& chunk, const Dialect& dialect, unsigned traits)
    : columns_(text, chunk.count, kFirstPoint, kWidth, isAtomRow),
      chunk_(chunk),
      dialect_(dialect),
      traits_(traits) {}

void AtomBlock::addColumns(const Request& request) {
  if (request.wants(kPosition)) columns_.readVectors(kPositionStart, kWidth, 1, chunk_.add(kPosition, 3));
  if (request.wants("occupancy"))
    columns_.readNumbers(kPositionEnd, 6, chunk_.add("occupancy").values, 1, 1, optionalNumber);
  if (request.wants("b_factor"))
    columns_.readNumbers(kPositionEnd + 6, 6, chunk_.add("b_factor").values, 1, 1, optionalNumber);
  if (request.wants("id")) addIds();
  if (request.wants("name")) columns_.readTexts(kName, 4, chunk_.add("name"));
  if (request.wants("residue")) addResidues();
  addResidueNames(request);
  if (request.wants("chain")) addChains();
  if (request.wants("element")) addElements();
  if (request.wants("insertion_code")) {
    columns_.readTexts(chunk_.add("insertion_code"), [&](std::size_t row) {
      const std::string_view code = columns_.field(row, kInsertionCode, 1);
      return code.substr(0, !code.empty() && !isDigit(code[0]));
    });
  }
  double* charges = request.wants("charge") ? chunk_.add("charge").values : nullptr;
  for (std::size_t i = 0; charges && i < chunk_.count; ++i) charges[i] = chargeOf(line(i));
}

void AtomBlock::addIds() {
  double* ids = chunk_.add("id").values;
  const auto placeOf = [&](std::size_t row) { return static_cast<std::int64_t>(chunk_.first + row + 1); };
  if (!dialect_.serials.empty()) {
    for (std::size_t i = 0; i < chunk_.count; ++i)
      ids[i] =
          stretchAt(dialect_.serials, chunk_.first + i).valueOf(serialOf(line(i)), 5).value_or(placeOf(i));
    return;
  }
  columns_.readNumbers(kSerial, 5, ids, 1, 1, [](std::size_t, std::string_view) { return -1; });
  for (std::size_t i = 0; i < chunk_.count; ++i) {
    const std::int64_t place = placeOf(i);
    ids[i] = ids[i] == place % kSerialLimit && !isDigit(line(i)[5]) ? place
                                                                    : unwrappedId(serialOf(line(i)), place);
  }
}

void AtomBlock::addResidues() {
  double* residues = chunk_.add("residue").values;
  if (dialect_.residues.empty()) {
    columns_.readNumbers(kResidue, 4, residues, 1, 1,
                         [](std::size_t, std::string_view word) { return inBase(word, 10).value_or(0); });
  } else {
    for (std::size_t i = 0; i < chunk_.count; ++i) {
      const std::string_view word = trimmed(slice(line(i), kResidue, 4));
      residues[i] = stretchAt(dialect_.residues, chunk_.first + i).valueOf(word, 4).value_or(0);
    }
  }
  // CHARMM goes on into the column of the insertion code, and the blank ones after it.
  for (std::size_t i = 0; (traits_ & kHasFifthDigit) && i < chunk_.count; ++i) {
    if (line(i).size() < kPositionStart || !isDigit(line(i)[kInsertionCode])) continue;
    const auto number = inBase(trimmed(line(i).substr(kResidue, kPositionStart - 1 - kResidue)), 10);
    if (number) residues[i] = *number;
  }
}

bool AtomBlock::hasEarlyResidue(std::size_t row) const {
  const std::string_view letters = slice(line(row), kAltLoc, 4);
  return !letters.empty() && isInk(letters[0]) && dialect_.earlyResidues.count(letters) > 0;
}

void AtomBlock::addResidueNames(const Request& request) {
  const std::size_t width = dialect_.hasLongChains ? 3 : 4;
  if (request.wants("residue_name") && dialect_.earlyResidues.empty()) {
    columns_.readTexts(kResidueName, width, chunk_.add("residue_name"));
  } else if (request.wants("residue_name")) {
    columns_.readTexts(chunk_.add("residue_name"), [&](std::size_t row) {
      return hasEarlyResidue(row) ? columns_.field(row, kAltLoc, 4)
                                  : columns_.field(row, kResidueName, width);
    });
  }
  if (request.wants("alt_loc")) {
    columns_.readTexts(chunk_.add("alt_loc"),
                       [&](std::size_t row) { return columns_.field(row, kAltLoc, !hasEarlyResidue(row)); });
  }
}

void AtomBlock::addChains() {
  const std::size_t width = dialect_.hasLongChains ? 2 : 1, start = kChain + 1 - width;
  const auto spillsLeft = [](const Stretch& stretch) { return stretch.spillsLeft(); };
  if (std::none_of(dialect_.residues.begin(), dialect_.residues.end(), spillsLeft))
    return columns_.readTexts(start, width, chunk_.add("chain"));
  columns_.readTexts(chunk_.add("chain"), [&](std::size_t row) {
    return columns_.field(row, start, width - spillsLeft(stretchAt(dialect_.residues, chunk_.first + row)));
  });
}

void AtomBlock::addElements() {
  ChunkColumn& symbols = chunk_.add("symbol");
  columns_.readTexts(kElement, 4, symbols);
  addElementsOfTexts(chunk_, symbols, elementOfLastColumns);
  const double* elements = chunk_.find("element")->values;
  if (std::find(elements, elements + chunk_.count, 0) == elements + chunk_.count) return;
  double* early = chunk_.add(kNameStartsEarly).values;
  for (std::size_t i = 0; i < chunk_.count; ++i) {
    // A name of four characters starts there whatever its element.
    const std::string_view name = slice(line(i), kName, 4);
    early[i] = elements[i] == 0 && name.size() == 4 && isLetter(name[0]) && !isInk(name[3]);
  }
}

}  // namespace myriad::pdb
