#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Scene/Camera.h"
#include "Core/Scene/ColorMap.h"

namespace myriad {

/// The window depth of a pixel that shows nothing.
constexpr float kNoWindowDepth = 2;

/// Colours and window depths for a region of the viewport, bottom row first.
struct Image {
  PixelRect region;
  PixelRect covered;  ///< holds all that shows
  Buffer<Rgba> color;
  Buffer<float> depth;  ///< `kNoWindowDepth` where nothing shows; the colour means nothing there

  void resize(const PixelRect& pixels) {
    covered = region = pixels;
    if (pixelCount() <= color.size()) return;
    // With a margin, or a moving camera would allocate in each frame and leave holes in the heap.
    depth.reserve(pixelCount() + pixelCount() / 2);
    color.reserve(depth.size());
  }
  PixelRect shownPart() const { return covered.within(region); }
  std::size_t pixelCount() const {
    return region.empty() ? 0 : static_cast<std::size_t>(region.width()) * region.height();
  }
  std::size_t indexOf(int x, int y) const {
    return static_cast<std::size_t>(y - region.bottom) * region.width() + x - region.left;
  }
};

}  // namespace myriad
