#pragma once

#include "Core/Scene/ColorMap.h"
#include "Core/Scene/OccupancyPyramid.h"
#include "Representations/Mappers/ParticleGlyphs.h"

namespace myriad {

/// Keeps the occupancy pyramid for ambient occlusion, remaking it only when the glyphs or its own
/// settings change.
class OcclusionVolume {
 public:
  /// The GLSL density method acts only if `hasOpenGL`, under a `GlState`. Collective: each rank gets the
  /// volume of all their particles. `translucent` is null if no colour has an opacity of its own.
  void update(Particles& input, const GlyphSet& glyphs, const ColorMap* translucent,
              const ParticleProperties& properties, bool hasOpenGL, const Ranks& ranks, const Warn& warn);

  /// Null if there is no occlusion to apply.
  OccupancyPyramid* pyramid() const { return pyramid_.get(); }

  /// With a pyramid: that of secondary rays.
  double reach() const { return reach_; }
  std::uint64_t builds() const { return builds_; }

 private:
  std::unique_ptr<OccupancyPyramid> pyramid_;
  double reach_ = 0;
  Derived made_;
  std::uint64_t builds_ = 0;
};

}  // namespace myriad
