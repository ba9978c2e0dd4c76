// The Protein Data Bank's fixed-column format, as simulation programs bend it. Every atom row is kept, in
// order.
#include <charconv>
#include <utility>

#include "Readers/Formats/AtomRecords.h"
#include "Readers/Formats/Elements.h"
#include "Readers/Formats/FixedColumns.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/TextRows.h"

namespace myriad {
namespace {

constexpr std::size_t kPdbPositionStart = 30, kWidth = 8, kFirstPoint = 34;
constexpr std::int64_t kSerialLimit = 100000;

/// Whether the line starts with `name`, which is in capitals, in any case.
bool isRecord(std::string_view line, std::string_view name) {
  const auto same = [](char a, char b) { return a == b || (isLetter(b) && a == (b & ~0x20)); };
  return line.size() >= name.size() && std::equal(name.begin(), name.end(), line.begin(), same) &&
         (name.size() == 6 || line.size() == name.size() || !isLetter(line[name.size()]));
}

bool isAtom(std::string_view line) {
  return startsWith(line, "ATOM ") || isRecord(line, "ATOM") || isRecord(line, "HETATM");
}

/// Also drops a byte-order mark, which the index has not seen either.
bool isAtomRow(std::string_view& line) {
  while (startsWith(line, "\xef\xbb\xbf")) line.remove_prefix(3);
  return isAtom(line);
}

std::optional<std::int64_t> inBase(std::string_view word, int base) {
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value, base);
  return error == std::errc() && end == word.data() + word.size() ? std::optional(value) : std::nullopt;
}

/// Hybrid-36: after the decimals of this width come the words from "A000..", then those from "a000..".
std::optional<std::int64_t> hybrid36(std::string_view word, std::size_t width) {
  const auto value = word.size() == width && isLetter(word[0]) ? inBase(word, 36) : std::nullopt;
  if (!value) return std::nullopt;
  const auto place = static_cast<std::int64_t>(std::pow(36, width - 1)),
             decimals = static_cast<std::int64_t>(std::pow(10, width));
  return *value - 10 * place + decimals + (word[0] >= 'a' ? 26 * place : 0);
}

std::string_view serialOf(std::string_view line) {
  const std::size_t start = isLetter(line[4]) ? 6 : 4;  // long serials spill to the left
  return trimmed(slice(line, start, 11 - start));
}

/// Past 99,999 writers wrap around, turn to hexadecimal or hybrid-36, or print stars.
/// The right reading is the one that comes closest to the atom's place in the file.
std::int64_t idOf(std::string_view serial, std::int64_t place) {
  const auto decimal = inBase(serial, 10);
  if (decimal && (*decimal == place || 2 * place < kSerialLimit)) return *decimal;
  if (decimal && *decimal == place % kSerialLimit) return place;
  std::optional<std::int64_t> best;
  const auto consider = [&](std::optional<std::int64_t> id) {
    // TER records take serials too, so ids run ahead of places.
    if (id && *id >= std::max(place, kSerialLimit) && *id <= 2 * place && (!best || *id < *best)) best = id;
  };
  if (decimal) consider(*decimal + (place - *decimal + kSerialLimit - 1) / kSerialLimit * kSerialLimit);
  if (decimal && *decimal >= place) return *decimal;
  consider(inBase(serial, 16));
  consider(hybrid36(serial, 5));
  return best ? *best : decimal ? *decimal : hybrid36(serial, 5).value_or(place);
}

std::int64_t residueOf(std::size_t, std::string_view word) {
  return inBase(word, 10).value_or(hybrid36(word, 4).value_or(inBase(word, 16).value_or(0)));
}

/// Occupancies and temperature factors are often blank, or stars.
double optionalNumber(std::size_t, std::string_view word) {
  return word.empty() ? 0 : toReal(word).value_or(NAN);
}

double chargeOf(std::string_view line) {
  if (line.size() < 80 || !isDigit(line[78]) || (line[79] != '+' && line[79] != '-')) return 0;
  return (line[78] - '0') * (line[79] == '-' ? -1 : 1);
}

void readIds(const FixedColumns& columns, Chunk& chunk) {
  double* ids = chunk.add("id").values;
  columns.readNumbers(6, 5, ids, 1, 1, [](std::size_t, std::string_view) { return -1; });
  for (std::size_t i = 0; i < chunk.count; ++i) {
    const auto place = static_cast<std::int64_t>(chunk.first + i + 1);
    ids[i] = ids[i] == place % kSerialLimit && !isDigit(columns.line(i)[5])
                 ? place
                 : idOf(serialOf(columns.line(i)), place);
  }
}

void readElements(const FixedColumns& columns, Chunk& chunk) {
  ChunkColumn& elements = chunk.add("element");
  columns.readTexts(76, 2, elements);
  std::vector<int> known;
  for (const std::string& symbol : elements.texts.names()) known.push_back(elementFromSymbol(symbol));
  for (std::size_t i = 0; i < chunk.count; ++i)
    elements.values[i] = known[static_cast<int>(elements.values[i])];
  guessElements(chunk);
}

void parseAtoms(std::string_view text, const Request& request, Chunk& chunk) {
  const FixedColumns columns(text, chunk.count, kFirstPoint, kWidth, isAtomRow);
  columns.readVectors(kPdbPositionStart, kWidth, 1, chunk.add(kPosition, 3));
  const auto readNumbers = [&](const char* name, std::size_t start, std::size_t width, auto other) {
    if (request.wants(name)) columns.readNumbers(start, width, chunk.add(name).values, 1, 1, other);
  };
  readNumbers("residue", 22, 4, residueOf);
  readNumbers("occupancy", 54, 6, optionalNumber);
  readNumbers("b_factor", 60, 6, optionalNumber);
  const bool wantsElements = request.wants("element");
  if (wantsElements || request.wants("name")) columns.readTexts(12, 4, chunk.add("name"));
  if (wantsElements || request.wants("residue_name")) columns.readTexts(17, 4, chunk.add("residue_name"));
  if (request.wants("chain")) columns.readTexts(21, 1, chunk.add("chain"));
  if (request.wants("id")) readIds(columns, chunk);
  if (wantsElements) readElements(columns, chunk);
  double* charges = request.wants("charge") ? chunk.add("charge").values : nullptr;
  for (std::size_t i = 0; charges && i < chunk.count; ++i) charges[i] = chargeOf(columns.line(i));
}

std::optional<Cell> parseCell(std::string_view line, const LineReader& lines) {
  const Words words = splitWords(line.substr(6));
  const bool separate = words.size() >= 6 && std::all_of(words.begin(), words.begin() + 6, toReal);
  Vec3d lengths, angles;
  for (int i = 0; i < 3; ++i) {
    lengths[i] = lines.real(separate ? words[i] : slice(line, 6 + 9 * i, 9), "the cell's lengths");
    angles[i] = words.size() == 3
                    ? 90
                    : lines.real(separate ? words[3 + i] : slice(line, 33 + 7 * i, 7), "the cell's angles");
  }
  // A unit cube is the format's way to say that there is no crystal.
  return lengths == Vec3d{1, 1, 1} ? std::nullopt : Cell::fromAngles(lengths, angles);
}

/// Serials as written, so that CONECT finds its atoms whatever the numbering.
std::int64_t keyOf(std::string_view serial) { return inBase(serial, 36).value_or(-1); }

class Pdb final : public FileTrajectory {
 public:
  Pdb(const InputPtr& input, const ParserOptions& options) : FileTrajectory(input) {
    index(options.monitor);
    if (const std::size_t lost = connect(0, [](std::uint64_t, std::uint64_t) {})) {
      options.monitor.warn(input_->lineAt(connections_[0].start) + ": left out " + std::to_string(lost) +
                           " CONECT entries whose serial numbers belong to no atom or to several");
    }
  }

