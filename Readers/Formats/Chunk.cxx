#include "Readers/Formats/Chunk.h"

#include "Core/Base/Text.h"

namespace myriad {

void NameCoder::clear() {
  if (names_.empty()) return;
  recent_ = {};
  codes_.clear();
  names_.clear();
}

int NameCoder::code(std::string_view name) {
  name = trimmed(name);
  const auto [entry, added] = codes_.try_emplace(std::string(name), static_cast<int>(names_.size()));
  if (added) names_.emplace_back(name);
  return entry->second;
}

ChunkColumn* Chunk::find(std::string_view name) {
  for (std::size_t i = 0; i < used_; ++i) {
    if (columns_[i].name == name) return &columns_[i];
  }
  return nullptr;
}

void Chunk::reset(RowRange rows) {
  first = rows.begin;
  count = rows.size();
  used_ = 0;
}

ChunkColumn& Chunk::add(std::string_view name, int components) {
  if (used_ == columns_.size()) columns_.emplace_back();
  ChunkColumn& column = columns_[used_++];
  column.name = name;
  column.components = components;
  column.precise = false;
  column.texts.clear();
  // Blocks of text differ a little in their rows; the margin saves allocating again for each record.
  const std::size_t values = count * components;
  if (values >= column.storage.size()) column.storage.reserve(values + values / 4 + 1);
  column.values = column.storage.data();
  return column;
}

ChunkColumn& Chunk::addFilled(std::string_view name, int components, double value) {
  ChunkColumn& column = add(name, components);
  std::fill_n(column.values, count * components, value);
  return column;
}

void Chunk::crop(RowRange range) {
  const RowRange kept = rows().within(range);
  if (kept.size() > 0) {
    for (std::size_t i = 0; i < used_; ++i)
      columns_[i].values += (kept.begin - first) * columns_[i].components;
  }
  first = kept.begin;
  count = kept.size();
}

}  // namespace myriad
