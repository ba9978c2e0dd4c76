#pragma once

#include <functional>
#include <vector>

#include "Core/Scene/Camera.h"
#include "Core/Scene/ColorMap.h"
#include "Core/Volume/Field.h"

namespace myriad {

#include "Shaders/Volume/Settings.glsl"

/// What gives the field its colours; Shaders/Volume/March.glsl reads it.
struct Palette {
  int tint = kNoTint;
  Buffer<std::uint32_t> tints;   ///< for each slot
  std::uint64_t tintSerial = 0;  ///< that of their colour map
  std::vector<Float4> table = std::vector<Float4>(kTableBins + 3);
  double lo = 0, hi = 1;  ///< the densities that a volume's table spans
  Float4 below, above;

  /// For surfaces. Values that go through a table are blended before it; other colours are blended.
  static Palette ofParticles(const ColorMap& colors, const GlyphSet& kernels);
  /// For a volume. `transfer` gives a density's colour, and the opacity of a layer `unitDistance` thick.
  static Palette ofDensity(double lo, double hi, double unitDistance,
                           const std::function<Float4(double)>& transfer);
};

/// All that a back end needs for one frame of a density field.
struct VolumeScene {
  /// Shows the field inside `shown`, with slices `step` apart in the data's units. Where the slices lie
  /// depends on the camera and the step alone.
  VolumeScene(Camera view, const DensityField& density, const Palette& colors, const Box& shown, double step);

  Camera camera;
  const DensityField& field;
  const Palette& palette;
  VolumeSettings volume{};
  ShadingSettings shading{};
  PixelRect region;  ///< the part of the viewport that the field can cover

  float depthOfSlice(int slice) const {
    return static_cast<float>(slice) * volume.sliceStep + volume.firstSlice;
  }
  /// The first and last slices that can show anything, as real numbers.
  float nearestSlice = 0, farthestSlice = 0;
};

/// True only if every ray starts outside a box of the data's space.
bool raysStartOutside(const Camera& camera, const Box& box);

}  // namespace myriad
