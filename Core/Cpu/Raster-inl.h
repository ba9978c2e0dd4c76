// What the ways of drawing a brick share. Included once for each instruction set, hence the toggling guard.
#if defined(MYRIAD_RASTER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MYRIAD_RASTER_INL_H
#undef MYRIAD_RASTER_INL_H
#else
#define MYRIAD_RASTER_INL_H
#endif

#include <utility>

#include "Core/Cpu/Lanes-inl.h"
#include "Core/Cpu/Raster.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

#include "Shaders/Shared/Shapes.glsl"

// A stamp is the rectangle of pixels that one vector covers: four wide, or one pixel without vectors.
constexpr int kStampWidth = std::min(kLanes, 4), kStampHeight = kLanes / kStampWidth;

HWY_INLINE Real stampRow() { return floor(laneIndex() * (1.f / kStampWidth)); }
HWY_INLINE Real stampColumn() { return laneIndex() - stampRow() * static_cast<float>(kStampWidth); }

template <class Tag>
HWY_INLINE hn::Vec<Tag> loadStamp(Tag tag, const hn::TFromD<Tag>* from) {
  if constexpr (constexpr int kRows = hn::MaxLanes(Tag()) / kStampWidth; kRows > 1) {
    return Combine(tag, loadStamp(hn::Half<Tag>(), from + kRows / 2 * Tile::kStride),
                   loadStamp(hn::Half<Tag>(), from));
  } else {
    return hn::LoadU(tag, from);
  }
}

template <class Tag>
HWY_INLINE void storeStamp(Tag tag, hn::Vec<Tag> values, hn::TFromD<Tag>* to) {
  if constexpr (constexpr int kRows = hn::MaxLanes(Tag()) / kStampWidth; kRows > 1) {
    storeStamp(hn::Half<Tag>(), LowerHalf(hn::Half<Tag>(), values), to);
    storeStamp(hn::Half<Tag>(), UpperHalf(hn::Half<Tag>(), values), to + kRows / 2 * Tile::kStride);
  } else {
    hn::StoreU(values, tag, to);
  }
}

/// A vector of a brick's glyphs, from its glyph `first` on.
template <class Offset>
HWY_INLINE Real3 centresAt(const BrickFrame& frame, const Offset* offsets, std::uint32_t stride,
                           std::uint32_t first) {
  return broadcast(frame.origin) + broadcast(frame.steps[0]) * load(offsets + first) +
         broadcast(frame.steps[1]) * load(offsets + stride + first) +
         broadcast(frame.steps[2]) * load(offsets + 2 * stride + first);
}

/// No depth is greater in the two by two blocks that hold these pixels, which are counted from the tile's
/// corner.
HWY_INLINE Real farthestIn(const Tile& tile, Real left, Real right, Real bottom, Real top) {
  static_assert(Tile::kBlock == 8 && Tile::kBlocks == 16);
  const Bits column = toBits(left) >> 3, row = toBits(bottom) >> 3;
  const Flag isWide = right >= toReal((column + 1u) << 3), isHigh = top >= toReal((row + 1u) << 3);
  return gather(tile.farthest, (row << 4) + column + pickBits(isWide, Tile::kTable, 0u) +
                                   pickBits(isHigh, 2 * Tile::kTable, 0u));
}

/// Collects hits, and passes them to the tile or its sink.
class FragmentWriter {
 public:
  explicit FragmentWriter(Tile& tile) : tile_(tile) {}

  HWY_INLINE void add(Flag shown, Bits pixel, Real depth, Bits surface, Bits number) {
    const int at = fragments_.count;
    const Packing packing(shown.mask);
    packing.store(pixel.lanes, fragments_.pixel + at);
    packing.store(depth.lanes, fragments_.depth + at);
    packing.store(surface.lanes, fragments_.surface + at);
    packing.store(number.lanes, fragments_.glyph + at);
    fragments_.count += static_cast<int>(packing.count());
    if (fragments_.count >= Fragments::kMost) flush();
  }

  /// Returns how many hits there have been.
  HWY_NOINLINE int flush() {
    tile_.sink ? tile_.sink->add(fragments_, tile_) : keepNearest();
    return written_ += std::exchange(fragments_.count, 0);
  }

 private:
  /// Equal depths go to the lower number, since culling changes the order in which fragments come.
  void keepNearest() {
    for (int i = 0, count = fragments_.count; i < count; ++i) {
      const std::uint32_t pixel = fragments_.pixel[i];
      const float depth = fragments_.depth[i];
      if (depth > tile_.depth[pixel] ||
          (depth == tile_.depth[pixel] && fragments_.glyph[i] > tile_.glyph[pixel]))
        continue;
      tile_.depth[pixel] = depth;
      tile_.surface[pixel] = fragments_.surface[i];
      tile_.glyph[pixel] = fragments_.glyph[i];
    }
  }

  Tile& tile_;
  Fragments fragments_;
  int written_ = 0;
};

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
