#include "Readers/Formats/RowLayout.h"

#include "Core/Base/Text.h"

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

void RowLayout::unpack(const char* records, const std::vector<ValueType>& types, ByteOrder order,
                       const Request& request, Chunk& chunk) const {
  const std::vector<ChunkColumn*> targets = addTo(chunk, request);
  std::size_t recordBytes = 0;
  for (const ValueType type : types) recordBytes += bytesOf(type);
  const auto continues = [&](std::size_t first, int count) {
    const Field &start = fields[first], &next = fields[first + count];
    return types[first + count] == types[first] && next.column == start.column &&
           next.component == start.component + count && next.scale == start.scale;
  };
  for (std::size_t i = 0; i < fields.size();) {
    int count = 1;  // a vector's components go in one pass
    while (i + count < fields.size() && continues(i, count)) ++count;
    const Field& field = fields[i];
    if (const ChunkColumn* target = field.column < 0 ? nullptr : targets[field.column]) {
      PackedValues{records, types[i], order, recordBytes}.unpack(
          chunk.count, count, target->values + field.component, target->components, field.scale);
    }
    records += count * bytesOf(types[i]), i += count;
  }
}

}  // namespace myriad
