#pragma once

#include <cstdint>

#include "Core/Base/Buffer.h"
#include "Core/Base/Hash.h"

namespace myriad {

/// Throws `std::length_error` if 32 bits cannot number so many particles of one process.
void checkCountOfRank(std::size_t particles);

/// Numbers particles' ids from 0, in the order in which they are added. At 10^7 ids, a node for each, as in
/// `std::unordered_map`, would cost more than reading them.
class IdNumbers {
 public:
  static constexpr std::uint32_t kAbsent = ~std::uint32_t{0};

  IdNumbers() { reserve(32); }
  void reserve(std::size_t count);

  std::size_t size() const { return size_; }
  std::uint32_t find(std::int64_t id) const { return slots_[slotOf(id)]; }

  /// The id's number, which is the former `size()` if it is new.
  std::uint32_t add(std::int64_t id) {
    if (size_ == ids_.size()) reserve(size_ + 1);
    std::uint32_t& slot = slots_[slotOf(id)];
    if (slot == kAbsent) ids_[slot = size_++] = id;
    return slot;
  }

 private:
  /// Consecutive ids take consecutive slots.
  std::size_t slotOf(std::int64_t id) const {
    const auto bits = static_cast<std::uint64_t>(id);
    std::size_t slot = (bits + ((bits & ~mask_) == 0 ? 0 : scramble(bits & ~mask_, 0))) & mask_;
    while (slots_[slot] != kAbsent && ids_[slots_[slot]] != id)
      slot = (slot + (scramble(bits >> 4, 1) | 1)) & mask_;
    return slot;
  }

  Buffer<std::int64_t> ids_;
  Buffer<std::uint32_t> slots_;
  std::uint64_t mask_ = 63;
  std::uint32_t size_ = 0;
};

}  // namespace myriad
