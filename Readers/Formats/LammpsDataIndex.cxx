#include "Readers/Formats/LammpsDataIndex.h"

#include "Readers/Formats/RowScan.h"

namespace myriad {
namespace {

std::string_view beforeComment(std::string_view line) { return trimmed(line.substr(0, line.find('#'))); }

std::string_view commentOf(std::string_view line) {
  const std::size_t mark = line.find('#');
  return mark == line.npos ? std::string_view() : trimmed(line.substr(mark + 1));
}

std::string joined(const Words& words, std::size_t first) {
  std::string text;
  for (std::size_t i = first; i < words.size(); ++i) text += (i > first ? " " : "") + lowerCase(words[i]);
  return text;
}

/// The header's keyword that counts the rows of a section; null for other sections.
const char* counterOf(const std::string& section) {
  if (section == "atoms" || section == "velocities") return "atoms";
  for (const char* name : {"bonds", "angles", "dihedrals", "impropers", "ellipsoids", "lines", "triangles"}) {
    if (section == name) return name;
  }
  return nullptr;
}

bool isSection(const Words& words) {
  const std::string last = lowerCase(words.back());
  if (!isLetter(words[0][0]) || words.size() > 3) return false;
  return words.size() == 1 ? counterOf(last) || last == "masses" || last == "bodies"
                           : last == "coeffs" || last == "labels";
}

/// Moves past the next line if that is no keyword.
bool takeSurplusRow(LineReader& lines) {
  auto line = lines.nextFilled();
  while (line && beforeComment(*line).empty()) line = lines.nextFilled();
  const bool isRow = line && !isLetter(trimmed(*line)[0]);
  if (line && !isRow) lines.putBack(*line);
  return isRow;
}

}  // namespace

LammpsDataIndex::LammpsDataIndex(Input& input, const Monitor& monitor) {
  LineReader lines(input, 0, monitor);
  // The first line is a title, unless it is blank or has been left out.
  const std::string_view title = lines.requireFilled("the header");
  const Words first = splitWords(title);
  const bool isHeader =
      toReal(first[0]) && (lines.lineOffset() > 0 || (first.size() == 2 && first[1] == "atoms"));
  isHeader ? lines.putBack(title) : parseTitle(title);
  std::string section;
  while (const auto line = lines.nextFilled()) {
    const Words words = splitWords(beforeComment(*line));
    if (words.empty()) continue;
    if (startsSection(words, section)) {
      section = joined(words, 0);
      parseSection(section, commentOf(*line), lines, monitor);
    } else if (section.empty()) {
      parseHeaderLine(words, lines);
    } else if (section == "masses" || section == "atom type labels") {
      parseTypeLine(section, *line, lines);
    }
  }
  if (!counts_.count("atoms")) input.failAtLine(0, "the header has no line \"N atoms\"");
  for (const std::string name : {"atoms", "bonds", "ellipsoids"}) {
    if (counts_[name] == 0 || sections.count(name)) continue;
    input.failAtLine(lines.lineOffset(),
                     "the header counts " + name + ", but the file ends without that section");
  }
  cell = general_.value_or(Cell::fromBox(lo_, hi_, tilt_));
  gatherEvidence();
}

void LammpsDataIndex::gatherEvidence() {
  if (hasBox_ || general_) evidence.cell = cell;
  evidence.types = counts_["atom types"];
  evidence.velocityWidth = widths["velocities"];
  evidence.hasBonds = counts_["bonds"] > 0 || counts_["bond types"] > 0;
  evidence.hasMasses = !masses.empty();
  for (const auto& [counted, flag] : {std::pair{"ellipsoids", "ellipsoidflag"},
                                      {"lines", "lineflag"},
                                      {"triangles", "triangleflag"},
                                      {"bodies", "bodyflag"}}) {
    if (counts_[counted] > 0) evidence.flags.insert(flag);
  }
}

/// Fixes define sections of their own, under any name.
bool LammpsDataIndex::startsSection(const Words& words, const std::string& current) const {
  if (counterOf(current) || isSection(words)) return true;
  const bool isName = isLetter(words[0][0]) && std::none_of(words.begin(), words.end(), toReal);
  return isName && !current.empty() && typeOf(words[0]) == 0;
}

bool LammpsDataIndex::isRowOf(const std::string& section, const Words& words) const {
  if (words.size() < 2) return false;
  if (section == "masses")
    return toReal(words[1]) && (typeOf(words[0]) != 0 || (words.size() == 2 && !hasLabelSection_));
  if (section == "atom type labels") return toInteger(words[0]) && words.size() == 2;
  return toInteger(words[0]) && toReal(words.back());
}

/// Reads on from a keyword: all the rows if the header counts them, else up to the first.
void LammpsDataIndex::parseSection(const std::string& section, std::string_view comment, LineReader& lines,
                                   const Monitor& monitor) {
  if (sections.count(section)) lines.fail("the section " + section + " comes twice");
  if (section == "atoms") atomsOffset = lines.lineOffset();
  if (section == "atoms" && !atomStyleIn(comment).empty()) style = atomStyleIn(comment);
  const char* counter = counterOf(section);
  const std::uint64_t count = counter ? counts_[counter] : 0, afterKeyword = lines.offset();
  // LAMMPS passes over the line after a keyword, whatever it holds. Files that lack it are read as well.
  const auto first = lines.nextFilled();
  const Words words = first ? splitWords(beforeComment(*first)) : Words();
  const bool isAdjacent = lines.lineOffset() == afterKeyword, isRow = isRowOf(section, words);
  const bool isKeyword = !words.empty() && isSection(words) && joined(words, 0) != section;
  const bool isRemark =
      !words.empty() && (isAdjacent || !isDigit(words[0][0])) && (!isKeyword || (isAdjacent && count > 0));
  const std::uint64_t afterFirst = lines.offset();
  if (first && (isRow || !isRemark)) lines.putBack(*first);
  if (!counter) return;
  indexSection(lines, section, count);
  if (!takeSurplusRow(lines)) return;
  const std::uint64_t surplus = lines.lineOffset();
  const std::string cause = "the section has more rows than the header's count of " + std::string(counter);
  if (takeSurplusRow(lines)) lines.input().failAtLine(surplus, cause);
  const bool dropsFirst = isAdjacent && isRow;
  if (dropsFirst) {
    lines.seek(afterFirst);
    indexSection(lines, section, count);
  }
  monitor.warn(lines.input().lineAt(dropsFirst ? afterKeyword : surplus) + ": " + cause +
               "; this row is left out");
}

void LammpsDataIndex::parseTitle(std::string_view title) {
  std::string text = lowerCase(title);
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c == ',' || c == '='; }, ' ');
  const Words words = splitWords(text);
  for (std::size_t i = 0; i + 1 < words.size(); ++i) {
    const std::string value(words[i + 1]);
    if (words[i] == "timestep") stamp.step = toInteger(value);
    if (words[i] == "units") units = value;
    if (words[i] == "atom_style" && !atomStyleIn(value).empty()) style = atomStyleIn(value);
    if (value == "write_data") evidence.hasImageFlags = true;
  }
}

