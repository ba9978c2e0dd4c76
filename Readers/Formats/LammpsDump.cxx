// The text dump of LAMMPS and LIGGGHTS, styles atom, custom and local.
#include "Readers/Formats/LammpsColumns.h"
#include "Readers/Formats/LammpsTextDump.h"

namespace myriad {
namespace {

/// The lower-case words after "ITEM:" with one space after each, or nothing for any other line.
std::optional<std::string> itemOf(std::string_view line) {
  const std::string lower = lowerCase(trimmed(line));
  if (!startsWith(lower, "item:")) return std::nullopt;
  std::string item;
  for (const std::string_view word : splitWords(std::string_view(lower).substr(5))) (item += word) += ' ';
  return item;
}

/// Where the last "ITEM:" of a line starts, or `npos`.
std::size_t findLastItem(std::string_view line) {
  for (std::size_t colon = line.rfind(':'); colon != line.npos && colon >= 4;
       colon = line.rfind(':', colon - 1)) {
    if (lowerCase(line.substr(colon - 4, 4)) == "item") return colon - 4;
  }
  return line.npos;
}

bool holdsNoItem(std::string_view line) { return findLastItem(line) == line.npos; }

std::string_view requireValues(LineReader& lines, const std::string& what) {
  const std::string_view line = requireDumpLine(lines, what);
  if (!holdsNoItem(line)) lines.fail("expected " + what + ", found " + excerpt(line));
  return line;
}

Cell parseBox(LineReader& lines, const std::string& item) {
  const bool general = item.find(" abc ") != item.npos;
  const std::size_t needed = general ? 4 : item.find(" xy ") != item.npos ? 3 : 2;
  Vec3d columns[4];
  for (int axis = 0; axis < 3; ++axis) {
    const Words words = splitWords(requireValues(lines, "the box bounds"));
    if (words.size() < needed)
      lines.fail("expected " + std::to_string(needed) + " numbers for the box bounds");
    for (std::size_t i = 0; i < needed; ++i) columns[i][axis] = lines.real(words[i], "the box bounds");
  }
  Cell cell = cellFromDumpBounds(columns[0], columns[1], columns[2]);
  if (general) {
    cell.origin = columns[3];
    for (int i = 0; i < 9; ++i) cell.vectors[i / 3][i % 3] = columns[i % 3][i / 3];
  }
  int axis = 0;
  for (const std::string_view word : splitWords(item)) {
    const bool isFlag = word.size() == 2 && word.find_first_not_of("pfsm") == word.npos;
    if (isFlag && axis < 3) cell.periodic[axis++] = word == "pp";
  }
  return cell;
}

void skipUnknownItem(LineReader& lines) {
  auto line = lines.nextFilled();
  while (line && holdsNoItem(*line)) line = lines.nextFilled();
  if (line) lines.putBack(*line);
}

void parseItem(LineReader& lines, const std::string& item, DumpHeader& header) {
  const auto refuseRepeat = [&](bool isRepeat) {
    if (isRepeat) lines.fail("the frame before this one has no ITEM: ATOMS");
  };
  if (item == "timestep ") {
    refuseRepeat(header.stamp.step.has_value());
    // Some writers add the time after the step.
    header.stamp.step = lines.integer(splitWords(requireValues(lines, "the time step"))[0], "the time step");
  } else if (item == "time ") {
    refuseRepeat(header.stamp.time.has_value());
    header.stamp.time = lines.real(requireValues(lines, "the time"), "the time");
  } else if (item == "units ") {
    header.units = requireValues(lines, "the units");
  } else if (item == "number of atoms " || item == "number of entries " || item == "number of bonds ") {
    header.isLocal = item != "number of atoms ";
    refuseRepeat(header.count.has_value());
    header.count = lines.count(requireValues(lines, "the number of atoms"), "the number of atoms");
  } else if (startsWith(item, "box bounds ")) {
    header.cell = parseBox(lines, item);
  } else if (startsWith(item, "dimension ")) {
    header.isOfOtherStyle = true;
    lines.fail("this is a grid dump, which holds no atoms");
  } else {
    skipUnknownItem(lines);
  }
}

/// Reads a frame's items up to and including ITEM: ATOMS.
void parseItems(LineReader& lines, DumpHeader& header) {
  for (;;) {
    const std::string_view line = requireDumpLine(lines, "ITEM: ATOMS");
    const std::optional<std::string> item = itemOf(line);
    if (!item) lines.fail("expected an ITEM: line, found " + excerpt(line));
    if (findLastItem(line) > 0) lines.fail("an item breaks off in " + excerpt(line));
    const std::string rows = !header.isLocal ? "atoms" : startsWith(*item, "bonds ") ? "bonds" : "entries";
    if (!startsWith(*item, rows + " ")) {
      parseItem(lines, *item, header);
      continue;
    }
    if (lines.lineIsOpen()) lines.fail("the file ends inside ITEM: ATOMS");
    if (!header.count) lines.fail("ITEM: NUMBER OF ATOMS is missing before the atoms");
    if (header.isLocal && !header.cell) header.cell.emplace();
    if (!header.cell) lines.fail("ITEM: BOX BOUNDS is missing before the atoms");
    header.labels = line.substr(lowerCase(line).find(rows) + rows.size());
    return;
  }
}

std::size_t findFirstItemOfFrame(std::string_view line, const DumpHeader& damaged) {
  const std::size_t start = findLastItem(line);
  if (start == line.npos) return start;
  const std::optional<std::string> item = itemOf(line.substr(start));
  const bool hasNoSteps = damaged.count && !damaged.stamp.step;
  const bool isFirst = item == "units " || item == "time " || item == "timestep " ||
                       (hasNoSteps && item == "number of atoms ");
  return isFirst ? start : line.npos;
}

TrajectoryPtr openLammpsDump(const InputPtr& input, const ParserOptions& options) {
  return openTextDump(input, options, {parseItems, findFirstItemOfFrame, holdsNoItem, nullptr, {}});
}

bool looksLikeLammpsDump(std::string_view head) {
  for (const std::string_view line : headLines(head)) {
    if (trimmed(line)[0] != '#') return itemOf(line).has_value();
  }
  return false;
}

}  // namespace

extern const Format kLammpsDump{"LAMMPS Dump",  "lammpstrj dump lammpsdump lmptrj liggghts",
                                false,          looksLikeLammpsDump,
                                openLammpsDump, "dump.* dump_* DUMP.*"};

}  // namespace myriad
