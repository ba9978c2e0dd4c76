// The text dump of LAMMPS and LIGGGHTS, styles atom and custom.
#include "Readers/Formats/Format.h"
#include "Readers/Formats/LammpsColumns.h"
#include "Readers/Formats/TextRows.h"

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

struct Items {
  FrameStamp stamp;
  std::optional<std::uint64_t> count;
  std::optional<Cell> cell;
  std::string units, labels;
};

Cell parseBox(LineReader& lines, const std::string& item) {
  const bool general = item.find(" abc ") != item.npos;
  const std::size_t needed = general ? 4 : item.find(" xy ") != item.npos ? 3 : 2;
  Vec3d columns[4];
  for (int axis = 0; axis < 3; ++axis) {
    const Words words = splitWords(lines.requireFilled("the box bounds"));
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

void parseItem(LineReader& lines, const std::string& item, Items& items) {
  if (item == "timestep ") {
    // Some writers add the time after the step.
    items.stamp.step = lines.integer(splitWords(lines.requireFilled("the time step"))[0], "the time step");
  } else if (item == "time ") {
    items.stamp.time = lines.real(lines.requireFilled("the time"), "the time");
  } else if (item == "units ") {
    items.units = trimmed(lines.requireFilled("the units"));
  } else if (item == "number of atoms ") {
    if (items.count) lines.fail("the frame before this one has no ITEM: ATOMS");
    items.count = lines.count(lines.requireFilled("the number of atoms"), "the number of atoms");
  } else if (startsWith(item, "box bounds ")) {
    items.cell = parseBox(lines, item);
  } else if (startsWith(item, "number of entries ") || startsWith(item, "dimension ")) {
    lines.fail(
        "this is a local or grid dump, which holds no atoms; only the atom and custom styles are read");
  } else {
    for (auto line = lines.peekFilled(); line && !itemOf(*line); line = lines.peekFilled()) lines.next();
  }
}

/// Reads a frame's items up to and including ITEM: ATOMS.
Items parseItems(LineReader& lines) {
  Items items;
  for (;;) {
    const std::string_view line = trimmed(lines.requireFilled("ITEM: ATOMS"));
    if (line[0] == '#') continue;
    const std::optional<std::string> item = itemOf(line);
    if (!item) lines.fail("expected an ITEM: line, found " + excerpt(line));
    if (!startsWith(*item, "atoms ")) {
      parseItem(lines, *item, items);
      continue;
    }
    if (lines.lineIsOpen()) lines.fail("the file ends inside ITEM: ATOMS");
    if (!items.count) lines.fail("ITEM: NUMBER OF ATOMS is missing before the atoms");
    if (!items.cell) lines.fail("ITEM: BOX BOUNDS is missing before the atoms");
    items.labels = line.substr(lowerCase(line).find("atoms") + 5);
    return items;
  }
}

class LammpsDump final : public CountedTextTrajectory {
 public:
  LammpsDump(const InputPtr& input, const ParserOptions& options)
      : CountedTextTrajectory(input), givenLabels_(options.dumpColumns), monitor_(options.monitor) {
    index(options.monitor);
    monitor_ = {};
  }

  FrameHeader header(std::size_t frame) override {
    const auto [items, columns] = describe(frame);
    return columns.header(*items.count, *items.cell, units_);
  }

  void read(std::size_t frame, const Request& request, const ChunkSink& sink) override {
    const auto description = describe(frame);
    const LammpsColumns& columns = description.second;
    readTextRows(*input_, frames_[frame].rows, columns.layout(), request, [&](Chunk& chunk) {
      columns.unscale(chunk, *description.first.cell);
      sink(chunk);
    });
  }

 private:
  std::optional<Preamble> scanPreamble(LineReader& lines) override {
    if (!lines.peekFilled()) return std::nullopt;
    const Items items = parseItems(lines);
    if (!items.units.empty()) units_ = items.units;
    if (trimmed(items.labels).empty() && givenLabels_.empty() && *items.count > 0) guessLabels(lines);
    return Preamble{items.stamp, *items.count};
  }

  void guessLabels(LineReader& lines) {
    const auto row = lines.peekFilled();
    if (!row) return;
    const std::size_t fields = splitWords(*row).size();
    std::vector<double> sample;
    LineReader rows(*input_, lines.offset());
    for (auto line = rows.nextFilled(); line && !itemOf(*line) && sample.size() < 100 * fields;
         line = rows.nextFilled()) {
      for (const std::string_view word : splitWords(*line)) sample.push_back(toReal(word).value_or(NAN));
    }
    givenLabels_ = guessDumpColumns(sample, fields, input_->lineAt(lines.offset()), monitor_);
  }

  void scanEnd(LineReader& lines, const Monitor& monitor) override {
    if (!lines.lineIsOpen()) return;
    // LAMMPS ends every line. A lone frame may have been edited, though, and is better shown than refused.
    if (!stamps_.empty()) lines.fail(kOpenLine);
    monitor.warn(input_->lineAt(lines.lineOffset()) + ": " + kOpenLine);
  }

  std::pair<Items, LammpsColumns> describe(std::size_t frame) {
    LineReader lines(*input_, frames_[frame].offset);
    const Items items = parseItems(lines);
    const std::uint64_t labelsOffset = lines.lineOffset();
    Words labels = splitWords(givenLabels_.empty() ? items.labels : givenLabels_);
    if (labels.size() > kMaxFields) lines.fail("more than " + std::to_string(kMaxFields) + " columns");
    if (*items.count != frames_[frame].rows.rows() && frame < stamps_.size()) {
      lines.fail("the file has changed since it was opened; use Reload Files");
    }
    const Words firstRow = *items.count > 0 ? splitWords(lines.requireFilled("the atoms")) : Words();
    if (labels.empty()) labels = {"x", "y", "z"};  // an old file's frame without atoms
    LammpsColumns columns(labels, firstRow);
    if (!columns.hasPositions()) input_->failAtLine(labelsOffset, LammpsColumns::kNoPositions);
    return {items, std::move(columns)};
  }

  std::string units_, givenLabels_;
  Monitor monitor_;  // while the index is built
};

bool looksLikeLammpsDump(std::string_view head) {
  for (const std::string_view line : headLines(head)) {
    if (trimmed(line)[0] != '#') return itemOf(line).has_value();
  }
  return false;
}

}  // namespace

extern const Format kLammpsDump{"LAMMPS Dump",
                                "lammpstrj dump lammpsdump lmptrj liggghts",
                                false,
                                looksLikeLammpsDump,
                                openWith<LammpsDump>,
                                "dump.* dump_* DUMP.*"};

}  // namespace myriad
