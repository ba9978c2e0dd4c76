// AtomEye's configuration (Li 2003). A plain row starts with a mass and a symbol. In the extended form these
// have a line each, and hold for all rows up to the next.
#include <map>

#include "Core/Base/Decimals.h"
#include "Readers/Formats/CfgHeader.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/LammpsColumns.h"
#include "Readers/Formats/TextSections.h"

namespace myriad {
namespace {

struct CfgSpecies {
  double mass = 0;
  std::string symbol;

  /// Returns whether the line, which is trimmed, is an atom's row.
  bool follow(std::string_view line) {
    line = trimmed(line.substr(0, line.find('#')));
    if (!std::all_of(line.begin(), line.end(), isInk)) return true;
    const auto number = toReal(line);
    // The mass comes first, so a second number is a symbol.
    if (!line.empty()) number && !awaitsSymbol ? void(mass = *number) : void(symbol = line);
    if (!line.empty()) awaitsSymbol = number && !awaitsSymbol;
    return false;
  }

  bool awaitsSymbol = false;
};

class Cfg final : public FileTrajectory {
 public:
  Cfg(const InputPtr& input, const ParserOptions& options) : FileTrajectory(input) {
    LineReader lines(*input_, 0, options.monitor);
    header_ = readCfgHeader(lines);
    describeRows();
    indexAtoms(lines);
    stamps_.resize(1);
  }

  FrameHeader header(std::size_t) override {
    return {header_.count, layout_.columns, header_.cell, 1, symbols_};
  }

  void read(std::size_t, const Request& request, const ChunkSink& sink) override {
    const auto parse = [&](std::string_view text, Chunk& chunk) {
      header_.isExtended ? parseExtended(text, request, chunk) : parseRows(text, layout_, request, chunk);
      fromFractions(chunk.find(kPosition), chunk.count, header_.cell);
      Cell rates;
      for (int axis = 0; axis < 3; ++axis) rates.vectors[axis] = header_.cell.vectors[axis] * header_.rate;
      if (header_.hasVelocities) fromFractions(chunk.find("velocity"), chunk.count, rates);
    };
    readTextBlocks(*input_, rows_, request, parse, sink);
  }

 private:
  /// LAMMPS writes the most files of this kind, so the further columns get the meanings of its dumps.
  void describeRows() {
    Words labels{"x", "y", "z"};
    if (header_.hasVelocities) labels.insert(labels.end(), {"vx", "vy", "vz"});
    if (!header_.isExtended) labels.insert(labels.begin(), {"mass", "element"});
    labels.insert(labels.end(), header_.further.begin(), header_.further.end());
    layout_ = LammpsColumns(labels, {},
                            header_.isExtended ? LammpsColumns::Texts::Never : LammpsColumns::Texts::Allowed)
                  .layout();
    layout_.hasComments = true;
    if (!header_.isExtended) return;
    const bool hasTypes = FrameHeader{0, layout_.columns}.find("type");
    symbols_ = layout_.columns[layout_.addColumn(textColumn(hasTypes ? "species" : "type"))].name;
    masses_ = layout_.columns[layout_.addColumn(realColumn("mass"))].name;
  }

  void indexAtoms(LineReader& lines) {
    constexpr std::uint64_t kBlockRows = 2048;
    CfgSpecies species;
    rows_.marks.push_back({lines.offset(), 0});
    speciesAt_[0] = species;
    for (std::uint64_t row = 0; row < header_.count;) {
      const auto line = lines.nextFilled();
      if (line && !(header_.isExtended ? species.follow(*line) : trimmed(*line)[0] != '#')) continue;
      row += line.has_value();
      if (row % kBlockRows == 0 || row == header_.count || !line)
        rows_.marks.push_back({lines.offset(), row});
      if (row % kBlockRows == 0) speciesAt_[row] = species;
      if (!line) break;
    }
    requireWholeSection(lines, rows_, header_.count);
    while (const auto line = lines.nextFilled()) {
      if (species.follow(*line))
        lines.fail("there are more rows than the " + std::to_string(header_.count) + " particles");
    }
  }

  /// Parses a copy in which only the rows are left.
  void parseExtended(std::string_view text, const Request& request, Chunk& chunk) const {
    std::string copy(text.data() - kScanPadding, text.size() + 2 * kScanPadding);
    char* const start = copy.data() + kScanPadding;
    std::vector<double> masses, codes;
    NameCoder names;
    CfgSpecies species = speciesAt_.at(chunk.first);
    for (std::string_view left = text; masses.size() < chunk.count;) {
      const std::string_view line = takeLine(left);
      if (species.follow(line)) {
        masses.push_back(species.mass), codes.push_back(names.code(species.symbol));
      } else {
        std::fill_n(start + (line.data() - text.data()), line.size() + 1, ' ');
      }
    }
    try {
      parseRows({start, text.size()}, layout_, request, chunk);
    } catch (const BadText& bad) {
      throw BadText{text.data() + (bad.where - start), bad.cause};
    }
    if (ChunkColumn* column = chunk.find(masses_)) std::copy(masses.begin(), masses.end(), column->values);
    if (ChunkColumn* column = chunk.find(symbols_)) {
      std::copy(codes.begin(), codes.end(), column->values);
      column->texts = names;
    }
  }

  CfgHeader header_;
  RowLayout layout_;
  std::string symbols_ = "type", masses_;
  RowIndex rows_;
  std::map<std::uint64_t, CfgSpecies> speciesAt_;  // by the first row of each block
};

bool looksLikeCfg(std::string_view head) {
  for (const std::string_view line : headLines(head.substr(0, 1 << 12))) {
    if (trimmed(line)[0] != '#') return cfgKeyOf(line) == "numberofparticles";
  }
  return false;
}

}  // namespace

extern const Format kCfg{"AtomEye CFG", "cfg", false, looksLikeCfg, openWith<Cfg>};

}  // namespace myriad
