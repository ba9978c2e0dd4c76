#include "Readers/Formats/RowLayout.h"

#include "Readers/IO/Text.h"

namespace myriad {

int RowLayout::addColumn(Column column) {
  column.name = asUtf8(column.name);
  const auto isTaken = [&](const Column& other) { return other.name == column.name; };
  while (std::any_of(columns.begin(), columns.end(), isTaken))
    column.name += "_" + std::to_string(columns.size());
  columns.push_back(std::move(column));
  return static_cast<int>(columns.size()) - 1;
}

void RowLayout::append(const Column& column, double scale) {
  const int index = addColumn(column);
  for (int i = 0; i < column.components; ++i) fields.push_back({column.name, index, i, scale});
}

void RowLayout::appendPosition(int dimensions) {
  for (int axis = 0; axis < dimensions; ++axis) fields.push_back({{"xyz"[axis]}, 0, axis});
}

std::vector<ChunkColumn*> RowLayout::addTo(Chunk& chunk, const Request& request) const {
  std::vector<int> filled(columns.size());
  for (std::size_t i = 0; i + optionalFields < fields.size(); ++i) {
    if (fields[i].column >= 0) ++filled[fields[i].column];
  }
  std::vector<ChunkColumn*> targets(columns.size());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Column& column = columns[i];
    if (!request.wants(column.name)) continue;
    targets[i] = filled[i] == column.components ? &chunk.add(column.name, column.components)
                                                : &chunk.addFilled(column.name, column.components, 0);
  }
  return targets;
}

void RowLayout::applyScales(const std::vector<ChunkColumn*>& targets, std::size_t rows) const {
  for (const Field& field : fields) {
    if (field.scale == 1 || field.column < 0 || !targets[field.column]) continue;
    const ChunkColumn& target = *targets[field.column];
    for (std::size_t i = 0; i < rows; ++i)
      target.values[i * target.components + field.component] *= field.scale;
  }
}

}  // namespace myriad
