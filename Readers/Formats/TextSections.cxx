#include "Readers/Formats/TextSections.h"

#include <atomic>

namespace myriad {
namespace {

/// Where the real numbers before it all have the same decimals, a shorter last one has been cut.
bool endsInShortNumber(std::string_view line) {
  const Words words = splitWords(line);
  const auto tail = [](std::string_view word) {
    return word.size() - std::min(word.find_last_of(".,"), word.size());
  };
  if (words.size() < 2 || !toReal(words.end()[-2]) || isLetter(words.back()[0])) return false;
  const std::size_t usual = tail(words.end()[-2]);
  for (std::size_t i = words.size() - 1; i-- > 0 && toReal(words[i]);) {
    if (tail(words[i]) != 0 && tail(words[i]) != usual) return false;
  }
  return usual > 5 && tail(words.back()) < usual;
}

}  // namespace

RowIndex indexGroups(LineReader& lines, std::uint64_t count, std::uint64_t particles,
                     std::uint64_t lineCount) {
  constexpr std::uint64_t kStep = 256;
  RowIndex index{{{lines.offset(), 0}}};
  while (index.rows() < count) {
    const std::uint64_t start = lines.offset(), wanted = std::min(kStep, count - index.rows());
    const std::uint64_t needed = (wanted * lineCount + particles - 1) / particles,
                        found = lines.skipRows(needed).rows();
    if (found % lineCount != 0)
      throw CutOff(lines.input().lineAt(lines.offset()) + ": the file ends inside a particle");
    if (found > 0) index.append(start, lines.offset(), std::min(wanted, found / lineCount * particles));
    if (found < needed) break;
  }
  return index;
}

void requireWholeSection(LineReader& lines, const RowIndex& rows, std::uint64_t count) {
  requireRows(lines, rows.rows(), count);
  if (!lines.lineIsOpen() || count == 0) return;
  LineReader last(lines.input(), lines.lineOffset());
  if (endsInShortNumber(last.next().value_or("")))
    last.fail("the file ends inside a number; if it is whole, add a line ending");
}

void readWithVelocities(std::uint64_t count, const SectionReader& first, const SectionReader& second,
                        const Request& request, const ChunkSink& sink) {
  if (!request.wants("velocity")) return first(request, sink);
  constexpr std::uint64_t kSlabRows = 1 << 21;
  const RowRange rows = request.rows.within({0, count});
  for (std::uint64_t start = rows.begin; start < rows.end; start += kSlabRows) {
    const RowRange slab = rows.within({start, start + kSlabRows});
    Buffer<double> velocities(3 * slab.size());
    const auto at = [&](const Chunk& chunk) { return velocities.data() + 3 * (chunk.first - start); };
    std::atomic<bool> precise = false;
    second({slab, {}, {}}, [&](Chunk& chunk) {
      const ChunkColumn& column = *chunk.find(kPosition);
      std::copy_n(column.values, 3 * chunk.count, at(chunk));
      if (column.precise) precise = true;
    });
    const Monitor monitor =
        request.monitor.step((start - rows.begin) / kSlabRows, rows.size() / kSlabRows + 1);
    first({slab, request.skipped, monitor}, [&](Chunk& chunk) {
      ChunkColumn& column = chunk.add("velocity", 3);
      std::copy_n(at(chunk), 3 * chunk.count, column.values);
      column.precise = precise;
      sink(chunk);
    });
  }
}

void fromFractions(ChunkColumn* column, std::size_t count, const Cell& cell) {
  for (std::size_t i = 0; column && i < count; ++i) {
    double* values = column->values + 3 * i;
    const Vec3d vector = cell.origin + cell.span({values[0], values[1], values[2]});
    values[0] = vector.x, values[1] = vector.y, values[2] = vector.z;
  }
}

bool startsWithVector(std::string_view line) {
  const Words words = splitWords(line);
  return words.size() >= 3 && std::all_of(words.begin(), words.begin() + 3, toReal);
}

Vec3d requireVector(LineReader& lines, const std::string& what) {
  const std::string_view line = lines.requireFilled(what);
  if (!startsWithVector(line))
    lines.fail("expected three numbers for " + what + ", found " + excerpt(trimmed(line)));
  const Words words = splitWords(line);
  return {lines.real(words[0], what), lines.real(words[1], what), lines.real(words[2], what)};
}

}  // namespace myriad
