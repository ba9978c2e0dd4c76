#include "Readers/Formats/PdbLines.h"

#include "Readers/Formats/FixedColumns.h"

namespace myriad::pdb {
namespace {

bool hasPointsOfAtom(std::string_view line) {
  const auto isPoint = [&](std::size_t axis) { return slice(line, kFirstPoint + axis * kWidth, 1) == "."; };
  return isPoint(0) && isPoint(1) && isPoint(2);
}

/// Whether `text` starts with a record that programs write first.
bool startsRun(std::string_view text) {
  for (const std::string_view name : {"MODEL ", "REMARK", "TITLE ", "HEADER", "CRYST1", "COMPND", "AUTHOR"}) {
    if (startsWith(text, name)) return true;
  }
  return (startsWith(text, "ATOM ") || startsWith(text, "HETATM")) && hasPointsOfAtom(text);
}

/// Whether `head` is the start of a record that holds no free text, in which any word may stand.
bool startsPlainRecord(std::string_view head) {
  for (const std::string_view name :
       {"ATOM", "HETATM", "ANISOU", "TER", "ENDMDL", "END ", "MODEL", "CRYST1", "CONECT"}) {
    if (startsWith(head, name) || startsWith(name, head)) return true;
  }
  return false;
}

}  // namespace

bool isRecord(std::string_view line, std::string_view name) {
  const auto same = [](char a, char b) { return a == b || (isLetter(b) && a == (b & ~0x20)); };
  return line.size() >= name.size() && std::equal(name.begin(), name.end(), line.begin(), same) &&
         (name.size() == 6 || line.size() == name.size() || !isLetter(line[name.size()]));
}

std::string_view serialOf(std::string_view line) {
  const std::size_t start = line.size() > 4 && isLetter(line[4]) ? kSerial : 4;
  return trimmed(slice(line, start, 11 - start));
}

std::string_view inColumns(std::string_view line, std::string& storage) {
  if (line.find('\t') == line.npos) return line;
  std::optional<std::string> spaced = restoreColumns(line, kFirstPoint, kWidth);
  return spaced ? storage = std::move(*spaced) : line;
}

std::optional<std::size_t> findCut(std::string_view line) {
  // Some programs leave a few zero bytes in a field that they have no text for.
  constexpr char kZeros[16] = {};
  const std::size_t zeros =
      startsWith(line, {kZeros, 1}) && !trimmed(line).empty() ? 0 : line.find({kZeros, sizeof(kZeros)});
  if (zeros != line.npos) return std::min(line.find_first_not_of('\0', zeros), line.size());
  const std::size_t first = isAtom(line) && hasPointsOfAtom(line) ? kPositionEnd - 3 : 1;
  for (std::size_t at = first; at + kSerial <= line.size(); ++at) {
    if (line[at] < 'A' || line[at + 1] < 'A' || !startsRun(line.substr(at))) continue;
    const bool isCell = startsWith(line.substr(at), "CRYST1") && slice(line, at + 11, 1) == "." &&
                        isLetter(line[0]) && line[at - 1] != ' ';
    if (isCell || (isLetter(line[0]) && startsPlainRecord(trimmed(line.substr(0, at))))) return at;
  }
  return std::nullopt;
}

}  // namespace myriad::pdb
