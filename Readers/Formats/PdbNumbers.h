#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

// Serial and residue numbers that have outgrown their columns. "2710" may be ten thousand and "A010" has
// three readings, so only the whole run of numbers tells how a program counts.
namespace myriad::pdb {

std::optional<std::int64_t> inBase(std::string_view word, int base);

/// How the numbers are written from some row on.
struct Stretch {
  enum class Notation : std::uint8_t { Decimal, Hexadecimal, Hybrid36 };

  std::uint64_t row = 0;
  Notation notation = Notation::Decimal;
  std::int64_t offset = 0;

  std::optional<std::int64_t> valueOf(std::string_view word, std::size_t width) const;
  /// Whether the first digit stands in the column before the field.
  bool spillsLeft() const { return notation == Notation::Decimal && offset > 0; }
};

/// By rising row, from row 0. Empty if all numbers are plain decimals.
using Numbering = std::vector<Stretch>;

const Stretch& stretchAt(const Numbering& numbering, std::uint64_t row);

/// Reads a run of numbers in every known way at once, and picks the way in which it jumps least.
class NumberingSurvey {
 public:
  explicit NumberingSurvey(std::size_t width);

  /// `before` is the character to the left of the field.
  void add(std::uint64_t row, std::string_view word, char before = ' ');
  Numbering result() const;

 private:
  /// The earlier wins a tie.
  enum class Scheme : std::uint8_t {
    Decimal,
    Hybrid36,
    OpenMm,          ///< hexadecimal from A000, which wraps around after FFFF
    Vmd,             ///< plain hexadecimal where decimals do not fit; Packmol too
    VmdExcerpt,      ///< the same, already past the decimals in the first row
    AllHexadecimal,  ///< an option of Packmol
    SpillsLeft,
    Count
  };
  struct Reading {
    Numbering stretches{Stretch()};
    std::optional<std::int64_t> previous;
    std::uint64_t cost = 0;
  };
  struct Word {
    std::optional<std::int64_t> decimal, hexadecimal;
    bool isFull, startsWithLetter;
    char before;
  };

  Stretch interpret(Scheme scheme, const Word& word, std::int64_t previous) const;

  std::size_t width_;
  std::int64_t decimals_ = 1, hexadecimals_ = 1;  // how many fit the field
  std::uint64_t words_ = 0, lettered_ = 0;
  std::array<Reading, static_cast<std::size_t>(Scheme::Count)> readings_;
};

}  // namespace myriad::pdb
