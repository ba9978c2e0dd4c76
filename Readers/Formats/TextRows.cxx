#include "Readers/Formats/TextRows.h"

#include <cmath>

#include "Readers/Formats/Tasks.h"

namespace myriad {
namespace {

/// Parses one block of rows.
class RowParser {
 public:
  RowParser(const RowLayout& layout, std::string_view text)
      : layout_(layout), text_(text), end_(text.data() + text.size()) {}

  void parse(Chunk& chunk, const Request& request) {
    // Wide rows that the text cannot hold would otherwise cost a huge chunk before they are found out.
    if (chunk.count * (layout_.fields.size() - layout_.optionalFields) > text_.size()) {
      bind(std::vector<ChunkColumn*>(layout_.columns.size()));
      parseRows(chunk.count);
    }
    const std::vector<ChunkColumn*> columns = layout_.addTo(chunk, request);
    bind(columns);
    parseRows(chunk.count);
    for (const Target& target : targets_) {
      if (target.column) target.column->precise |= target.digits >= kFloatDigitsLimit;
    }
    layout_.applyScales(columns, chunk.count);
  }

 private:
  enum class Kind { Real, Whole, Text, Skipped };
  struct Target {
    Kind kind = Kind::Skipped;
    std::size_t stride = 0;
    double* values = nullptr;
    std::uint64_t digits = 0;  // of all values, or-ed together
    ChunkColumn* column = nullptr;
  };

  void bind(const std::vector<ChunkColumn*>& columns) {
    targets_.clear();
    for (const RowLayout::Field& field : layout_.fields) {
      Target& target = targets_.emplace_back();
      if (field.column < 0 || !columns[field.column]) continue;
      const Column& column = layout_.columns[field.column];
      target.kind = column.isText ? Kind::Text : isReal(column.type) ? Kind::Real : Kind::Whole;
      target.column = columns[field.column];
      target.values = target.column->values + field.component;
      target.stride = column.components;
    }
  }

  static const char* skipSpaces(const char* at) {
    while (!isInk(*at) && *at != '\n') ++at;
    return at;
  }

  void parseRows(std::size_t rows) {
    const char* at = text_.data();
    for (std::size_t row = 0; row < rows; ++row) {
      while (at < end_ && !isInk(*at)) ++at;
      if (at == end_) throw BadText{at, "the file has changed since it was opened; use Reload Files"};
      for (Target& target : targets_) {
        if (*at == '\n') {
          checkShortRow(at, target);
          break;
        }
        at = skipSpaces(parseValue(at, target, row));
      }
      at = *at == '\n' ? at + 1 : finishLongRow(at);
    }
  }

  const char* parseValue(const char* at, Target& target, std::size_t row) {
    if (target.kind <= Kind::Whole) {
      double value;
      std::uint64_t digits;
      const char* end = scanDecimal(at, value, digits);
      if (end && !isInk(*end)) {
        target.values[row * target.stride] = value;
        target.digits |= digits;
        return end + (*end == ' ');
      }
    }
    return parseOther(at, target, row);
  }

  const char* parseOther(const char* at, Target& target, std::size_t row) {
    const char* end = at;
    while (isInk(*end)) ++end;
    std::string_view word(at, end - at);
    if (layout_.hasQuotes && (*at == '"' || *at == '\'')) {
      for (end = at + 1; *end != *at || isInk(end[1]); ++end) {
        if (*end == '\n') throw BadText{at, "a quote is not closed"};
      }
      word = {at + 1, static_cast<std::size_t>(end++ - at - 1)};
    } else if (*at == '#' && &target == targets_.data() + targets_.size() - layout_.optionalFields) {
      return lineEnd(at);
    }
    if (target.kind == Kind::Skipped) return end;
    const bool null = layout_.hasNulls && (word == "." || word == "?");
    target.values[row * target.stride] = target.kind == Kind::Text
                                             ? target.column->texts.code(null ? "" : word)
                                         : !null                     ? parseNumber(word, target)
                                         : target.kind == Kind::Real ? NAN
                                                                     : 0;
    return end;
  }

  double parseNumber(std::string_view word, Target& target) const {
    const std::string& label = layout_.fields[&target - targets_.data()].label;
    if (target.kind == Kind::Real) return parseField(word, label, target.column->precise);
    if (const auto value = toInteger(word)) return static_cast<double>(*value);
    // Extended XYZ's logical values.
    const std::string lower = lowerCase(word);
    if (layout_.hasQuotes && (lower == "t" || lower == "true")) return 1;
    if (layout_.hasQuotes && (lower == "f" || lower == "false")) return 0;
    throw BadText{word.data(), "expected a whole number for " + label + ", found " + excerpt(word)};
  }

  const char* lineEnd(const char* at) const {
    return static_cast<const char*>(std::memchr(at, '\n', end_ - at));
  }

