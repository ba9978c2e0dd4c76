#pragma once

#include "Readers/Formats/TextRows.h"

// For text formats in which a particle is not one line: it has several, shares one, or comes again in a later
// section.
namespace myriad {

/// Indexes up to `count` particles, or all that are left, where `particles` of them take `lineCount` lines.
/// Throws `CutOff` if the file ends inside a particle.
RowIndex indexGroups(LineReader& lines, std::uint64_t count, std::uint64_t particles,
                     std::uint64_t lineCount);

/// Throws `CutOff` if the section has fewer than `count` particles, or its last line ends inside a number.
void requireWholeSection(LineReader& lines, const RowIndex& rows, std::uint64_t count);

using SectionReader = std::function<void(const Request&, const ChunkSink&)>;

/// Adds to the chunks of the first section the column `velocity`, which the second gives as its positions.
void readWithVelocities(std::uint64_t count, const SectionReader& first, const SectionReader& second,
                        const Request& request, const ChunkSink& sink);

/// Turns a column, if it was read, from fractions of the cell into points.
void fromFractions(ChunkColumn* column, std::size_t count, const Cell& cell);

/// Whether a line starts with three numbers.
bool startsWithVector(std::string_view line);
Vec3d requireVector(LineReader& lines, const std::string& what);

/// Visits the numbers that Fortran has put to the right of fields of `width`, where they may touch.
template <class Visit>
void forEachFortranNumber(std::string_view line, std::size_t width, bool areWhole, const Visit& visit) {
  while (!(line = trimmed(line)).empty()) {
    std::string_view word = line.substr(0, std::find_if_not(line.begin(), line.end(), isInk) - line.begin());
    line.remove_prefix(word.size());
    const bool touches = word.size() > width && (areWhole || !toReal(word));
    while (touches && word.size() > width) {
      const std::size_t length = (word.size() - 1) % width + 1;
      visit(word.substr(0, length));
      word.remove_prefix(length);
    }
    visit(word);
  }
}

}  // namespace myriad