void LammpsDataIndex::parseHeaderLine(const Words& words, const LineReader& lines) {
  const auto isKeyword = [](std::string_view word) { return isLetter(word[0]) && !toReal(word); };
  const std::size_t numbers = std::find_if(words.begin(), words.end(), isKeyword) - words.begin();
  const std::string keyword = joined(words, numbers);
  const auto number = [&](std::size_t i, std::size_t expected) {
    if (numbers != expected)
      lines.fail("expected " + std::to_string(expected) + " numbers before " + keyword);
    return lines.real(words[i], keyword);
  };
  const auto vector = [&] { return Vec3d{number(0, 3), number(1, 3), number(2, 3)}; };
  const auto general = [&]() -> Cell& { return general_ ? *general_ : general_.emplace(); };
  for (int axis = 0; axis < 3; ++axis) {
    const std::string letter(1, "xyz"[axis]);
    if (keyword == std::string(letter).append("lo ").append(letter).append("hi"))
      lo_[axis] = number(0, 2), hi_[axis] = number(1, 2), hasBox_ = true;
    if (keyword == "abc"[axis] + std::string("vec")) general().vectors[axis] = vector();
  }
  if (keyword == "xy xz yz") tilt_ = vector();
  if (keyword == "abc origin") general().origin = vector();
  if (numbers == 1 &&
      (counterOf(keyword) || keyword == "atom types" || keyword == "bond types" || keyword == "bodies")) {
    counts_[keyword] = lines.count(words[0], "the number of " + keyword);
  }
}

void LammpsDataIndex::indexSection(LineReader& lines, const std::string& section, std::uint64_t count) {
  constexpr std::size_t kSampleRows = 1000;
  RowIndex& rows = sections[section] = {};
  const bool sampled = section == "atoms";
  if (sampled) evidence.rows.clear();
  while (rows.rows() < count) {
    const auto line = lines.nextFilled();
    const char first = line ? trimmed(*line)[0] : 'x';
    if (first == '#') continue;
    if (isLetter(first)) {
      lines.fail("the section " + section + " ends after " + std::to_string(rows.rows()) + " of " +
                 std::to_string(count) + " rows");
    }
    if (rows.rows() == 0) widths[section] = splitWords(beforeComment(*line)).size();
    if (sampled && rows.rows() < kSampleRows) evidence.rows.emplace_back(beforeComment(*line));
    addRows(lines, rows, count, numberedRow);
  }
}

std::int64_t LammpsDataIndex::typeOf(std::string_view word) const {
  if (const auto number = toInteger(word)) return *number;
  const auto found = std::find(typeNames.begin(), typeNames.end(), asUtf8(word));
  return found == typeNames.end() ? 0 : found - typeNames.begin();
}

void LammpsDataIndex::parseTypeLine(const std::string& section, std::string_view line,
                                    const LineReader& lines) {
  const Words words = splitWords(beforeComment(line)), comment = splitWords(commentOf(line));
  if (section == "masses" && isLetter(words[0][0]) && typeOf(words[0]) == 0 && !hasLabelSection_) {
    // The labels are defined in the input script, so they are numbered here as they come.
    typeNames.resize(std::max({typeNames.size(), masses.size(), std::size_t{1}}));
    typeNames.push_back(asUtf8(words[0]));
    hasTypeLabels = true;
  }
  const std::int64_t type = typeOf(words[0]);
  if (words.size() < 2 || type < 1 || type > kMaxTypes)
    lines.fail("expected an atom type and its value, found " + excerpt(line));
  const auto entry = [&](auto& table) -> auto& {
    table.resize(std::max<std::size_t>(table.size(), type + 1));
    return table[type];
  };
  if (section == "masses") {
    entry(masses) = lines.real(words[1], "the mass");
    if (!hasTypeLabels && !comment.empty()) entry(typeNames) = asUtf8(comment[0]);
  } else {
    entry(typeNames) = asUtf8(words[1]);
    hasTypeLabels = hasLabelSection_ = true;
  }
}

}  // namespace myriad
