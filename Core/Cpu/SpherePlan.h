#pragma once

#include "Core/Cpu/Raster.h"

namespace myriad {

/// How a brick of small spheres is drawn. It does not depend on the tile or on culling, so neither does the
/// picture.
struct SpherePlan {
  static constexpr int kLargestWindow = 8, kLargestSideBySide = 2;

  int window = 0;  ///< the side, in pixels, of the square that is cast round each sphere
  bool usesKeys = false;

  /// Nothing if the brick needs the general way.
  static std::optional<SpherePlan> of(const BrickDraw& draw, const Tile& tile);
};

/// Returns how many hits there were.
int drawSmallSpheres(const BrickDraw& draw, SpherePlan plan, Tile& tile);

}  // namespace myriad
