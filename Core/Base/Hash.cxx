#include "Core/Base/Hash.h"

#include <cstring>

namespace myriad {

std::uint64_t hashOf(const ArrayView& array) {
  const std::size_t size = array ? array.count * array.components * array.valueBytes() : 0, words = size / 8;
  const auto* bytes = static_cast<const char*>(array.data);
  std::uint64_t sum = 0;
  if (size % 8 > 0) std::memcpy(&sum, bytes + 8 * words, size % 8);
  sum = scramble(sum, size);
#pragma omp parallel for reduction(+ : sum) if (words > 1 << 14)
  for (std::size_t i = 0; i < words; ++i) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes + 8 * i, 8);
    sum += scramble(word ^ word >> 32, i);
  }
  return sum;
}

}  // namespace myriad
