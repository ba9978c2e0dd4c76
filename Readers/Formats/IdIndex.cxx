#include "Readers/Formats/IdIndex.h"

#include <algorithm>

namespace myriad {
namespace {

std::int64_t idAt(ArrayView ids, std::size_t row) {
  constexpr double kLargest = 4e18;  // so that the difference of two cannot overflow
  const double id = ids.at(row);
  return std::abs(id) < kLargest ? static_cast<std::int64_t>(id) : 0;
}

}  // namespace

IdIndex::IdIndex(ArrayView ids) {
  if (ids.count == 0 || fillTable(ids)) return;
  table_ = {};
  sorted_.resize(ids.count);
  for (std::size_t row = 0; row < ids.count; ++row) sorted_[row] = {idAt(ids, row), row};
  std::sort(sorted_.begin(), sorted_.end());
  const auto twin =
      std::adjacent_find(sorted_.begin(), sorted_.end(), [](auto a, auto b) { return a.first == b.first; });
  if (twin != sorted_.end()) duplicate_ = twin->first;
}

bool IdIndex::fillTable(ArrayView ids) {
  std::int64_t highest = lowest_ = idAt(ids, 0);
  for (std::size_t row = 0; row < ids.count; ++row) {
    lowest_ = std::min(lowest_, idAt(ids, row));
    highest = std::max(highest, idAt(ids, row));
  }
  const auto span = static_cast<std::uint64_t>(highest - lowest_);
  if (ids.count >= kNone || span > 4 * ids.count) return false;
  table_.assign(span + 1, kNone);
  for (std::size_t row = 0; row < ids.count; ++row) {
    std::uint32_t& entry = table_[idAt(ids, row) - lowest_];
    if (entry != kNone) return false;
    entry = row;
  }
  return true;
}

std::optional<std::uint64_t> IdIndex::rowOf(std::int64_t id) const {
  const std::uint64_t slot = static_cast<std::uint64_t>(id) - static_cast<std::uint64_t>(lowest_);
  if (slot < table_.size() && table_[slot] != kNone) return table_[slot];
  const auto found = std::lower_bound(sorted_.begin(), sorted_.end(), std::pair(id, std::uint64_t{0}));
  if (found != sorted_.end() && found->first == id) return found->second;
  return std::nullopt;
}

std::vector<std::uint64_t> IdIndex::rowsInOrder() const {
  std::vector<std::uint64_t> rows;
  for (const std::uint32_t row : table_) {
    if (row != kNone) rows.push_back(row);
  }
  for (const auto& entry : sorted_) rows.push_back(entry.second);
  return rows;
}

}  // namespace myriad
