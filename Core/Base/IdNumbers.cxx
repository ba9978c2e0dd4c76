#include "Core/Base/IdNumbers.h"

#include <stdexcept>

namespace myriad {

void checkCountOfRank(std::size_t particles) {
  if (particles >= IdNumbers::kAbsent)
    throw std::length_error("a rank has over 2^32 particles; use more ranks");
}

void IdNumbers::reserve(std::size_t count) {
  if (count <= ids_.size()) return;
  checkCountOfRank(count);
  ids_.grow(count, size_);
  while (mask_ < ids_.size() + ids_.size() / 2) mask_ = 2 * mask_ + 1;
  slots_ = Buffer<std::uint32_t>::filled(mask_ + 1, kAbsent);
  for (std::uint32_t i = 0; i < size_; ++i) slots_[slotOf(ids_[i])] = i;
}

}  // namespace myriad
