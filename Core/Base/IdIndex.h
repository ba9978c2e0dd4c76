#pragma once

#include <optional>
#include <vector>

#include "Core/Base/ArrayView.h"
#include "Core/Base/Buffer.h"

namespace myriad {

/// Finds the row of a particle from its id: in a table where ids are dense, else by bisection.
class IdIndex {
 public:
  explicit IdIndex(ArrayView ids);

  std::optional<std::uint64_t> rowOf(std::int64_t id) const {
    const std::uint64_t slot = slotOf(id);
    return slot < table_.size() && table_[slot] != kNone ? table_[slot] : bisect(id);
  }
  /// All rows by rising id; equal ids keep their order.
  std::vector<std::uint64_t> rowsInOrder() const;
  /// An id that several rows have.
  std::optional<std::int64_t> duplicate() const { return duplicate_; }

 private:
  bool fillTable(ArrayView ids);
  std::optional<std::uint64_t> bisect(std::int64_t id) const;
  std::uint64_t slotOf(std::int64_t id) const {
    return static_cast<std::uint64_t>(id) - static_cast<std::uint64_t>(lowest_);
  }

  static constexpr std::uint32_t kNone = UINT32_MAX;
  std::int64_t lowest_ = 0;
  Buffer<std::uint32_t> table_;
  std::vector<std::pair<std::int64_t, std::uint64_t>> sorted_;
  std::optional<std::int64_t> duplicate_;
};

}  // namespace myriad
