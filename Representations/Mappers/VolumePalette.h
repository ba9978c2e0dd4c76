#pragma once

#include <array>
#include <string>

#include "Core/Volume/VolumeScene.h"

class vtkPiecewiseFunction;
class vtkScalarsToColors;

namespace myriad {

/// Keeps the palette of a surface or a volume, remaking it only after a change.
class VolumePalette {
 public:
  const Palette& ofParticles(const ColorMap& colors, const GlyphSet& kernels);
  /// Without `colors`, they run from blue to red over `range`. Without `opacities`, those run from 0 to 1
  /// over the range of the colours.
  const Palette& ofDensity(vtkScalarsToColors* colors, vtkPiecewiseFunction* opacities,
                           const std::array<double, 2>& range, double unitDistance, double opacity);

 private:
  Palette palette_;
  std::string key_;
};

}  // namespace myriad