  FrameHeader header(std::size_t frame) override {
    FrameHeader header{models_[frame].rows.rows(),
                       {realColumn(kPosition, 3), wholeColumn("id"), elementColumn(), textColumn("name"),
                        wholeColumn("residue"), textColumn("residue_name"), textColumn("chain"),
                        realColumn("occupancy"), realColumn("b_factor")},
                       models_[frame].cell};
    if (hasCharges_) header.columns.push_back(realColumn("charge"));
    return header;
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    Request own = request;
    if (!hasCharges_) own.skipped.insert("charge");
    readTextBlocks(
        *input_, models_[frame].rows, own,
        [&](std::string_view text, Chunk& chunk) { parseAtoms(text, own, chunk); }, sink);
  }

  void readBonds(std::size_t frame, const BondSink& sink) override { connect(frame, sink); }

 private:
  struct Model {
    RowIndex rows;
    std::optional<Cell> cell;
  };
  struct Span {
    std::uint64_t start, end;
  };

  void index(const Monitor& monitor) {
    LineReader lines(*input_, 0, monitor);
    Model model;
    FrameStamp stamp;
    const auto close = [&] {
      if (model.rows.rows() == 0) return;
      models_.push_back({std::exchange(model.rows, {}), model.cell});
      stamps_.push_back(std::exchange(stamp, {}));
    };
    const auto kindOf = [&](std::string_view line) {
      if (isAtom(line)) return hasCharges_ || chargeOf(line) == 0 ? LineKind::Row : LineKind::Unusual;
      return startsWith(line, "TER") || startsWith(line, "ANISOU") ? LineKind::Ignored : LineKind::Unusual;
    };
    bool afterAtom = true, cut = false;
    while (const auto line = lines.next()) {
      if (isAtom(*line)) {
        hasCharges_ |= chargeOf(*line) != 0;
        afterAtom = true;
        cut = lines.lineIsOpen() && line->size() < kPdbPositionStart + 3 * kWidth;
        addRows(lines, model.rows, UINT64_MAX, kindOf);
      } else if (isRecord(*line, "ENDMDL") || isRecord(*line, "END") || isRecord(*line, "MODEL")) {
        close();
      } else if (isRecord(*line, "CRYST1") && !lines.lineIsOpen()) {
        model.cell = parseCell(*line, lines);
      } else if (isRecord(*line, "TITLE")) {
        stamp = stampFromTitle(*line);
      } else if (isRecord(*line, "CONECT")) {
        if (std::exchange(afterAtom, false)) connections_.push_back({lines.lineOffset(), 0});
        connections_.back().end = lines.offset();
      } else if (isAtom(trimmed(*line)) && line->size() > kPdbPositionStart + 3 * kWidth) {
        lines.fail("the atom's record does not start in the first column");
      }
    }
    cut |= !models_.empty() && model.rows.rows() > 0 && model.rows.rows() < models_.back().rows.rows();
    cut ? dropCutFrame(input_->lineAt(lines.lineOffset()) + ": the file ends inside a model", monitor)
        : close();
    if (models_.empty()) input_->failAtLine(lines.lineOffset(), "the file has no ATOM or HETATM record");
  }

