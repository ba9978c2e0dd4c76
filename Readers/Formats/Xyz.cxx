// XYZ, and extended XYZ, whose comment line holds key=value pairs.
#include <map>
#include <utility>

#include "Readers/Formats/Format.h"
#include "Readers/Formats/TextRows.h"

namespace myriad {
namespace {

using Pairs = std::map<std::string, std::string>;

std::string takeValue(std::string_view& text) {
  constexpr std::string_view kOpeners = "\"'{[", kClosers = "\"'}]";
  const std::size_t kind = kOpeners.find(text[0]);
  std::size_t end = 1;
  for (int depth = 1; kind != text.npos && end < text.size() && depth > 0; ++end) {
    depth += text[end] == kClosers[kind] ? -1 : text[end] == kOpeners[kind];
    end += text[end] == '\\';
  }
  while (kind == text.npos && end < text.size() && isInk(text[end]) && text[end] != '=') ++end;
  std::string value(text.substr(0, end));
  text = trimmed(slice(text, end, text.npos));
  // Commas separate in brackets and end values in CP2K's comments; elsewhere they may be decimal.
  const bool bracketed = value[0] == '[';
  if (value.back() == ',') value.pop_back();
  const auto isPunctuation = [&](char c) {
    return std::string_view("\"'{}[]").find(c) != text.npos || (bracketed && c == ',');
  };
  std::replace_if(value.begin(), value.end(), isPunctuation, ' ');
  return std::string(trimmed(value));
}

/// Keys in lower case. LAMMPS's "Timestep: 100" counts as a pair too.
Pairs parsePairs(std::string_view comment) {
  Pairs pairs;
  for (comment = trimmed(comment); !comment.empty();) {
    std::string key = lowerCase(takeValue(comment));
    if (startsWith(comment, "=")) {
      comment = trimmed(comment.substr(1));
    } else if (key == "timestep:" || key == "time:") {
      key.pop_back();
    } else {
      continue;
    }
    if (!comment.empty()) pairs.emplace(key, takeValue(comment));
  }
  return pairs;
}

std::string valueOf(const Pairs& pairs, std::initializer_list<const char*> keys) {
  for (const char* key : keys) {
    if (const auto found = pairs.find(key); found != pairs.end()) return found->second;
  }
  return {};
}

std::optional<Cell> parseCell(const Pairs& pairs, const LineReader& lines) {
  const std::string lattice = valueOf(pairs, {"lattice"}), origin = valueOf(pairs, {"origin"}),
                    pbc = lowerCase(valueOf(pairs, {"pbc"}));
  const Words numbers = splitWords(lattice), corner = splitWords(origin), flags = splitWords(pbc);
  if (numbers.size() < 2) return std::nullopt;  // a free comment may well say "lattice=fcc"
  if (numbers.size() != 9 && numbers.size() != 3)
    lines.fail("Lattice needs nine numbers, not " + excerpt(lattice));
  double rows[9] = {};
  for (std::size_t i = 0; i < numbers.size(); ++i)
    rows[numbers.size() == 3 ? 4 * i : i] = lines.real(numbers[i], "Lattice");
  std::optional<Cell> cell = Cell::fromRows(rows);
  for (int axis = 0; cell && axis < 3; ++axis) {
    if (corner.size() == 3) cell->origin[axis] = lines.real(corner[axis], "Origin");
    if (flags.size() == 3) cell->periodic[axis] = flags[axis][0] == 't' || flags[axis][0] == '1';
  }
  return cell;
}

/// The project's name for a property of ASE, QUIP or OVITO.
std::string standardName(const std::string& name, std::size_t components) {
  static const std::map<std::string, std::pair<const char*, std::size_t>> known{
      {"z", {"element", 1}},      {"id", {"id", 1}},
      {"type", {"type", 1}},      {"mass", {"mass", 1}},
      {"masses", {"mass", 1}},    {"charge", {"charge", 1}},
      {"charges", {"charge", 1}}, {"radius", {"radius", 1}},
      {"mol", {"molecule", 1}},   {"vel", {"velocity", 3}},
      {"velo", {"velocity", 3}},  {"velocities", {"velocity", 3}},
      {"force", {"force", 3}},    {"forces", {"force", 3}},
      {"dipoles", {"dipole", 3}}, {"aspherical_shape", {"shape", 3}}};
  const auto found = known.find(lowerCase(name));
  return found != known.end() && found->second.second == components ? found->second.first : name;
}

struct Description {
  RowLayout layout;
  std::optional<Cell> cell;
  std::string elementSource;
  std::uint64_t count = 0;
  FrameStamp stamp;