  void checkShortRow(const char* at, const Target& missing) const {
    const std::size_t found = &missing - targets_.data(), least = targets_.size() - layout_.optionalFields;
    if (found == least || (found == least + 1 && layout_.optionalFields > 0 && hasComment(at))) return;
    throw BadText{at, "expected " + std::to_string(found < least ? least : targets_.size()) +
                          " values, found " + std::to_string(found)};
  }

  bool hasComment(const char* lineEnd) const {
    const std::string_view before = text_.substr(0, lineEnd - text_.data());
    return before.substr(before.rfind('\n') + 1).find('#') != before.npos;
  }

  const char* finishLongRow(const char* at) const {
    if (*at == '#' || layout_.ignoresExtraFields) return lineEnd(at) + 1;
    throw BadText{at, "expected " + std::to_string(targets_.size()) + " values, found more: " +
                          excerpt(trimmed({at, static_cast<std::size_t>(lineEnd(at) - at)}))};
  }

  const RowLayout& layout_;
  std::string_view text_;
  const char* end_;
  std::vector<Target> targets_;
};

}  // namespace

double parseField(std::string_view word, std::string_view label, bool& precise) {
  const auto value = toReal(word);
  if (!value)
    throw BadText{word.data(), "expected a number for " + std::string(label) + ", found " + excerpt(word)};
  precise = precise || needsDouble(word, *value);
  return *value;
}

void readTextBlocks(Input& input, const RowIndex& index, const Request& request, const BlockParser& parse,
                    const ChunkSink& sink) {
  const RowRange rows = request.rows.within({0, index.rows()});
  if (rows.size() == 0) return;
  const auto blockOf = [&](std::uint64_t row) {
    return std::partition_point(index.marks.begin(), index.marks.end(),
                                [&](auto mark) { return mark.row <= row; }) -
           1;
  };
  const auto first = blockOf(rows.begin);
  struct BadLine {
    std::uint64_t offset;
    std::string cause;
  };
  try {
    runTasks(blockOf(rows.end - 1) + 1 - first, request.monitor,
             [&](std::size_t block, Workspace& workspace) {
               const RowIndex::Mark start = first[block], end = first[block + 1];
               std::size_t bytes = end.offset - start.offset;
               if (!input.isDecoded()) workspace.turn.unlock();
               const char* text = workspace.load(input, start.offset, bytes);
               if (workspace.turn) workspace.turn.unlock();
               if (text[bytes - 1] != '\n') workspace.bytes[bytes++] = '\n';
               workspace.chunk.reset({start.row, end.row});
               try {
                 parse({text, bytes}, workspace.chunk);
               } catch (const BadText& bad) {
                 throw BadLine{start.offset + (bad.where - text), bad.cause};
               }
               workspace.chunk.crop(rows);
               sink(workspace.chunk);
             });
  } catch (const BadLine& bad) {
    input.failAtLine(bad.offset, bad.cause);  // only now, when no other thread uses the input
  }
}

void readTextRows(Input& input, const RowIndex& index, const RowLayout& layout, const Request& request,
                  const ChunkSink& sink) {
  const auto parse = [&](std::string_view text, Chunk& chunk) {
    RowParser(layout, text).parse(chunk, request);
  };
  readTextBlocks(input, index, request, parse, sink);
}

void CountedTextTrajectory::checkRows(std::size_t frame, std::uint64_t first, std::uint64_t end) {
  read(frame, {{first, end}, {}, {}}, [](Chunk&) {});
}

bool CountedTextTrajectory::scanFrame(LineReader& lines, const Monitor& monitor) {
  const std::uint64_t offset = lines.offset();
  const std::optional<Preamble> preamble = scanPreamble(lines);
  if (!preamble) return false;
  RowIndex& rows = frames_.emplace_back(Entry{offset, lines.skipRows(preamble->count)}).rows;
  if (rows.rows() < preamble->count) {
    const std::string message = input_->lineAt(lines.offset()) + ": the file ends after " +
                                std::to_string(rows.rows()) + " of " + std::to_string(preamble->count) +
                                " particles";
    // A count that is too high swallows later frames, whose headers then show as bad rows.
    if (lines.lineIsOpen() && rows.rows() > 0) --rows.marks.back().row;
    if (rows.rows() > 0) checkRows(frames_.size() - 1, 0);
    throw CutOff(message);
  }
  scanEnd(lines, monitor);
  stamps_.push_back(preamble->stamp);
  return true;
}

void CountedTextTrajectory::index(const Monitor& monitor) {
  LineReader lines(*input_, 0, monitor);
  try {
    while (scanFrame(lines, monitor)) {
    }
  } catch (const CutOff& cut) {
    dropCutFrame(cut.what(), monitor);
  } catch (const ReadError&) {
    // If the frame before lacks rows, the damage starts there.
    if (!stamps_.empty() && frames_.size() == stamps_.size()) checkRows(frames_.size() - 1, 0);
    throw;
  }
  if (stamps_.empty()) input_->failAtLine(0, "the file holds no frame");
}

}  // namespace myriad