  /// Pairs of serials from the CONECT records that follow the model, or else from the last before it.
  const std::vector<std::pair<std::int64_t, std::int64_t>>& connectionsOf(std::size_t frame) {
    const std::uint64_t offset = models_[frame].rows.marks[0].offset;
    const Span span = *std::partition_point(connections_.begin(), connections_.end() - 1,
                                            [&](Span s) { return s.start < offset; });
    if (span.start == pairsOffset_) return pairs_;
    pairs_.clear();
    for (LineReader lines(*input_, span.start); lines.offset() < span.end;) {
      const std::string_view line = lines.require("the CONECT records");
      if (!isRecord(line, "CONECT")) continue;
      Words words = splitWords(line.substr(6));
      if (line.find('\t') == line.npos &&
          std::any_of(words.begin(), words.end(), [](auto word) { return word.size() > 5; })) {
        words.clear();
        for (std::size_t at = 6; at < line.size(); at += 5) words.push_back(trimmed(line.substr(at, 5)));
      }
      for (std::size_t i = 1; i < words.size(); ++i) {
        if (!words[i].empty() && words[i] != "0")
          pairs_.emplace_back(std::minmax({keyOf(words[0]), keyOf(words[i])}));
      }
    }
    std::sort(pairs_.begin(), pairs_.end());
    pairs_.erase(std::unique(pairs_.begin(), pairs_.end()), pairs_.end());
    pairsOffset_ = span.start;
    return pairs_;
  }

  /// Returns the number of bonds that could not be placed.
  std::size_t connect(std::size_t frame, const BondSink& sink) {
    if (connections_.empty()) return 0;
    const RowIndex& rows = models_[frame].rows;
    std::vector<std::pair<std::int64_t, std::uint64_t>> atoms(rows.rows());
    const auto parse = [&](std::string_view text, Chunk& chunk) {
      const FixedColumns columns(text, chunk.count, kFirstPoint, kWidth, isAtomRow);
      for (std::size_t i = 0; i < chunk.count; ++i) {
        const std::string_view line = columns.line(i);
        atoms[chunk.first + i] = {line.size() > 4 ? keyOf(serialOf(line)) : -1, chunk.first + i};
      }
    };
    readTextBlocks(*input_, rows, {}, parse, [](Chunk&) {});
    std::sort(atoms.begin(), atoms.end());
    const auto rowOf = [&](std::int64_t key) -> std::optional<std::uint64_t> {
      const auto [first, last] =
          std::equal_range(atoms.begin(), atoms.end(), std::pair(key, std::uint64_t{0}),
                           [](auto a, auto b) { return a.first < b.first; });
      return key >= 0 && last - first == 1 ? std::optional(first->second) : std::nullopt;
    };
    std::size_t lost = 0;
    for (const auto& pair : connectionsOf(frame)) {
      const auto a = rowOf(pair.first), b = rowOf(pair.second);
      if (a && b && a != b) sink(*a, *b);
      lost += !a || !b;
    }
    return lost;
  }

  std::vector<Model> models_;
  std::vector<Span> connections_;
  std::vector<std::pair<std::int64_t, std::int64_t>> pairs_;
  std::optional<std::uint64_t> pairsOffset_;
  bool hasCharges_ = false;
};

bool looksLikePdb(std::string_view head) {
  const auto lines = headLines(head);
  if (!lines.empty() && (startsWith(lines[0], "HEADER    ") || startsWith(lines[0], "CRYST1"))) return true;
  return std::any_of(lines.begin(), lines.end(),
                     [](auto line) { return isAtom(line) && slice(line, kFirstPoint, 1) == "."; });
}

}  // namespace

extern const Format kPdb{"PDB", "pdb ent pdb1", false, looksLikePdb, openWith<Pdb>};

}  // namespace myriad
