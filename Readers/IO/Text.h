#pragma once

#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Words and numbers, without regard to the locale.
namespace myriad {

using Words = std::vector<std::string_view>;

/// Anything but spaces and control characters.
inline bool isInk(char c) { return static_cast<unsigned char>(c) > ' '; }
inline bool isDigit(char c) { return c >= '0' && c <= '9'; }
inline bool isLetter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

inline bool startsWith(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}

inline std::string_view trimmed(std::string_view text) {
  while (!text.empty() && !isInk(text.front())) text.remove_prefix(1);
  while (!text.empty() && !isInk(text.back())) text.remove_suffix(1);
  return text;
}

/// The part of a fixed-column line that exists.
inline std::string_view slice(std::string_view line, std::size_t start, std::size_t width) {
  return start < line.size() ? line.substr(start, width) : std::string_view();
}

Words splitWords(std::string_view text);
std::string lowerCase(std::string_view text);
/// The text itself if it is UTF-8, else its reading as Latin-1.
std::string asUtf8(std::string_view text);

/// Also takes a plus sign, a decimal comma, Fortran's exponents and the spellings of NaN and infinity.
std::optional<double> toReal(std::string_view word);
std::optional<std::int64_t> toInteger(std::string_view word);

/// Decimal digits that reach this value, taken as a whole number, may not survive in a float.
constexpr std::uint64_t kFloatDigitsLimit = 1 << 23;
/// Whether a float would lose some digit of `word`, which reads as `value`.
bool needsDouble(std::string_view word, double value);

/// So many bytes after a text must be readable for `scanDecimal`.
constexpr std::size_t kScanPadding = 32;

namespace detail {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__);
inline constexpr std::uint64_t kPowersOfTen[] = {1,
                                                 10,
                                                 100,
                                                 1000,
                                                 10000,
                                                 100000,
                                                 1000000,
                                                 10000000,
                                                 100000000,
                                                 1000000000,
                                                 10000000000,
                                                 100000000000,
                                                 1000000000000,
                                                 10000000000000,
                                                 100000000000000,
                                                 1000000000000000};

/// Appends up to eight digits to `number` at once, and returns how many.
inline int scanDigits(const char*& text, std::uint64_t& number) {
  std::uint64_t lanes;
  std::memcpy(&lanes, text, 8);
  lanes ^= 0x3030303030303030;
  const std::uint64_t others = ((lanes + 0x7676767676767676) | lanes) & 0x8080808080808080;
  const int count = others ? __builtin_ctzll(others) >> 3 : 8;
  if (count == 0) return 0;
  lanes <<= 64 - 8 * count;
  lanes = (lanes * (10 << 8 | 1) >> 8) & 0x00ff00ff00ff00ff;
  lanes = (lanes * (100 << 16 | 1) >> 16) & 0x0000ffff0000ffff;
  number = number * kPowersOfTen[count] + (lanes * (std::uint64_t{10000} << 32 | 1) >> 32);
  text += count;
  return count;
}

}  // namespace detail

/// The fast path for what most files hold: `[-]digits[.digits]`, at most 15 digits, correctly rounded.
/// Returns where the number stops, or null if `toReal` is needed. `digits` is the number without its point.
inline const char* scanDecimal(const char* text, double& value, std::uint64_t& digits) {
  const bool negative = *text == '-';
  text += negative;
  digits = 0;
  int whole = detail::scanDigits(text, digits), decimals = 0;
  if (whole == 8) whole += detail::scanDigits(text, digits);
  if (*text == '.') {
    decimals = detail::scanDigits(++text, digits);
    if (decimals == 8) decimals += detail::scanDigits(text, digits);
  }
  if (whole + decimals == 0 || whole + decimals > 15) return nullptr;
  // A sign by arithmetic: in velocities and forces a branch on it would be a coin toss.
  const auto divisor = static_cast<std::int64_t>(detail::kPowersOfTen[decimals]) * (1 - 2 * negative);
  value = static_cast<double>(static_cast<std::int64_t>(digits)) / static_cast<double>(divisor);
  return text;
}

}  // namespace myriad
