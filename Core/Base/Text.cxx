#include "Core/Base/Text.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "Core/Base/Decimals.h"

namespace myriad {
namespace {

std::optional<double> toStandardReal(std::string_view word) {
  double value = 0;
  const char* end = word.data() + word.size();
  const auto result = fast_float::from_chars(word.data(), end, value);
  if (result.ptr != end || result.ec == std::errc::invalid_argument) return std::nullopt;
  return value;
}

/// Rewrites the number as C would have printed it.
std::string standardSpelling(std::string_view word) {
  constexpr std::string_view kMinusSign = "\xe2\x88\x92";
  std::string text = lowerCase(word);
  if (startsWith(text, kMinusSign)) text.replace(0, kMinusSign.size(), "-");
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.erase(0, 1);
  const std::size_t unsignedStart = startsWith(text, "-");
  if (text.compare(unsignedStart, 3, "1.#") == 0) return "nan";
  if (text.back() != ',' && text.front() != ',') std::replace(text.begin(), text.end(), ',', '.');
  std::replace(text.begin(), text.end(), 'd', 'e');
  // Fortran leaves out the letter before an exponent of three digits.
  const std::size_t sign = text.find_first_of("+-", 1);
  if (sign != text.npos && sign + 4 == text.size() && isDigit(text[sign - 1]) && text.find('.') < sign) {
    text.insert(sign, "e");
  }
  return text;
}

/// Counts the no-break space of text that was pasted from a document, in UTF-8 or in Latin-1.
std::size_t spaceBytesAt(std::string_view text, std::size_t at) {
  if (!isInk(text[at])) return 1;
  if (startsWith(text.substr(at), "\xc2\xa0")) return 2;
  // After another byte above 127, it may be the end of a UTF-8 letter.
  return text[at] == '\xa0' && (at == 0 || static_cast<unsigned char>(text[at - 1]) < 0x80);
}

}  // namespace

Words splitWords(std::string_view text) {
  Words words;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + spaceBytesAt(text, end)) {
    for (end = start; end < text.size() && spaceBytesAt(text, end) == 0;) ++end;
    if (end > start) words.push_back(text.substr(start, end - start));
    if (end == text.size()) break;
  }
  if (words.empty() && !trimmed(text).empty()) words.push_back(trimmed(text));
  return words;
}

std::string lowerCase(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = isLetter(c) ? static_cast<char>(c | 0x20) : c;
  return result;
}

std::string asUtf8(std::string_view text) {
  int expected = 0;
  bool valid = true;
  for (const unsigned char c : text) {
    const bool continues = (c & 0xc0) == 0x80;
    valid &= continues == (expected > 0) && c < 0xf5;
    expected = continues ? expected - 1 : (c >= 0xc0) + (c >= 0xe0) + (c >= 0xf0);
  }
  if (valid && expected == 0) return std::string(text);
  std::string result;
  for (const unsigned char c : text) {
    if (c >= 0x80) result += static_cast<char>(0xc0 | c >> 6);
    result += static_cast<char>(c >= 0x80 ? c & 0xbf : c);
  }
  return result;
}

std::optional<double> toReal(std::string_view word) {
  if (word.empty()) return std::nullopt;
  if (const auto value = toStandardReal(word)) return value;
  return toStandardReal(standardSpelling(word));
}

std::optional<std::int64_t> toInteger(std::string_view word) {
  constexpr double kLargest = 9e18;
  // In a whole number a comma can only separate thousands, and "1,000" must not become 1.
  const auto value = word.find(',') == word.npos ? toReal(word) : std::nullopt;
  if (!value || !(std::abs(*value) < kLargest) || *value != std::floor(*value)) return std::nullopt;
  return static_cast<std::int64_t>(*value);
}

bool needsDouble(std::string_view word, double value) {
  if (value == 0 || !std::isfinite(value)) return false;
  using Limits = std::numeric_limits<float>;
  if (std::abs(value) < Limits::min() || std::abs(value) > Limits::max()) return true;
  std::uint64_t digits = 0;
  for (const char c : word) {
    if (isLetter(c) || digits >= kFloatDigitsLimit) break;
    if (isDigit(c)) digits = digits * 10 + (c - '0');
  }
  return digits >= kFloatDigitsLimit;
}

}  // namespace myriad
