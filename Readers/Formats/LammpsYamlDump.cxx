// The dump of LAMMPS in style yaml: a document a frame, with a line for each atom. A general parser of YAML
// would hold a whole frame and use one core.
#include "Readers/Formats/LammpsColumns.h"
#include "Readers/Formats/LammpsTextDump.h"

namespace myriad {
namespace {

constexpr std::string_view kDocumentStart = "---";

/// Leaves the values of lines like "- [ 1, 'Cu', -2.5, ]".
void blankYamlPunctuation(char* text, std::size_t bytes) {
  bool startsLine = true;
  for (char* c = text; c < text + bytes; ++c) {
    const bool isDash = startsLine && *c == '-';
    startsLine = *c == '\n' || (startsLine && !isInk(*c));
    if (isDash || *c == ',' || *c == '[' || *c == ']' || *c == '\'' || *c == '"') *c = ' ';
  }
}

std::string_view withoutYamlComment(std::string_view line) {
  return trimmed(line.substr(0, line.find(" #")));
}

bool isYamlRow(std::string_view line) {
  line = withoutYamlComment(line);
  return startsWith(line, "-") && startsWith(trimmed(line.substr(1)), "[") && line.back() == ']';
}

/// The entries of a list in brackets, between spaces. Unlike values, names such as 'c_s[1]' hold brackets.
std::string yamlList(std::string_view text, const LineReader& lines) {
  if (!startsWith(text, "[") || text.back() != ']')
    lines.fail("expected a list in brackets, found " + excerpt(text));
  std::string entries(text.substr(1, text.size() - 2));
  std::replace_if(
      entries.begin(), entries.end(), [](char c) { return c == ',' || c == '\'' || c == '"'; }, ' ');
  return entries;
}

/// Three pairs of bounds, then the tilts if the box has any.
Cell parseYamlBox(LineReader& lines) {
  Vec3d rows[4];
  for (int row = 0; row < 4; ++row) {
    const std::string_view line = requireDumpLine(lines, "the box");
    if (row == 3 && !isYamlRow(line)) {
      lines.putBack(line);
      break;
    }
    const std::string list = yamlList(trimmed(withoutYamlComment(line).substr(1)), lines);
    const Words words = splitWords(list);
    const std::size_t needed = row < 3 ? 2 : 3;
    if (words.size() != needed) lines.fail("expected " + std::to_string(needed) + " numbers for the box");
    for (std::size_t i = 0; i < needed; ++i) rows[row][static_cast<int>(i)] = lines.real(words[i], "the box");
  }
  return cellFromDumpBounds({rows[0].x, rows[1].x, rows[2].x}, {rows[0].y, rows[1].y, rows[2].y}, rows[3]);
}

/// A letter for each of the six sides.
std::array<bool, 3> parseYamlBoundary(std::string_view value, const LineReader& lines) {
  const std::string list = lowerCase(yamlList(value, lines));
  const Words sides = splitWords(list);
  if (sides.size() != 6) lines.fail("expected six letters for the boundary, found " + excerpt(value));
  return {sides[0] == "p", sides[2] == "p", sides[4] == "p"};
}

void parseYamlHeader(LineReader& lines, DumpHeader& header) {
  std::set<std::string> keys;
  std::array<bool, 3> periodic{true, true, true};
  while (keys.count("data") == 0) {
    const std::string_view line = withoutYamlComment(requireDumpLine(lines, "the data"));
    if (keys.empty() && (line == kDocumentStart || line[0] == '%')) continue;
    const std::size_t colon = line.find(':');
    if (colon == line.npos) lines.fail("expected a key and its value, found " + excerpt(line));
    if (line[0] == '-') continue;  // under thermo
    const std::string key = lowerCase(trimmed(line.substr(0, colon)));
    const std::string_view value = trimmed(line.substr(colon + 1));
    if (!keys.insert(key).second) lines.fail("the frame before this one has no data");
    if (key == "timestep") header.stamp.step = lines.integer(value, "the time step");
    if (key == "time") header.stamp.time = lines.real(value, "the time");
    if (key == "units") header.units = value;
    if (key == "natoms") header.count = lines.count(value, "the number of atoms");
    if (key == "boundary") periodic = parseYamlBoundary(value, lines);
    if (key == "keywords") header.labels = yamlList(value, lines);
    if (key == "data" && !value.empty() && value != "[]")
      lines.fail("expected the atoms on lines of their own, found " + excerpt(value));
    if (key == "box") header.cell = parseYamlBox(lines);
  }
  if (!header.count) lines.fail("natoms is missing before the data");
  if (!header.cell) lines.fail("the box is missing before the data");
  header.cell->periodic = periodic;
}

/// The mark that starts a document may have been taken for a row, so the first keys count as well.
std::size_t findYamlFrameStart(std::string_view line, const DumpHeader&) {
  const std::string start = lowerCase(line.substr(0, 9));
  if (startsWith(start, "creator:") || start == "timestep:") return 0;
  const std::size_t mark = line.rfind(kDocumentStart);
  return mark != line.npos && trimmed(line.substr(mark)) == kDocumentStart ? mark : line.npos;
}

TrajectoryPtr openLammpsYamlDump(const InputPtr& input, const ParserOptions& options) {
  return openTextDump(input, options,
                      {parseYamlHeader, findYamlFrameStart, isYamlRow, blankYamlPunctuation, "..."});
}

bool looksLikeLammpsYamlDump(std::string_view head) {
  constexpr std::size_t kHeaderBytes = 1 << 10;
  bool hasStep = false;
  for (const std::string_view line : headLines(head.substr(0, kHeaderBytes))) {
    const std::string lower = lowerCase(trimmed(line));
    if (hasStep && startsWith(lower, "natoms:")) return true;
    hasStep |= startsWith(lower, "timestep:");
  }
  return false;
}

}  // namespace

extern const Format kLammpsYamlDump{"LAMMPS YAML Dump", "yaml yml", false, looksLikeLammpsYamlDump,
                                    openLammpsYamlDump};

}  // namespace myriad
