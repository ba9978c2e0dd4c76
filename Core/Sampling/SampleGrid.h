#pragma once

#include "Core/Scene/Camera.h"

namespace myriad {

/// One pass over a patch of the viewport: the same view with `across` x `across` samples for each pixel.
struct SampleGrid {
  PixelRect patch;
  int across = 1;
  float shiftX = 0, shiftY = 0;  ///< in samples
  int passes = 1;                ///< of which this is one
  bool isPreview = false;        ///< it stands in until the real passes come, and should be quick

  PixelRect samples() const { return {0, 0, patch.width() * across, patch.height() * across}; }

  /// Its pixels are the samples. `minimumSize` is in pixels of `camera`.
  Camera viewOf(const Camera& camera, double minimumSize = 0) const;
};

/// How the rays of a pixel lie: on a square grid, which each further pass shifts.
struct SamplePlan {
  static constexpr int kMostSamples = 1024;

  int across = 1, passes = 1;

  /// Outlines are a pixel wide, so they need `wholePixels`.
  static SamplePlan of(int samples, bool wholePixels);

  SampleGrid gridOf(const PixelRect& patch, int pass) const;
};

/// Cuts a region into patches of at most this size, those in the middle first.
std::vector<PixelRect> patchesOver(const PixelRect& region, int width, int height);

}  // namespace myriad
