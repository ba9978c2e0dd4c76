#pragma once

#include <functional>
#include <string>

#include "Core/Cpu/Image.h"
#include "Core/Sampling/Line.h"

namespace myriad {

/// One mapper's part in a picture of several samples.
struct Subject {
  /// Draws a grid's samples into all `layers`, of which an opaque subject gets one. A translucent one also
  /// gets the window depths at which its samples end.
  using Draw = std::function<void(const SampleGrid& grid, const float* ends, std::vector<Image>& layers)>;

  Draw draw;         ///< empty if nothing shows
  PixelRect region;  ///< the pixels that it can cover
  std::string key;   ///< changes with what it draws
  std::vector<Line> lines;
  int samples = 1;
  bool isTranslucent = false;
  bool needsWholePixels = false;
  bool isSlow = false;  ///< it casts secondary rays
};

}  // namespace myriad
