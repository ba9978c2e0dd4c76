#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace myriad {

/// `readDecimal` for many words at once, a word in each lane of the processor's vectors.
/// The 16 bytes before the end of each word must be readable.
struct DecimalBatch {
  static constexpr std::size_t kCapacity = 256;

  void set(std::size_t index, std::string_view word) {
    const std::uint64_t negative = *word.data() == '-';  // of an empty word, this only spoils the length
    std::memcpy(&low[index], word.data() + word.size() - 8, 8);
    std::memcpy(&high[index], word.data() + word.size() - 16, 8);
    shapes[index] = word.size() - negative + (negative << 63);
  }

  /// A quicker `set` for fields of up to 8 bytes that spaces fill from the left: put the 8 bytes that end
  /// with each field in `low`, then call this.
  void setFromFields(std::size_t count, std::size_t width);

  struct Outcome {
    bool hasOthers;  ///< some words are no plain decimals; their values are NaN
    bool precise;    ///< a float would lose digits
  };
  /// Fills the first `count` of `values`.
  Outcome convert(std::size_t count);

  alignas(64) std::uint64_t low[kCapacity], high[kCapacity];  ///< the last 8 bytes, and the 8 before them
  alignas(64) std::uint64_t shapes[kCapacity];                ///< the length after the sign, and the sign bit
  alignas(64) double values[kCapacity];
};

/// Writes the offsets at which the words of a padded text start and end, in turn, and returns how many.
/// `edges` needs room for the text's length and its padding.
std::size_t findWordEdges(std::string_view text, std::uint32_t* edges);

}  // namespace myriad
