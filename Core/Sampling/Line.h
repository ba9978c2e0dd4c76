#pragma once

#include "Core/Sampling/SampleGrid.h"
#include "Core/Scene/ColorMap.h"

namespace myriad {

/// An unlit line on the screen. Its ends are in pixels and window depth.
struct Line {
  Vec3d from, to;
  double halfWidth = 0.5;
  Rgba color = kWhite;

  /// The part of a segment of the data's space that lies between the near and far planes, if any.
  static std::optional<Line> of(const Camera& camera, Vec3d start, Vec3d end, double width, Rgba color);

  /// The same in a grid's samples.
  Line in(const SampleGrid& grid) const;
  /// Holds all that it covers of `window`.
  PixelRect pixelsIn(const PixelRect& window) const;
  /// Draws it where it is nearer, into the columns `[left, right)` of a row.
  void drawRow(int y, int left, int right, Rgba* colors, float* depths) const;
};

}  // namespace myriad
