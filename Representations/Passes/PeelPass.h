#pragma once

#include "Representations/Passes/CompositePass.h"
#include "Representations/Passes/OpenGLVisibility.h"
#include "Representations/Passes/ShadingPass.h"

namespace myriad {

/// Peels translucent surfaces from the front. The opacity bounds their number, and the device itself skips
/// the peels that find no pixel open, so the CPU does not wait for each.
class PeelPass {
 public:
  static constexpr int kMostPeels = 128;

  struct Frame {
    const GlState& state;
    const Scene& scene;
    const SceneDepth& sceneDepth;
    GBuffer& gBuffer;
    std::vector<Layer>& layers;  ///< get a surface each; the last takes all that remain
  };

  PeelPass(OpenGLVisibility& visibility, ShadingPass& shading) : visibility_(visibility), shading_(shading) {}

  /// Returns false, and no picture, if it would take more than `kMostPeels`.
  bool draw(const Frame& frame);

 private:
  bool peelAll(const Frame& frame, int most);
  void clear(const Frame& frame);
  void openPixels(const Frame& frame, int peel);
  void blend(const Frame& frame, int peel);

  OpenGLVisibility& visibility_;
  ShadingPass& shading_;
  GlProgram openProgram_{"Screen.vert.glsl", "OpenPixels.frag.glsl"};
  ScreenTriangle triangle_;
  std::array<GlQuery, 2> anyOpen_;  ///< of even and odd peels
  GlTexture lastDepth_, total_, stops_;
  GlFramebuffer layerTarget_, stopTarget_;
};

}  // namespace myriad
