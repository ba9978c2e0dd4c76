#pragma once

#include "Core/Scene/Scene.h"
#include "Representations/Passes/GBuffer.h"
#include "Representations/Passes/GlProgram.h"
#include "Representations/Passes/GlState.h"

namespace myriad {

/// Deferred shading: draws the G-buffer's colours and window depths into the current target.
class ShadingPass {
 public:
  /// The viewport starts at `x`, `y` of the target. `asLayer` is for translucent layers.
  void draw(const GlState& state, const Scene& scene, GBuffer& source, int x, int y, bool asLayer);

 private:
  void uploadOccupancy(const OccupancyPyramid& pyramid);

  GlProgram program_{"Screen.vert.glsl", "Shade.frag.glsl"};
  ScreenTriangle triangle_;
  GlUniformBlock settings_;
  GlObject<GlKind::Texture> occupancy_;
  std::uint64_t occupancySerial_ = 0;
};

}  // namespace myriad