  void addSpecies(const char* name, std::string_view sample) {
    const bool numbered = toInteger(sample).has_value();
    layout.append(numbered ? wholeColumn(name) : textColumn(name));
    if (!numbered) elementSource = layout.columns.back().name;
  }

  void addPlainFields(const Words& row) {
    const bool hasSpecies = row.size() != 3 || !toReal(row[0]);
    if (hasSpecies) addSpecies("type", row.empty() ? "" : row[0]);
    layout.appendPosition();
    for (std::size_t i = layout.fields.size(); i < std::min(row.size(), kMaxFields) && toReal(row[i]); ++i) {
      layout.append(realColumn("column" + std::to_string(i + 1)));
      ++layout.optionalFields;
    }
    layout.ignoresExtraFields = true;
  }

  void addProperty(const std::string& name, char kind, int components) {
    if (kind == 's') {
      for (int i = 0; i < components; ++i)
        layout.append(textColumn(components == 1 ? name : name + "_" + std::to_string(i + 1)));
      if (lowerCase(name) == "element" && elementSource.empty())
        elementSource = layout.columns.back().name = "species";
      return;
    }
    layout.append(kind == 'r' ? realColumn(name, components) : wholeColumn(name, components));
    if (name != "orientation" || components != 4) return;
    // OVITO, which defines this property, puts w last.
    for (int i = 0; i < 4; ++i) layout.fields[layout.fields.size() - 4 + i].component = (i + 1) % 4;
  }

  /// Returns what is wrong, if anything.
  std::string addProperties(std::string properties, const Words& row) {
    const bool hasType = (":" + lowerCase(properties)).find(":type:") != std::string::npos;
    std::replace(properties.begin(), properties.end(), ':', ' ');
    const Words parts = splitWords(properties);
    if (parts.size() % 3 != 0) return "Properties must be triples of name:type:count";
    bool hasPositions = false;
    for (std::size_t i = 0; i < parts.size(); i += 3) {
      const std::string key = lowerCase(parts[i]), kind = lowerCase(parts[i + 1]);
      const auto components = static_cast<std::size_t>(toInteger(parts[i + 2]).value_or(0));
      if (kind != "s" && kind != "r" && kind != "i" && kind != "l")
        return "Properties has the unknown type " + excerpt(parts[i + 1]);
      if (components < 1 || components > kMaxFields - layout.fields.size())
        return "Properties has the bad count " + excerpt(parts[i + 2]);
      if ((key == "pos" || key == "positions") && components == 3 && !std::exchange(hasPositions, true)) {
        layout.appendPosition();
      } else if (key == "species" && components == 1) {
        addSpecies(hasType ? "species" : "type",
                   layout.fields.size() < row.size() ? row[layout.fields.size()] : "");
      } else {
        addProperty(standardName(std::string(parts[i]), components), kind[0], static_cast<int>(components));
      }
    }
    layout.hasQuotes = true;
    return hasPositions ? "" : "Properties has no pos:R:3";
  }
};

bool looksLikeRow(const Words& words) {
  return words.size() >= 3 &&
         std::all_of(words.begin() + 1, words.begin() + std::min<std::size_t>(words.size(), 4), toReal);
}

/// Reads the count and the comment. The layout is worked out only `withLayout`, which indexing can spare.
Description describe(LineReader& lines, bool withLayout) {
  Description result;
  const Words first = splitWords(lines.requireFilled("the number of atoms"));
  result.count = lines.count(first[0], "the number of atoms");
  std::string comment(lines.require("the comment line"));
  if (trimmed(comment).empty() && result.count > 0) {
    // Either the comment is blank, or a blank line has come before it.
    const auto next = lines.peekFilled();
    if (next && (next->find('=') != next->npos || !looksLikeRow(splitWords(*next))))
      comment = lines.require("the comment line");
  }
  const Pairs pairs = parsePairs(comment);
  result.stamp = {toReal(valueOf(pairs, {"time"})), toInteger(valueOf(pairs, {"timestep", "step", "i"}))};
  if (!withLayout) return result;
  result.cell = parseCell(pairs, lines);
  const std::uint64_t commentOffset = lines.lineOffset();
  const Words row = result.count > 0 ? splitWords(lines.requireFilled("the atoms")) : Words();
  const std::string properties = valueOf(pairs, {"properties"});
  if (properties.find(':') == properties.npos) {
    result.addPlainFields(row);
  } else if (const std::string fault = result.addProperties(properties, row); !fault.empty()) {
    lines.input().failAtLine(commentOffset, fault);
  }
  return result;
}

class Xyz final : public CountedTextTrajectory {
 public:
  Xyz(const InputPtr& input, const ParserOptions& options) : CountedTextTrajectory(input) {
    index(options.monitor);
  }

