// AMBER's topology: sections of Fortran fields, each after a %FLAG and a %FORMAT. It has no positions.
#include <map>
#include <numeric>

#include "Core/Base/Elements.h"
#include "Readers/Formats/AtomRecords.h"
#include "Readers/Formats/FixedColumns.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/Tasks.h"
#include "Readers/Formats/TextSections.h"

namespace myriad {
namespace {

struct PrmtopSection {
  std::uint64_t offset = 0;
  std::vector<double> values;  // for texts, places in `texts`
  NameCoder texts;
};

struct FortranFormat {
  char kind;
  std::size_t width;
};

/// From a line such as "%FORMAT(20a4)" or "%FORMAT(8(F9.5))".
FortranFormat readFortranFormat(LineReader& lines) {
  std::string line;
  do line = lowerCase(trimmed(lines.requireFilled("%FORMAT")));
  while (startsWith(line, "%comment"));
  const std::size_t letter = startsWith(line, "%format") ? line.find_first_of("aief", 7) : line.npos;
  const std::string digits =
      letter == line.npos ? "" : line.substr(letter + 1, line.find_first_of(".,)", letter) - letter - 1);
  const std::int64_t width = toInteger(trimmed(digits)).value_or(0);
  if (width < 1) lines.fail("expected a %FORMAT such as (10I8), found " + excerpt(line));
  return {line[letter], static_cast<std::size_t>(width)};
}

PrmtopSection readPrmtopSection(LineReader& lines, const std::string& name, bool isText) {
  PrmtopSection section{lines.lineOffset(), {}, {}};
  const FortranFormat format = readFortranFormat(lines);
  if (isText != (format.kind == 'a')) lines.fail("this is no format for " + name);
  while (const auto line = lines.nextFilled()) {
    if (startsWith(lowerCase(trimmed(*line).substr(0, 8)), "%comment")) continue;
    if (trimmed(*line)[0] == '%') return lines.putBack(*line), section;
    const std::string row = isText ? expandTabs(*line, 8) : "";
    for (std::size_t at = 0; !trimmed(slice(row, at, row.npos)).empty(); at += format.width)
      section.values.push_back(section.texts.code(slice(row, at, format.width)));
    forEachFortranNumber(isText ? "" : *line, format.width, format.kind == 'i',
                         [&](std::string_view word) { section.values.push_back(lines.real(word, name)); });
  }
  return section;
}

class Prmtop final : public FileTrajectory {
 public:
  Prmtop(const InputPtr& input, const ParserOptions& options) : FileTrajectory(input) {
    readSections(options.monitor);
    enum { kAtoms, kBondsOfHydrogen = 2, kResidues = 11, kOtherBonds, kPointers };
    const std::vector<double>& pointers = required("pointers").values;
    if (pointers.size() < kPointers) fail("pointers", "has too few numbers");
    for (const char* name : {"atom_name", "amber_atom_type", "charge", "mass"})
      required(name, pointers[kAtoms]);
    if (sections_.count("atomic_number")) required("atomic_number", pointers[kAtoms]);
    count_ = valuesOf("mass").size();
    required("residue_label", pointers[kResidues]);
    const std::vector<double>& starts = required("residue_pointer", pointers[kResidues]).values;
    if (count_ > 0 && (starts.empty() || starts[0] != 1 || !std::is_sorted(starts.begin(), starts.end())))
      fail("residue_pointer", "does not rise from 1");
    checkBonds("bonds_inc_hydrogen", pointers[kBondsOfHydrogen]);
    checkBonds("bonds_without_hydrogen", pointers[kOtherBonds]);
    findMolecules();
    stamps_.resize(1);
  }

  FrameHeader header(std::size_t) override {
    FrameHeader header{
        count_,
        {realColumn(kPosition, 3), wholeColumn("id"), elementColumn(), textColumn("name"), textColumn("type"),
         wholeColumn("residue"), textColumn("residue_name"), realColumn("mass"), realColumn("charge")}};
    if (!moleculeEnds_.empty()) header.columns.push_back(wholeColumn("molecule"));
    header.hasPositions = false;
    header.hasAtomNames = true;
    return header;
  }

  void read(std::size_t, const Request& request, const ChunkSink& sink) override {
    readChunks(
        {0, count_}, 12, request, [&](Workspace& workspace) { fill(workspace.chunk); }, sink);
  }

  void readBonds(std::size_t, const BondSink& sink) override {
    for (const char* name : {"bonds_inc_hydrogen", "bonds_without_hydrogen"}) {
      const std::vector<double>& values = valuesOf(name);
      for (std::size_t i = 0; i < values.size(); i += 3)
        sink(static_cast<std::uint64_t>(values[i] / 3), static_cast<std::uint64_t>(values[i + 1] / 3));
    }
  }

