#pragma once

#include "Core/Scene/OccupancyPyramid.h"
#include "Representations/Mappers/ParticleGlyphs.h"

class vtkMultiProcessController;

namespace myriad {

enum class DensityMethod { OpenMP, GLSL, CUDA };

/// Keeps the occupancy pyramid for ambient occlusion, remaking it only when the glyphs or its own
/// settings change.
class OcclusionVolume {
 public:
  struct Settings {
    int mode = kConeOcclusion;
    double reach = 0;  ///< 0 is automatic
    DensityMethod method = DensityMethod::OpenMP;
  };

  /// The GLSL method needs a `GlState`. With a controller, all of its processes must call this together,
  /// and each gets the volume of all their particles.
  void update(ParticleInput& input, const GlyphSet& glyphs, const Settings& settings,
              vtkMultiProcessController* controller, const Warn& warn);

  /// Null if there is no occlusion to apply.
  OccupancyPyramid* pyramid() const { return pyramid_.get(); }

  std::uint64_t builds() const { return builds_; }

 private:
  std::unique_ptr<OccupancyPyramid> pyramid_;
  std::string key_;
  std::uint64_t builds_ = 0;
};

}  // namespace myriad
