#pragma once

#include <cstdint>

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

/// A text with any ink has at least one word, even if that is a no-break space.
Words splitWords(std::string_view text);
std::string lowerCase(std::string_view text);
/// The text itself if it is UTF-8, else its reading as Latin-1.
std::string asUtf8(std::string_view text);

/// Also takes a plus sign, a decimal comma, Fortran's exponents and the spellings of NaN and infinity.
std::optional<double> toReal(std::string_view word);
std::optional<std::int64_t> toInteger(std::string_view word);

/// Whether a float would lose some digit of `word`, which reads as `value`.
bool needsDouble(std::string_view word, double value);

}  // namespace myriad
