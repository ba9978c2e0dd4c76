#pragma once

#include <cstdint>

#include "Core/Base/Text.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace myriad {

/// A bit for each of 64 bytes of text.
struct ByteMasks {
  static constexpr std::size_t kBytes = 64;
  std::uint64_t lineEnds = 0, ink = 0;

  explicit ByteMasks(const char* text) {
#ifdef __SSE2__
    for (std::size_t i = 0; i < kBytes; i += 16) {
      const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(text + i));
      const std::uint64_t someEnds = _mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8('\n')));
      const std::uint64_t someInk = _mm_movemask_epi8(_mm_adds_epu8(bytes, _mm_set1_epi8(127 - ' ')));
      lineEnds |= someEnds << i;
      ink |= someInk << i;
    }
#else
    for (std::size_t i = 0; i < kBytes; ++i) {
      lineEnds |= std::uint64_t{text[i] == '\n'} << i;
      ink |= std::uint64_t{isInk(text[i])} << i;
    }
#endif
  }
};

/// The compiler's built-in is a library call on baseline x86-64.
inline int countBits(std::uint64_t bits) {
  bits -= bits >> 1 & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
  return static_cast<int>(((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

}  // namespace myriad
