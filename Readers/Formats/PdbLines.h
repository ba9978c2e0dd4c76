#pragma once

#include <cstring>
#include <optional>
#include <string>

#include "Core/Base/Text.h"

// What one line of a PDB file tells by itself. Columns count from 0.
namespace myriad::pdb {

constexpr std::size_t kSerial = 6, kName = 12, kAltLoc = 16, kResidueName = 17, kChain = 21, kResidue = 22,
                      kInsertionCode = 26, kPositionStart = 30, kFirstPoint = 34, kWidth = 8,
                      kPositionEnd = kPositionStart + 3 * kWidth, kElement = 76;

/// Whether the line starts with `name`, which is in capitals, in any case.
bool isRecord(std::string_view line, std::string_view name);

inline bool isAtom(std::string_view line) {
  return startsWith(line, "ATOM ") || isRecord(line, "ATOM") || isRecord(line, "HETATM");
}

/// Long serials spill to the left.
std::string_view serialOf(std::string_view line);

inline int chargeOf(std::string_view line) {
  if (line.size() < 80 || !isDigit(line[78]) || (line[79] != '+' && line[79] != '-')) return 0;
  return (line[78] - '0') * (line[79] == '-' ? -1 : 1);
}

/// Whether there may be letters among the sizeof(Bits) characters from `text` on.
template <class Bits>
bool hasLetters(const char* text) {
  Bits bits;
  std::memcpy(&bits, text, sizeof(bits));
  return bits & static_cast<Bits>(0x4040404040404040);
}

/// A quick proof that an atom's line is whole and has no other record glued to it.
inline bool isPlainAtom(std::string_view line) {
  constexpr std::size_t kLongest = 81, kSegment = 72;
  if (line.size() < kPositionEnd || line.size() > kLongest) return false;
  if (line[kFirstPoint] != '.' || line[kFirstPoint + 2 * kWidth] != '.' || !isDigit(line[kPositionEnd - 1]))
    return false;
  const char* end = line.data() + std::min(line.size(), kSegment);
  return !hasLetters<std::uint64_t>(end - 8) && !hasLetters<std::uint64_t>(end - 16) &&
         !hasLetters<std::uint64_t>(end - 24);
}

/// Signs in atoms' lines that call for more arrays or a closer look. Most files have none, and pay nothing.
enum Trait : std::uint8_t {
  kHasCharge = 1,
  kUsesAltLocColumn = 2,
  kMayHaveLongChain = 4,
  kHasInsertionCode = 8,
  kHasFifthDigit = 16,
  kHasLetteredSerial = 32,
  kHasLetteredResidue = 64,
  kReachesLastResidue = 128,
};

/// Of a line that reaches the end of the position.
inline unsigned traitsOf(std::string_view line) {
  const char* text = line.data();
  unsigned traits = chargeOf(line) != 0 ? kHasCharge : 0;
  if (isInk(text[kAltLoc])) traits |= kUsesAltLocColumn;
  if (isInk(text[kChain - 1]) && isInk(text[kChain]) && std::memcmp(text + kResidueName, "TIP3", 4) != 0)
    traits |= kMayHaveLongChain;
  if (isInk(text[kInsertionCode]))
    traits |= isDigit(text[kInsertionCode]) ? kHasFifthDigit : kHasInsertionCode;
  if (isLetter(text[kSerial]) || hasLetters<std::uint32_t>(text + kSerial + 1)) traits |= kHasLetteredSerial;
  if (hasLetters<std::uint32_t>(text + kResidue)) traits |= kHasLetteredResidue;
  if (std::memcmp(text + kResidue, "9999", 4) == 0) traits |= kReachesLastResidue;
  return traits;
}

/// The line with its columns put back, if an editor has turned spaces into tabs. `storage` may hold it.
std::string_view inColumns(std::string_view line, std::string& storage);

/// If a crash has cut the line: where the text goes on after zero bytes, or another record starts.
std::optional<std::size_t> findCut(std::string_view line);

}  // namespace myriad::pdb
