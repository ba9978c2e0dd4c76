#include "Readers/Formats/FixedColumns.h"

#include "Core/Base/Decimals.h"

namespace myriad {

FixedColumns::FixedColumns(std::string_view text, std::size_t rows, std::size_t firstPoint, std::size_t width,
                           bool (*isRow)(std::string_view&)) {
  const bool hasTabs = text.find('\t') != text.npos;
  lines_.reserve(rows);
  places_.reserve(rows);
  while (lines_.size() < rows) {
    std::string_view line = takeLine(text);
    while (!line.empty() && !isInk(line.back())) line.remove_suffix(1);
    if (!isRow(line)) continue;
    places_.push_back(line.data());
    if (hasTabs && line.find('\t') != line.npos) line = withoutTabs(line, firstPoint, width);
    lines_.emplace_back(line.data(), line.size());
  }
}

std::string_view FixedColumns::withoutTabs(std::string_view line, std::size_t firstPoint, std::size_t width) {
  const std::optional<std::string> spaced = restoreColumns(line, firstPoint, width);
  if (!spaced)
    throw BadText{line.data(), "tabs have shifted the fixed columns of this line; save the file with spaces"};
  std::string& padded = rewritten_.emplace_back(2 * kScanPadding, '\0');
  return std::string_view(padded.insert(kScanPadding, *spaced)).substr(kScanPadding, spaced->size());
}

std::size_t FixedColumns::fill(DecimalBatch& batch, std::size_t first, std::size_t start,
                               std::size_t width) const {
  const std::size_t count = std::min(lines_.size() - first, DecimalBatch::kCapacity);
  const std::string_view* lines = lines_.data() + first;
  const std::size_t end = start + width;
  if (width > 8) {
    for (std::size_t i = 0; i < count; ++i) {
      batch.set(i, lines[i].size() < end ? lines[i].substr(0, 0) : trimmed(lines[i].substr(start, width)));
    }
    return count;
  }
  for (std::size_t i = 0; i < count; ++i) {
    batch.low[i] = lines[i].size() < end ? 0 : loadValue<std::uint64_t>(lines[i].data() + end - 8);
  }
  batch.setFromFields(count, width);
  return count;
}

void FixedColumns::readVectors(std::size_t start, std::size_t width, double scale, ChunkColumn& column,
                               bool isOptional) const {
  const std::string label = "the " + column.name + " in its fixed columns";
  const auto other = [&](std::size_t row, std::string_view field) {
    if (isOptional && lines_[row].size() <= start) return 0.0;
    if (lines_[row].size() < start + 3 * width)
      throw BadText{places_[row], "the line is too short for " + label};
    try {
      return parseField(field, label, column.precise);
    } catch (const BadText& bad) {
      throw BadText{places_[row], bad.cause};
    }
  };
  for (int axis = 0; axis < 3; ++axis) {
    if (readNumbers(start + axis * width, width, column.values + axis, 3, scale, other))
      column.precise = true;
  }
}

void FixedColumns::readTexts(std::size_t start, std::size_t width, ChunkColumn& column) const {
  double* value = column.values;
  for (const std::string_view line : lines_) {
    const bool isWhole = line.size() >= start + width;
    *value++ = isWhole ? column.texts.codeInBlock({line.data() + start, width})
                       : column.texts.codeInBlock(line.substr(std::min(start, line.size())));
  }
}

std::optional<std::string> restoreColumns(std::string_view line, std::size_t firstPoint, std::size_t width) {
  for (const std::size_t stop : {8, 4, 1}) {
    std::string spaced = expandTabs(line, stop);
    const auto isPoint = [&](std::size_t axis) { return slice(spaced, firstPoint + axis * width, 1) == "."; };
    if (isPoint(0) && isPoint(1) && isPoint(2)) return spaced;
  }
  return std::nullopt;
}

std::string expandTabs(std::string_view line, std::size_t stop) {
  std::string result;
  for (const char c : line) result.append(c == '\t' ? stop - result.size() % stop : 1, c == '\t' ? ' ' : c);
  return result;
}

}  // namespace myriad
