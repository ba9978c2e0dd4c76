#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

// The fast path for the numbers that most files hold, eight digits at a time and correctly rounded.
namespace myriad {

/// So many bytes around a text must be readable, for code that looks at many bytes at once.
constexpr std::size_t kScanPadding = 128;

/// Decimal digits that reach this value, taken as a whole number, may not survive in a float.
constexpr std::uint64_t kFloatDigitsLimit = 1 << 23;

namespace detail {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__);

/// Up to eight characters, of which one may be a point.
struct DigitGroup {
  std::uint64_t number;
  unsigned decimals;
  bool hasPoint, isSound;

  DigitGroup(const char* text, std::size_t length) {
    std::uint64_t lanes;
    std::memcpy(&lanes, text, 8);
    lanes = (lanes ^ 0x3030303030303030) << (64 - 8 * length);
    // The lowest bit of each byte that is no digit.
    const std::uint64_t others = (((lanes + 0x7676767676767676) | lanes) & 0x8080808080808080) >> 7;
    hasPoint = others != 0;
    isSound = true;
    decimals = 0;
    if (hasPoint) {
      lanes ^= others * ('.' ^ '0');
      isSound = ((others & (others - 1)) | (lanes & others * 0xff)) == 0;
      decimals = __builtin_clzll(others) >> 3;
      lanes += (lanes & (others - 1)) * 255;  // moves the digits before the point into its place
    }
    lanes = (lanes * (10 << 8 | 1) >> 8) & 0x00ff00ff00ff00ff;
    lanes = (lanes * (100 << 16 | 1) >> 16) & 0x0000ffff0000ffff;
    number = lanes * (std::uint64_t{10000} << 32 | 1) >> 32;
  }
};

inline constexpr double kSignedPowersOfTen[2][16] = {
    {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15},
    {-1, -1e1, -1e2, -1e3, -1e4, -1e5, -1e6, -1e7, -1e8, -1e9, -1e10, -1e11, -1e12, -1e13, -1e14, -1e15}};

}  // namespace detail

/// Reads `[-]digits[.digits]` of up to 16 characters after the sign; false for anything else. The digits, as
/// a whole number, are or-ed into `digits`.
[[gnu::always_inline]] inline bool readDecimal(std::string_view word, double& value, std::uint64_t& digits) {
  const bool negative = *word.data() == '-';
  const char* text = word.data() + negative;
  const std::size_t length = word.size() - negative;
  if (length - 1 >= 16) return false;
  const std::size_t leading = length > 8 ? length - 8 : 0;
  detail::DigitGroup group(text + leading, length - leading);
  if (leading > 0) {
    const detail::DigitGroup high(text, leading);
    if (!high.isSound || (high.hasPoint && group.hasPoint)) return false;
    group.number += high.number * (group.hasPoint ? 10000000 : 100000000);
    if (high.hasPoint) group.decimals = high.decimals + 8;
  }
  if (!group.isSound || length == group.hasPoint) return false;
  value = static_cast<double>(static_cast<std::int64_t>(group.number)) /
          detail::kSignedPowersOfTen[negative][group.decimals];
  digits |= group.number;
  return true;
}

}  // namespace myriad
