#include "Readers/Formats/NetCdfPositions.h"

#include <netcdf.h>

#include "Readers/Formats/TextSections.h"

namespace myriad {
namespace {

constexpr const char *kUnwrappedCoordinates = "unwrapped_coordinates",
                     *kScaledCoordinates = "scaled_coordinates";

bool holdsVectors(const NetCdfFile::Variable& variable) {
  const Shape shape = variable.shapeInFrame();
  return variable.isOfAtoms() && !variable.isText && shape == Shape{shape[0], 3};
}

/// Those with the most axes come first.
std::vector<NetCdfVectors> kindsOfPositions(NetCdfFile& file) {
  std::vector<NetCdfVectors> kinds;
  for (const char* name : {"coordinates", kUnwrappedCoordinates, kScaledCoordinates}) {
    const NetCdfFile::Variable* found = file.find(name);
    if (found && holdsVectors(*found)) kinds.push_back(NetCdfVectors::of(file, *found));
  }
  std::stable_sort(kinds.begin(), kinds.end(),
                   [](const auto& a, const auto& b) { return a.written.count() > b.written.count(); });
  return kinds;
}

}  // namespace

NetCdfVectors NetCdfVectors::of(NetCdfFile& file, const NetCdfFile::Variable& variable) {
  if (file.attribute("program") != "LAMMPS" || !holdsVectors(variable) ||
      variable.dimensions.back() != "spatial" || variable.shape[0] == 0)
    return {&variable};
  constexpr std::uint64_t kSampledAtoms = 1000;
  const RowRange rows{0, std::min(variable.shapeInFrame()[0], kSampledAtoms)};
  std::vector<double> values(3 * rows.size());
  file.read(variable, variable.rangesIn(0, rows), values.data());
  std::bitset<3> written;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!std::isnan(values[i]) && values[i] != NC_FILL_INT) written.set(i % 3);
  }
  return {&variable, written.any() ? written : ~written};
}

void NetCdfVectors::read(NetCdfFile& file, std::size_t frame, RowRange rows, double* values) const {
  file.read(*variable, variable->rangesIn(frame, rows), values);
  for (std::size_t i = 0; !written.all() && i < 3 * rows.size(); ++i) {
    if (!written[i % 3]) values[i] = 0;
  }
}

NetCdfPositions::NetCdfPositions(NetCdfFile& file, std::string fileName) : fileName_(std::move(fileName)) {
  const auto fail = [&](const std::string& cause) { throw ReadError(fileName_ + ", header: " + cause); };
  const std::vector<NetCdfVectors> kinds = kindsOfPositions(file);
  if (kinds.empty()) fail("there is no variable coordinates with three values for each atom");
  stored_ = kinds[0];
  // Of a mixture such as xu yu z, LAMMPS may cut the variable that lacks x to whole numbers.
  for (const NetCdfVectors& kind : kinds) {
    if ((kind.written & ~stored_.written).any())
      fail("the positions are scaled or unwrapped along only some axes; dump one kind for all");
  }
  if (!stored_.written[0] || !stored_.written[1]) fail("the positions lack x or y");
}

bool NetCdfPositions::areScaled() const { return variable().name == kScaledCoordinates; }

bool NetCdfPositions::areUnwrapped() const { return variable().name == kUnwrappedCoordinates; }

void NetCdfPositions::requireLengths(std::size_t frame, const std::optional<Cell>& cell) const {
  for (int axis = 0; axis < 3; ++axis) {
    if (!stored_.written[axis] || (cell && cell->repeatsAlong(axis))) continue;
    throw ReadError(fileName_ + ", frame " + std::to_string(frame) + ": the positions are scaled, but the " +
                    "cell has no length along " + "xyz"[axis] +
                    ", which LAMMPS leaves out if it is not periodic; dump x y z");
  }
}

void NetCdfPositions::read(NetCdfFile& file, std::size_t frame, const std::optional<Cell>& cell,
                           double factor, Chunk& chunk) const {
  ChunkColumn& column = chunk.add(kPosition, 3);
  stored_.read(file, frame, chunk.rows(), column.values);
  if (areScaled()) {
    requireLengths(frame, cell);
    Cell frameOfFractions = cell.value_or(Cell{});
    if (areFlat()) frameOfFractions.origin.z = 0;
    return fromFractions(&column, chunk.count, frameOfFractions);
  }
  for (std::size_t i = 0; i < 3 * chunk.count; ++i) column.values[i] *= factor;
}

}  // namespace myriad
