#include "Readers/Formats/PdbBonds.h"

#include "Readers/Formats/PdbLines.h"
#include "Readers/Formats/PdbNumbers.h"

namespace myriad::pdb {
namespace {

constexpr std::size_t kSerialWidth = 5, kMostFields = 5;
/// Bonded atoms stand no further apart than this in most files.
constexpr std::int64_t kNearRows = 1000;

using Keys = std::vector<std::int64_t>;

bool hasLongWord(const Words& words) {
  return std::any_of(words.begin(), words.end(), [](auto word) { return word.size() > kSerialWidth; });
}

/// Without what old files have after the covalent bonds: hydrogen bonds, salt bridges and a line's label.
std::string_view covalentFields(std::string_view line) {
  constexpr std::size_t kFields = kMostFields * kSerialWidth, kGap = 55, kLabel = 66;
  while (!line.empty() && !isInk(line.back())) line.remove_suffix(1);
  const std::string_view fields = slice(line, kSerial, line.npos);
  if (fields.size() <= kFields || fields.find('\t') != fields.npos) return fields;
  const bool hasLabel = fields.size() > kLabel && trimmed(fields.substr(kGap, kLabel - kGap - 2)).empty();
  const bool hasGap = fields.size() % kSerialWidth == 0 && isInk(fields[kSerialWidth - 1]) &&
                      trimmed(fields.substr(kFields - kSerialWidth, kSerialWidth)).empty();
  if (!hasLabel && !hasGap) return fields;
  return fields.substr(0, fields.find_last_not_of(' ', kFields - 1) + 1);
}

Keys splitFixed(std::string_view fields) {
  Words words = splitWords(fields);
  if (fields.find('\t') == fields.npos && hasLongWord(words)) {
    words.clear();
    for (std::size_t at = 0; at < fields.size(); at += kSerialWidth)
      words.push_back(trimmed(fields.substr(at, kSerialWidth)));
  }
  Keys keys;
  for (const std::string_view word : words) {
    if (!word.empty()) keys.push_back(keyOf(word));
  }
  return keys;
}

/// Adds each way to read `fields` as ids that were printed five wide or more.
void findSplits(std::string_view fields, std::int64_t highest, Keys& keys, std::vector<Keys>& splits) {
  if (fields.empty() && keys.size() > 1) splits.push_back(keys);
  for (std::size_t width = kSerialWidth; width <= fields.size() && keys.size() < kMostFields; ++width) {
    const std::string_view word = trimmed(fields.substr(0, width));
    const auto id = inBase(word, 10);
    if (!id || *id > highest || word[0] == '0' || !isDigit(fields[width - 1])) return;
    if (width > kSerialWidth && word.size() < width) return;
    keys.push_back(*id);
    findSplits(fields.substr(width), highest, keys, splits);
    keys.pop_back();
  }
}

/// A record that cannot be split beyond doubt gives one bond between no atoms.
Keys splitGrown(std::string_view fields, std::int64_t highest) {
  Keys keys;
  std::vector<Keys> splits;
  findSplits(fields, highest, keys, splits);
  if (splits.empty()) {
    for (const std::string_view word : splitWords(fields)) keys.push_back(inBase(word, 10).value_or(-1));
    if (keys.size() == 1 && keys[0] > highest) keys.push_back(-1);
    return keys;
  }
  const auto isWide = [](const Keys& ids) {
    const auto [low, high] = std::minmax_element(ids.begin(), ids.end());
    return *high - *low > kNearRows;
  };
  if (splits.size() > 1) splits.erase(std::remove_if(splits.begin(), splits.end(), isWide), splits.end());
  return splits.size() == 1 ? splits[0] : Keys{-1, -1};
}

/// Where serials repeat, as hexadecimal ones repeat decimals, the atom meant is the only one `near` a row.
std::optional<std::uint64_t> rowOfKey(const std::vector<AtomKey>& atoms, std::int64_t key,
                                      std::optional<std::uint64_t> near) {
  const auto from = [&](std::int64_t wanted, std::int64_t row) {
    return std::lower_bound(atoms.begin(), atoms.end(), AtomKey(wanted, std::max<std::int64_t>(row, 0)));
  };
  auto first = from(key, 0);
  if (key < 0 || first == atoms.end() || first->first != key) return std::nullopt;
  if (first + 1 == atoms.end() || first[1].first != key) return first->second;
  if (!near) return std::nullopt;
  // Two molecules side by side that both count from 1 must stay in doubt.
  const auto row = static_cast<std::int64_t>(*near);
  first = from(key, row - kNearRows);
  const bool isAlone = from(key, row + 50 * kNearRows) - from(key, row - 50 * kNearRows) == 1;
  return isAlone && from(key, row + kNearRows) - first == 1 ? std::optional(first->second) : std::nullopt;
}

}  // namespace

std::int64_t keyOf(std::string_view serial) {
  return serial.size() > 12 ? -1 : inBase(serial, 36).value_or(-1);
}

Connections::Connections(Input& input, Span span) : input_(input), span_(span) {
  forEachRecord([&](std::string_view fields) {
    if (haveGrownFields_ || fields.size() % kSerialWidth == 0) return;
    haveGrownFields_ =
        fields.find_first_not_of(" 0123456789") == fields.npos && hasLongWord(splitWords(fields));
  });
}

void Connections::forEachRecord(const std::function<void(std::string_view)>& visit) const {
  for (LineReader lines(input_, span_.start); lines.offset() < span_.end;) {
    const std::string_view line = lines.require("the CONECT records");
    if (isRecord(line, "CONECT")) visit(covalentFields(line));
  }
}

void Connections::readPairs(std::int64_t highestKey) {
  std::vector<std::pair<std::int64_t, std::int64_t>> pairs;
  forEachRecord([&](std::string_view fields) {
    const Keys keys = haveGrownFields_ ? splitGrown(fields, highestKey) : splitFixed(fields);
    for (std::size_t i = 1; i < keys.size(); ++i) {
      if (keys[i] != 0) pairs.emplace_back(keys[0], keys[i]);
    }
  });
  pairs_ = std::move(pairs);
}

std::size_t Connections::connect(std::vector<AtomKey> atoms, const BondSink& sink) {
  std::sort(atoms.begin(), atoms.end());
  if (!pairs_) readPairs(atoms.back().first);
  std::vector<std::pair<std::uint64_t, std::uint64_t>> bonds;
  std::set<std::pair<std::int64_t, std::int64_t>> lost;
  std::optional<std::uint64_t> latest;
  for (const auto& [firstKey, secondKey] : *pairs_) {
    std::optional<std::uint64_t> a = rowOfKey(atoms, firstKey, latest), b = rowOfKey(atoms, secondKey, a);
    if (!a) a = rowOfKey(atoms, firstKey, b);
    if (a) latest = a;
    if (!a || !b) lost.emplace(std::minmax(firstKey, secondKey));
    if (a && b && a != b) bonds.emplace_back(std::minmax(*a, *b));
  }
  std::sort(bonds.begin(), bonds.end());
  bonds.erase(std::unique(bonds.begin(), bonds.end()), bonds.end());
  for (const auto& [a, b] : bonds) sink(a, b);
  return lost.size();
}

}  // namespace myriad::pdb
