#pragma once

#include <cstdint>
#include <cstring>

#include "Core/Base/ArrayView.h"

namespace myriad {

/// Scatters pairs of indices evenly.
inline std::uint64_t scramble(std::uint64_t a, std::uint64_t b) {
  std::uint64_t h = a * 0x9E3779B97F4A7C15U + b * 0xC2B2AE3D27D4EB4FU;
  h = (h ^ h >> 32) * 0xD6E8FEB86659FD93U;
  return h ^ h >> 32;
}

/// The same for equal positions, and almost never for others.
inline std::uint64_t hashOf(Vec3d position) {
  std::uint64_t bits[3];
  std::memcpy(bits, &position, sizeof bits);
  return scramble(scramble(bits[0] ^ bits[0] >> 32, bits[1] ^ bits[1] >> 32), bits[2] ^ bits[2] >> 32);
}

/// Tells at the speed of memory whether another frame's array has the same values.
std::uint64_t hashOf(const ArrayView& array);

}  // namespace myriad
