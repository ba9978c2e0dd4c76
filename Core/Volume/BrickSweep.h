#pragma once

#include "Core/Scene/BrickList.h"
#include "Core/Volume/StackWalk.h"

namespace myriad {

/// Lists the bricks that reach each stack, for a device that holds their kernels.
class BrickSweep : public StackWalk {
 public:
  /// For the scene's whole region.
  BrickSweep(const VolumeScene& scene, int segments);

  /// Goes on to the next stack that has a brick; false if there is none.
  bool advance();
  const BrickList& bricks() const { return bricks_; }
  /// Holds the pixels that the stack's kernels cover.
  const PixelRect& coveredPixels() const { return pixels_; }

 private:
  void open(const Span& brick);

  std::vector<Span> opened_;
  BrickList bricks_;
  PixelRect pixels_;
};

}  // namespace myriad
