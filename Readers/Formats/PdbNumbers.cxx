#include "Readers/Formats/PdbNumbers.h"

#include <algorithm>
#include <charconv>

#include "Core/Base/Text.h"

namespace myriad::pdb {
namespace {

using Notation = Stretch::Notation;

/// The widest gap that still counts as the same run.
constexpr std::int64_t kNearNumber = 256;

/// After the decimals of this width come the words from "A000..", then those from "a000..".
std::optional<std::int64_t> hybrid36(std::string_view word, std::size_t width) {
  const auto value = word.size() == width && isLetter(word[0]) ? inBase(word, 36) : std::nullopt;
  if (!value) return std::nullopt;
  std::int64_t place = 1, decimals = 10;
  for (std::size_t i = 1; i < width; ++i) place *= 36, decimals *= 10;
  return *value - 10 * place + decimals + (word[0] >= 'a' ? 26 * place : 0);
}

}  // namespace

std::optional<std::int64_t> inBase(std::string_view word, int base) {
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value, base);
  return error == std::errc() && end == word.data() + word.size() ? std::optional(value) : std::nullopt;
}

std::optional<std::int64_t> Stretch::valueOf(std::string_view word, std::size_t width) const {
  const auto value = notation == Notation::Hybrid36 ? hybrid36(word, width)
                                                    : inBase(word, notation == Notation::Decimal ? 10 : 16);
  return value ? std::optional(*value + offset) : std::nullopt;
}

const Stretch& stretchAt(const Numbering& numbering, std::uint64_t row) {
  return std::partition_point(numbering.begin(), numbering.end(),
                              [&](const Stretch& stretch) { return stretch.row <= row; })[-1];
}

NumberingSurvey::NumberingSurvey(std::size_t width) : width_(width) {
  for (std::size_t i = 0; i < width; ++i) decimals_ *= 10, hexadecimals_ *= 16;
}

Stretch NumberingSurvey::interpret(Scheme scheme, const Word& word, std::int64_t previous) const {
  const Stretch decimal, hexadecimal{0, Notation::Hexadecimal};
  const auto isNext = [&](std::int64_t value) {
    return value >= decimals_ && std::abs(value - previous) <= kNearNumber;
  };
  switch (scheme) {
    case Scheme::Hybrid36:
      return word.startsWithLetter ? Stretch{0, Notation::Hybrid36} : decimal;
    case Scheme::OpenMm: {
      if (!word.hexadecimal) return decimal;
      const std::int64_t shift = decimals_ - hexadecimals_ / 16 * 10;
      const std::int64_t laps = (previous + kNearNumber - *word.hexadecimal - shift) / hexadecimals_;
      const std::int64_t offset = shift + laps * hexadecimals_;
      if (previous >= decimals_ && isNext(*word.hexadecimal + offset))
        return {0, Notation::Hexadecimal, offset};
      return word.isFull && word.startsWithLetter ? Stretch{0, Notation::Hexadecimal, shift} : decimal;
    }
    case Scheme::Vmd:
    case Scheme::VmdExcerpt: {
      if (!word.isFull || word.hexadecimal.value_or(0) < decimals_) return decimal;
      const bool goesOn = previous >= decimals_ && *word.hexadecimal >= previous;
      return !word.decimal || goesOn || isNext(*word.hexadecimal) ? hexadecimal : decimal;
    }
    case Scheme::AllHexadecimal:
      return hexadecimal;
    case Scheme::SpillsLeft: {
      const std::int64_t offset = isDigit(word.before) ? (word.before - '0') * decimals_ : 0;
      return word.isFull && word.decimal && isNext(*word.decimal + offset)
                 ? Stretch{0, Notation::Decimal, offset}
                 : decimal;
    }
    default:
      return decimal;
  }
}

void NumberingSurvey::add(std::uint64_t row, std::string_view text, char before) {
  constexpr std::uint64_t kCostOfNoNumber = 64;
  if (text.empty() || text[0] == '*') return;
  const Word word{inBase(text, 10), inBase(text, 16), text.size() == width_, isLetter(text[0]), before};
  ++words_;
  lettered_ += !word.decimal;
  for (std::size_t i = 0; i < readings_.size(); ++i) {
    Reading& reading = readings_[i];
    const auto scheme = static_cast<Scheme>(i);
    Stretch stretch =
        interpret(scheme, word, reading.previous.value_or(scheme == Scheme::VmdExcerpt ? decimals_ : 0));
    const auto digits = stretch.notation == Notation::Hybrid36  ? hybrid36(text, width_)
                        : stretch.notation == Notation::Decimal ? word.decimal
                                                                : word.hexadecimal;
    if (!digits) {
      reading.cost += kCostOfNoNumber;
      continue;
    }
    const std::int64_t value = *digits + stretch.offset,
                       jump = std::abs(value - reading.previous.value_or(value));
    reading.cost += 64 - __builtin_clzll(jump | 1);
    reading.previous = value;
    const Stretch& last = reading.stretches.back();
    stretch.row = row;
    if (stretch.notation != last.notation || stretch.offset != last.offset)
      reading.stretches.push_back(stretch);
  }
}

Numbering NumberingSurvey::result() const {
  std::size_t best = 0;
  for (std::size_t i = 1; i < readings_.size(); ++i) {
    // Any decimals can be read in these two ways, so they need their share of letters: 6 in 16.
    const auto scheme = static_cast<Scheme>(i);
    if ((scheme == Scheme::VmdExcerpt || scheme == Scheme::AllHexadecimal) && 8 * lettered_ < words_)
      continue;
    if (readings_[i].cost < readings_[best].cost) best = i;
  }
  return best == 0 ? Numbering() : readings_[best].stretches;
}

}  // namespace myriad::pdb
