#pragma once

#include "Representations/Passes/CompositePass.h"
#include "Representations/Passes/OpenGLVisibility.h"
#include "Representations/Passes/ShadingPass.h"

namespace myriad {

/// The OpenGL back end.
class OpenGLRenderer {
 public:
  void setBudget(std::size_t bytes) { visibility_.setBudget(bytes); }

  /// Draws straight into VTK's frame.
  FrameStatistics drawOpaque(const GlState& state, const Scene& scene);

  /// Peels the surfaces from the front into `layers`, one each; the last takes all that remain.
  FrameStatistics drawTranslucent(const GlState& state, const Scene& scene, const SceneDepth& sceneDepth,
                                  std::vector<Layer>& layers);

 private:
  /// Returns whether any pixel is still open.
  bool openPixels(const GlState& state, const Scene& scene, const SceneDepth& sceneDepth, bool isFirst);
  void blendInto(const GlState& state, const Scene& scene, Layer& layer, bool isFirstInLayer);

  OpenGLVisibility visibility_;
  ShadingPass shadingPass_;
  GBuffer gBuffer_;
  GlUniformBlock view_;

  GlProgram openProgram_{"Screen.vert.glsl", "OpenPixels.frag.glsl"};
  ScreenTriangle triangle_;
  GlQuery anyOpen_;
  GlTexture lastDepth_, total_;
  GlFramebuffer layerTarget_;
};

}  // namespace myriad
