#pragma once

#include <cstdint>
#include <stdexcept>
#include <vector>

namespace myriad {

/// Numbers particles' ids from 0, in the order in which they are added. At 10^7 ids, a node for each, as in
/// `std::unordered_map`, would cost more than reading them.
class IdIndex {
 public:
  static constexpr std::uint32_t kAbsent = ~std::uint32_t{0};

  std::size_t size() const { return ids_.size(); }
  std::uint32_t find(std::int64_t id) const { return slots_[slotOf(id)]; }

  /// The id's number, which is the former `size()` if it is new.
  std::uint32_t add(std::int64_t id) {
    if (2 * size() >= slots_.size()) grow();
    std::uint32_t& slot = slots_[slotOf(id)];
    if (slot != kAbsent) return slot;
    if (size() == kAbsent) throw std::length_error("a rank has over 2^32 particles; use more ranks");
    ids_.push_back(id);
    return slot = static_cast<std::uint32_t>(size() - 1);
  }

 private:
  std::size_t slotOf(std::int64_t id) const {
    // Runs of 16 ids share a cache line.
    const auto bits = static_cast<std::uint64_t>(id);
    std::size_t slot = (((bits >> 4) * 0x9E3779B97F4A7C15U >> 28) + (bits & 15)) & (slots_.size() - 1);
    while (slots_[slot] != kAbsent && ids_[slots_[slot]] != id) slot = (slot + 17) & (slots_.size() - 1);
    return slot;
  }

  void grow() {
    slots_.assign(4 * slots_.size(), kAbsent);
    for (std::size_t i = 0; i < size(); ++i) slots_[slotOf(ids_[i])] = static_cast<std::uint32_t>(i);
  }

  std::vector<std::int64_t> ids_;
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(64, kAbsent);
};

}  // namespace myriad
