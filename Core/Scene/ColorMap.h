#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "Core/Base/ArrayView.h"

namespace myriad {

class Pins;
struct StoredColumn;

/// Red in the lowest byte, alpha in the highest.
using Rgba = std::uint32_t;

constexpr Rgba kWhite = 0xffffffff;

inline float alphaOf(Rgba color) { return static_cast<float>(color >> 24) / 255; }
Rgba packColor(double red, double green, double blue, double alpha);

/// Colours particles on demand, so that only those in the picture cost anything.
struct ColorMap {
  enum class Mode : std::uint8_t {
    Solid,
    Direct,  ///< the values are grey, grey and alpha, RGB or RGBA: up to 1 if real, else up to 255
    Table,
    Categories
  };

  Mode mode = Mode::Solid;
  ArrayView values;
  const StoredColumn* column = nullptr;  ///< if `values` stay on disk, and must be pinned
  int component = 0;                     ///< negative for the magnitude
  Rgba solid = kWhite;
  Rgba notANumber = kWhite;  ///< also for a value of no category

  std::vector<Rgba> table;  ///< equal bins from `lo` to `hi`, or from their logarithms
  double lo = 0, hi = 1;
  bool logarithmic = false;
  Rgba below = kWhite, above = kWhite;

  std::vector<std::pair<double, Rgba>> categories;  ///< sorted by value

  /// Set if all values are the same, as the types of a pure metal are. No value need then be read.
  std::optional<Rgba> common;

  /// Changes whenever a colour may have.
  std::uint64_t serial = 0;

  /// The middle of a bin of the table.
  double binValue(std::size_t bin) const;
  /// Sets `common`, once the rest is set.
  void findCommonColor();
  bool isOneColor() const { return mode == Mode::Solid || common; }
  /// Whether any particle may have an alpha below 1.
  bool isTranslucent() const;
  /// Makes the values of some slots readable.
  void pin(std::size_t firstSlot, std::size_t count, Pins& pins) const;

  /// `colors` may be `particles`.
  void map(const std::uint32_t* particles, std::size_t count, Rgba* colors) const;
};

}  // namespace myriad
