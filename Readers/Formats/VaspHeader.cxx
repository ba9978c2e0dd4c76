#include "Readers/Formats/VaspHeader.h"

#include "Core/Base/Elements.h"

namespace myriad {
namespace {

Words vaspWords(std::string_view line) { return splitWords(line.substr(0, line.find_first_of("!#"))); }

std::vector<double> leadingNumbers(std::string_view line) {
  std::vector<double> numbers;
  for (const std::string_view word : vaspWords(line)) {
    const auto number = toReal(word);
    if (!number) break;
    numbers.push_back(*number);
  }
  return numbers;
}

/// A negative scale is the cell's volume.
void readVaspCell(const std::vector<double>& factors, LineReader& lines, VaspHeader& header) {
  if (factors.size() != 1 && factors.size() != 3) lines.fail("expected one or three numbers for the scale");
  std::array<Vec3d, 3>& vectors = header.cell.vectors;
  for (Vec3d& vector : vectors) vector = requireVector(lines, "a vector of the cell");
  const double volume = std::abs(dot(vectors[0], cross(vectors[1], vectors[2])));
  for (int axis = 0; axis < 3; ++axis) {
    header.scale[axis] = factors[0] < 0 ? std::cbrt(-factors[0] / volume) : factors[axis % factors.size()];
    for (Vec3d& vector : vectors) vector[axis] *= header.scale[axis];
  }
  if (!isFinite(header.cell.span({1, 1, 1})) || !header.cell.exists())
    lines.fail("the scaled cell has no size");
}

/// VASP breaks both lists after twenty entries, and may add a potential and its hash, as in "Na_pv/6a2f546d".
void readVaspSpecies(LineReader& lines, VaspHeader& header) {
  do {
    const std::string_view line = lines.requireFilled("the number of atoms of each species");
    const Words words = vaspWords(line);
    const bool hasNames = header.ends.empty() && !words.empty() && isLetter(words[0][0]);
    for (const std::string_view word : words) {
      if (hasNames) header.species.emplace_back(word.substr(0, word.find_first_of("_/")));
      if (hasNames) continue;
      if (!toReal(word) && &word != words.data() && !header.ends.empty() && isLetter(word[0])) break;
      header.ends.push_back(lines.count(word, "the number of atoms") +
                            (header.ends.empty() ? 0 : header.count()));
      if (header.count() > kMaxParticles) lines.fail("the file counts more than 2^40 atoms");
    }
  } while (header.ends.empty() || header.ends.size() < header.species.size());
  if (!header.species.empty() && header.species.size() != header.ends.size())
    lines.fail("there are more counts than the " + std::to_string(header.species.size()) + " species");
}

/// VASP 4 names no species, so people put them in the title: "Cu Au", or "Cu3 Au1".
std::vector<std::string> speciesInTitle(std::string_view title, std::size_t count) {
  std::vector<std::string> species;
  for (const std::string_view word : splitWords(title)) {
    if (word == "#" || word == "!") continue;
    if (elementFromSymbol(word) == 0) break;
    species.emplace_back(symbolOf(elementFromSymbol(word)));
  }
  return species.size() == count ? species : std::vector<std::string>();
}

}  // namespace

VaspHeader readVaspHeader(LineReader& lines) {
  VaspHeader header;
  const std::string title(lines.requireFilled("the title"));
  const auto second = lines.peekFilled();
  // A blank title has been passed over if the cell comes next.
  const bool untitled = leadingNumbers(title).size() % 2 == 1 && second && startsWithVector(*second);
  readVaspCell(leadingNumbers(untitled ? title : lines.requireFilled("the scale")), lines, header);
  readVaspSpecies(lines, header);
  if (header.species.empty()) header.species = speciesInTitle(title, header.ends.size());
  return header;
}

FrameHeader VaspHeader::frameHeader() const {
  FrameHeader header{
      count(), {realColumn(kPosition, 3), species.empty() ? wholeColumn("type") : textColumn("type")}, cell};
  if (!species.empty()) header.elementSource = "type";
  return header;
}

void VaspHeader::complete(Chunk& chunk, bool isCartesian) const {
  fromFractions(chunk.find(kPosition), chunk.count, isCartesian ? Cell::fromBox({}, scale) : cell);
  ChunkColumn& types = chunk.add("type");
  for (std::uint64_t row = chunk.first; row < chunk.rows().end;) {
    const auto kind = std::upper_bound(ends.begin(), ends.end(), row) - ends.begin();
    const std::uint64_t end = std::min(ends[kind], chunk.rows().end);
    std::fill_n(types.values + (row - chunk.first), end - row,
                species.empty() ? kind + 1 : types.texts.code(species[kind]));
    row = end;
  }
}

bool saysCartesian(std::string_view line) {
  const std::string first = lowerCase(trimmed(line).substr(0, 1));
  return first == "c" || first == "k";
}

std::string lineAfterVaspHeaders(std::string_view head) try {
  const InputPtr input = memoryInput("", std::string(head.substr(0, 1 << 13)));
  LineReader lines(*input);
  readVaspHeader(lines);
  std::string line = lowerCase(trimmed(lines.peekFilled().value_or("")));
  try {
    readVaspHeader(lines);  // with a changing cell, some versions write the first one twice
    return lowerCase(trimmed(lines.requireFilled("the positions")));
  } catch (const ReadError&) {
    return line;
  }
} catch (const ReadError&) {
  return "";
}

}  // namespace myriad
