// Two stages, as in simdjson (Langdale and Lemire 2019): find all words, then convert them. No number then
// waits for the length of the one before it, and a column that is not wanted costs nothing more.
#include "Readers/Formats/RowParser.h"

#include <cmath>

#include "Core/Base/Decimals.h"
#include "Core/Base/Text.h"
#include "Readers/IO/DecimalBatch.h"

namespace myriad {
namespace {

/// The words of a block as a table: the start and the end of each, row after row.
class WordTable {
 public:
  WordTable(std::string_view text, const RowLayout& layout, std::size_t rows) : text_(text), layout_(layout) {
    if (findRegularRows(rows)) return;
    width_ = layout.fields.size();

    while (rows > 0) rows -= addRow(takeLine(text));
    edges_ = listed_.data();
  }

  std::size_t width() const { return width_; }
  /// One field, from some row on.
  struct Slice {
    const char* text;
    const std::uint32_t* edges;
    std::size_t stride;

    std::string_view operator[](std::size_t row) const {
      return {text + edges[row * stride], edges[row * stride + 1] - edges[row * stride]};
    }
  };
  Slice slice(std::size_t row, std::size_t field) const {
    return {text_.data(), edges_ + 2 * (row * width_ + field), 2 * width_};
  }
  /// Empty for an optional field that the row lacks.
  std::string_view at(std::size_t row, std::size_t field) const { return slice(row, field)[0]; }

 private:
  /// Succeeds if all lines have the same, fitting number of plain words.
  bool findRegularRows(std::size_t rows) {
    if (text_.size() > UINT32_MAX / 2) throw BadText{text_.data(), "more than 2 GiB lie between two rows"};
    if (text_.find('#') != text_.npos) return false;
    found_.reserve(text_.size() + kScanPadding);
    edges_ = found_.data();
    const std::size_t words = findWordEdges(text_, found_.data()) / 2;
    width_ = words / rows;
    if (words % rows != 0 || !fits(width_)) return false;
    for (std::size_t row = 0; row < rows; ++row) {
      const char* after = at(row, width_ - 1).end();
      while (*after != '\n' && !isInk(*after)) ++after;
      if (*after != '\n') return false;
    }
    if (!layout_.hasQuotes || (text_.find('"') == text_.npos && text_.find('\'') == text_.npos)) return true;
    for (std::size_t i = 0; i < words; ++i) {
      const std::string_view word = at(0, i);
      if (isQuote(word.front()) && (word.size() < 2 || word.back() != word.front())) return false;
    }
    return true;
  }

  static bool isQuote(char c) { return c == '"' || c == '\''; }

  bool fits(std::size_t words) const {
    const std::size_t all = layout_.fields.size();
    return words == all || words == all - layout_.optionalFields ||
           (words > all && layout_.ignoresExtraFields);
  }

  std::size_t wordEnd(std::string_view line, std::size_t start) const {
    std::size_t end = start + 1;
    if (layout_.hasQuotes && isQuote(line[start])) {
      while (end < line.size() && (line[end] != line[start] || isInk(line.data()[end + 1]))) ++end;
      if (end == line.size()) throw BadText{line.data(), "a quote is not closed"};
    }
    while (end < line.size() && isInk(line[end])) ++end;
    return end;
  }

  /// False if the line is blank or a comment.
  bool addRow(std::string_view line) {
    const auto offset = static_cast<std::uint32_t>(line.data() - text_.data());
    const std::size_t before = listed_.size();
    line = trimmed(line.substr(0, layout_.hasComments ? line.find('#') : line.npos));
    const std::uint32_t start = line.empty() ? offset : line.data() - text_.data();
    for (std::size_t at = 0; at < line.size();) {
      if (line[at] == '#' && (at > 0 || layout_.skipsCommentLines)) break;
      listed_.push_back(start + at);
      at = wordEnd(line, at);
      listed_.push_back(start + at);
      while (at < line.size() && !isInk(line[at])) ++at;
    }
    const std::size_t words = (listed_.size() - before) / 2, least = width_ - layout_.optionalFields;
    if (words == 0) return false;
    if (!fits(words)) {
      throw BadText{line.data(), "expected " + std::to_string(words < least ? least : width_) +
                                     " values, found " + std::to_string(words) + " in " + excerpt(line)};
    }
    listed_.resize(before + 2 * width_, offset);
    return true;
  }