  FrameHeader header(std::size_t frame) override {
    const Description description = describeFrame(frame);
    return {frames_[frame].rows.rows(), description.layout.columns, description.cell, 1,
            description.elementSource};
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    readTextRows(*input_, frames_[frame].rows, describeFrame(frame).layout, request, sink);
  }

 private:
  Description describeFrame(std::size_t frame) {
    LineReader lines(*input_, frames_[frame].offset);
    return describe(lines, true);
  }

  std::optional<Preamble> scanPreamble(LineReader& lines) override {
    if (!lines.peekFilled()) return std::nullopt;
    const Description description = describe(lines, false);
    return Preamble{description.stamp, description.count};
  }

  /// Files written by hand often lack the last line ending, so such a frame counts if its last row is whole.
  void scanEnd(LineReader& lines, const Monitor& monitor) override {
    const std::uint64_t rows = frames_.back().rows.rows();
    if (!lines.lineIsOpen() || stamps_.empty() || rows == 0) return;
    try {
      checkRows(stamps_.size(), rows - 1);
    } catch (const ReadError& error) {
      throw CutOff(error.what());
    }
    monitor.warn(input_->lineAt(lines.lineOffset()) + ": " + kOpenLine);
  }
};

bool looksLikeXyz(std::string_view head) {
  auto lines = headLines(head, true);
  lines.erase(lines.begin(),
              std::find_if(lines.begin(), lines.end(), [](auto line) { return !trimmed(line).empty(); }));
  const auto count = lines.size() >= 2 ? toInteger(trimmed(lines[0])) : std::nullopt;
  if (!count || *count < 0) return false;
  if (lowerCase(lines[1]).find("properties=") != std::string::npos) return true;
  // All the rows in sight must fit, since a text PLOT3D file also starts with a count and rows of numbers.
  const std::size_t rows = std::min<std::uint64_t>(*count, lines.size() - 2 - (lines.size() > 3));
  for (std::size_t i = 0; i < rows; ++i) {
    const Words words = splitWords(lines[2 + i]);
    if (words.size() < 4 || !looksLikeRow(words) || (toReal(words[0]) && words[0].find('.') != head.npos))
      return false;
    if (isLetter(words[0][0])) return true;
  }
  const Words comment = splitWords(lines[1]);
  return rows > 0 && (comment.size() < 2 || !std::all_of(comment.begin(), comment.end(), toInteger));
}

}  // namespace

extern const Format kXyz{"XYZ", "xyz extxyz exyz", false, looksLikeXyz, openWith<Xyz>};

}  // namespace myriad
