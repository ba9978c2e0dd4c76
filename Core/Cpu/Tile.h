#pragma once

#include <algorithm>
#include <cstdint>

#include "Core/Scene/Camera.h"

namespace myriad {

/// Ray hits, column by column.
struct Fragments {
  static constexpr int kMost = 256, kRoom = kMost + 16;

  int count = 0;
  std::uint32_t pixel[kRoom];  ///< an index into the tile
  float depth[kRoom];
  std::uint32_t surface[kRoom];
  std::uint32_t glyph[kRoom];
};

struct Tile;

/// Takes all hits in front of the tile's depths, in place of keeping the nearest. It may lower the depths.
class FragmentSink {
 public:
  virtual ~FragmentSink() = default;
  virtual void add(const Fragments& fragments, Tile& tile) = 0;
};

/// A square of the G-buffer, small enough to stay in one core's cache, with its depth pyramid.
struct alignas(64) Tile {
  static constexpr int kSide = 128;
  static constexpr int kStride = kSide + 16;             // a vector may start at the last pixel of a row
  static constexpr int kPixels = kStride * (kSide + 4);  // and a stamp at the last row
  static constexpr int kBlock = 8, kBlocks = kSide / kBlock;

  float depth[kPixels];
  std::uint32_t surface[kPixels];
  /// The glyph's slot, counted on through the scene's glyph sets.
  std::uint32_t glyph[kPixels];
  /// No depth in a block is greater. Three more tables follow, so that one look-up serves a small glyph: for
  /// each block with its right neighbour, with its upper one, and with all three.
  static constexpr int kTable = kBlocks * (kBlocks + 2);
  float farthest[4 * kTable];

  bool isTouched = false, hasClosedBlock = false;
  PixelRect stale;  ///< holds the depths that `farthest` does not yet follow
  int staleDepths = 0;

  /// The pixels drawn: those of `inner`, and their neighbours, which shading needs.
  PixelRect area, inner;
  FragmentSink* sink = nullptr;

  int indexOf(int x, int y) const { return (y - area.bottom) * kStride + x - area.left; }

  /// The blocks that hold `pixels`.
  PixelRect blocksOf(const PixelRect& pixels) const {
    return {(pixels.left - area.left) / kBlock, (pixels.bottom - area.bottom) / kBlock,
            (pixels.right - area.left + kBlock - 1) / kBlock,
            (pixels.top - area.bottom + kBlock - 1) / kBlock};
  }

  void clear(const PixelRect& shown) {
    inner = shown;
    area = shown.grown(1);
    // Pixels beyond the area count as hidden, or the blocks on its edge would never hide anything.
    const int rows = blocksOf(area).top * kBlock;
    for (int row = 0; row < rows; ++row) {
      const int open = row < area.height() ? area.width() : 0;
      std::fill_n(std::fill_n(depth + row * kStride, open, kMiss), kStride - open, -kMiss);
    }
    std::fill(std::begin(farthest), std::end(farthest), kMiss);
    isTouched = hasClosedBlock = false, stale = {}, staleDepths = 0;
  }
};

}  // namespace myriad