 private:
  void readSections(const Monitor& monitor) {
    static const std::set<std::string> texts{"atom_name", "amber_atom_type", "residue_label"},
        numbers{"pointers",
                "charge",
                "mass",
                "atomic_number",
                "residue_pointer",
                "atoms_per_molecule",
                "bonds_inc_hydrogen",
                "bonds_without_hydrogen"};
    LineReader lines(*input_, 0, monitor);
    while (const auto line = lines.nextFilled()) {
      const Words words = trimmed(*line)[0] == '%' ? splitWords(*line) : Words();
      const std::string name = words.size() >= 2 && lowerCase(words[0]) == "%flag" ? lowerCase(words[1]) : "";
      // Files that were converted from CHARMM have its Coulomb constant in their charges.
      if (name == "ctitle") chargeUnit_ = std::sqrt(332.0716);
      if (texts.count(name) || numbers.count(name))
        sections_[name] = readPrmtopSection(lines, name, texts.count(name));
    }
    end_ = lines.offset();
  }

  [[noreturn]] void fail(std::string name, const std::string& cause) const {
    const std::uint64_t offset = sections_.count(name) ? sections_.at(name).offset : end_;
    for (char& c : name) c = isLetter(c) ? static_cast<char>(c & ~0x20) : c;
    input_->failAtLine(offset, "%FLAG " + name + " " + cause);
  }

  const PrmtopSection& required(const std::string& name, std::optional<double> count = {}) const {
    if (!sections_.count(name)) fail(name, "is missing before the file ends");
    const std::size_t found = valuesOf(name).size();
    if (count && static_cast<double>(found) != *count)
      fail(name, "has " + std::to_string(found) + " values, which is not the number in POINTERS");
    return sections_.at(name);
  }

  const std::vector<double>& valuesOf(const std::string& name) const { return sections_.at(name).values; }

  /// A bond is the places of two atoms in an array of coordinates, and a type.
  void checkBonds(const std::string& name, double count) const {
    const std::vector<double>& values = required(name, 3 * std::floor(count)).values;
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (i % 3 < 2 && !(values[i] >= 0 && values[i] < 3.0 * count_ && std::fmod(values[i], 3) == 0))
        fail(name, "names an atom that does not exist, in bond " + std::to_string(i / 3 + 1));
    }
  }

  /// Only a periodic system lists them.
  void findMolecules() {
    const std::vector<double>& sizes = sections_["atoms_per_molecule"].values;
    std::partial_sum(sizes.begin(), sizes.end(), std::back_inserter(moleculeEnds_));
    if (!sizes.empty() && moleculeEnds_.back() != static_cast<double>(count_)) moleculeEnds_.clear();
  }

  void fill(Chunk& chunk) const {
    const auto add = [&](const char* name, const auto& valueAt) {
      double* values = chunk.add(name).values;
      for (std::size_t i = 0; i < chunk.count; ++i) values[i] = valueAt(chunk.first + i);
    };
    const auto addTexts = [&](const char* name, const char* flag, const auto& placeOf) {
      const PrmtopSection& section = sections_.at(flag);
      add(name, [&](std::uint64_t row) {
        return chunk.find(name)->texts.code(
            section.texts.names()[static_cast<int>(section.values[placeOf(row)])]);
      });
    };
    const auto countUpTo = [](const std::vector<double>& rising, std::uint64_t value) {
      return std::upper_bound(rising.begin(), rising.end(), value) - rising.begin();
    };
    const std::vector<double>&starts = valuesOf("residue_pointer"), &masses = valuesOf("mass"),
          &charges = valuesOf("charge");
    const auto own = [](std::uint64_t row) { return row; };
    chunk.addFilled(kPosition, 3, 0);
    add("id", [](std::uint64_t row) { return row + 1; });
    add("mass", [&](std::uint64_t row) { return masses[row]; });
    add("charge", [&](std::uint64_t row) { return charges[row] / chargeUnit_; });
    add("residue", [&](std::uint64_t row) { return countUpTo(starts, row + 1); });
    add("molecule", [&](std::uint64_t row) { return countUpTo(moleculeEnds_, row) + 1; });
    addTexts("name", "atom_name", own);
    addTexts("type", "amber_atom_type", own);
    addTexts("residue_name", "residue_label",
             [&](std::uint64_t row) { return std::max<std::ptrdiff_t>(countUpTo(starts, row + 1) - 1, 0); });
    if (!sections_.count("atomic_number")) return addElementsByMass(chunk);
    const std::vector<double>& elements = valuesOf("atomic_number");
    add("element", [&](std::uint64_t row) {
      return elements[row] > 0 && elements[row] < kElements ? std::floor(elements[row]) : 0;
    });
  }

  std::map<std::string, PrmtopSection> sections_;
  std::vector<double> moleculeEnds_;
  std::uint64_t count_ = 0, end_ = 0;
  double chargeUnit_ = 18.2223;
};

bool looksLikePrmtop(std::string_view head) {
  const std::string start = lowerCase(head.substr(0, 1 << 12));
  const auto lines = headLines(start);
  return !lines.empty() && trimmed(lines[0])[0] == '%' && start.find("%flag") != start.npos;
}

}  // namespace

extern const Format kPrmtop{"AMBER Topology", "prmtop parm7", false, looksLikePrmtop, openWith<Prmtop>};

}  // namespace myriad