  std::string_view text_;
  const RowLayout& layout_;
  Buffer<std::uint32_t> found_;        // for the whole block at once
  std::vector<std::uint32_t> listed_;  // or else line by line
  const std::uint32_t* edges_ = nullptr;
  std::size_t width_ = 0;
};

/// Converts one field of a batch of rows.
struct FieldReader {
  const RowLayout& layout;
  const WordTable& words;
  std::size_t field, first, rows;
  ChunkColumn& target;

  bool isNull(std::string_view word) const { return layout.hasNulls && (word == "." || word == "?"); }

  std::string_view unquoted(std::string_view word) const {
    const bool quoted = layout.hasQuotes && word.size() >= 2 && (word[0] == '"' || word[0] == '\'');
    return quoted ? word.substr(1, word.size() - 2) : word;
  }

  void readTexts() const {
    for (std::size_t row = first; row < first + rows; ++row) {
      const std::string_view word = words.at(row, field);
      target.values[row] = target.texts.codeInBlock(isNull(word) ? word.substr(0, 0) : unquoted(word));
    }
  }

  void readNumbers(bool whole) const {
    const double scale = layout.fields[field].scale;
    const std::size_t stride = target.components;
    double* values = target.values + first * stride + layout.fields[field].component;
    const WordTable::Slice column = words.slice(first, field);
    const std::size_t count = rows;  // a copy, which the batch's stores cannot alias
    DecimalBatch batch;
    for (std::size_t i = 0; i < count; ++i) batch.set(i, column[i]);
    const DecimalBatch::Outcome outcome = batch.convert(count);
    target.precise |= outcome.precise;
    for (std::size_t i = 0; outcome.hasOthers && i < count; ++i) {
      if (std::isnan(batch.values[i])) batch.values[i] = unusualNumber(column[i], whole);
    }
    for (std::size_t i = 0; i < count; ++i) values[i * stride] = batch.values[i] * scale;
  }

  double unusualNumber(std::string_view word, bool whole) const {
    const std::string& label = layout.fields[field].label;
    if (word.empty()) return 0;
    if (isNull(word)) return whole ? 0 : NAN;
    if (!whole) return parseField(unquoted(word), label, target.precise);
    if (layout.hasQuotes && isLetter(word[0])) {
      const std::string logical = lowerCase(word);  // of extended XYZ
      if (logical == "t" || logical == "true") return 1;
      if (logical == "f" || logical == "false") return 0;
    }
    const auto value = toInteger(unquoted(word));
    if (value && std::abs(*value) < std::int64_t{1} << 53) return static_cast<double>(*value);
    throw BadText{word.data(), "expected a whole number" + std::string(value ? " below 2^53" : "") + " for " +
                                   label + ", found " + excerpt(word)};
  }
};

}  // namespace

double parseField(std::string_view word, std::string_view label, bool& precise) {
  const auto value = toReal(word);
  if (!value)
    throw BadText{word.data(), "expected a number for " + std::string(label) + ", found " + excerpt(word)};
  precise = precise || needsDouble(word, *value);
  return *value;
}

void parseRows(std::string_view text, const RowLayout& layout, const Request& request, Chunk& chunk) {
  const WordTable words(text, layout, chunk.count);
  const std::vector<ChunkColumn*> targets = layout.addTo(chunk, request);
  // All fields of a few rows, whose text then stays in the nearest cache.
  for (std::size_t first = 0; first < chunk.count; first += DecimalBatch::kCapacity) {
    const std::size_t rows = std::min(chunk.count - first, DecimalBatch::kCapacity);
    for (std::size_t field = 0; field < std::min(words.width(), layout.fields.size()); ++field) {
      const int index = layout.fields[field].column;
      if (index < 0 || !targets[index]) continue;
      const FieldReader reader{layout, words, field, first, rows, *targets[index]};
      layout.columns[index].isText ? reader.readTexts()
                                   : reader.readNumbers(!isReal(layout.columns[index].type));
    }
  }
}

}  // namespace myriad
