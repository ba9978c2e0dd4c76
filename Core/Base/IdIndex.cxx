#include "Core/Base/IdIndex.h"

#include <algorithm>

namespace myriad {

IdIndex::IdIndex(ArrayView ids) {
  if (ids.count == 0 || fillTable(ids)) return;
  table_ = {};
  sorted_.resize(ids.count);
  for (std::size_t row = 0; row < ids.count; ++row) sorted_[row] = {ids.wholeAt(row), row};
  std::sort(sorted_.begin(), sorted_.end());
  const auto twin =
      std::adjacent_find(sorted_.begin(), sorted_.end(), [](auto a, auto b) { return a.first == b.first; });
  if (twin != sorted_.end()) duplicate_ = twin->first;
}

bool IdIndex::fillTable(ArrayView ids) {
  constexpr std::size_t kFew = 4096;
  std::int64_t lowest = INT64_MAX, highest = INT64_MIN;
#pragma omp parallel for reduction(min : lowest) reduction(max : highest) if (ids.count > kFew)
  for (std::size_t row = 0; row < ids.count; ++row) {
    const std::int64_t id = ids.wholeAt(row);
    lowest = std::min(lowest, id), highest = std::max(highest, id);
  }
  lowest_ = lowest;
  if (ids.count >= kNone || slotOf(highest) > 4 * ids.count) return false;
  table_ = Buffer<std::uint32_t>::filled(slotOf(highest) + 1, kNone);
#pragma omp parallel for if (ids.count > kFew)
  for (std::size_t row = 0; row < ids.count; ++row)
    __atomic_store_n(&table_[slotOf(ids.wholeAt(row))], row, __ATOMIC_RELAXED);
  return table_.size() - std::count(table_.begin(), table_.end(), kNone) == ids.count;
}

std::optional<std::uint64_t> IdIndex::bisect(std::int64_t id) const {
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
