#pragma once

#include "Representations/Passes/GlProgram.h"
#include "Representations/Passes/GlState.h"

namespace myriad {

/// Builds the mipmap of maximum depths that glyphs are culled against. Its first level halves the depths.
class DepthPyramidPass {
 public:
  GlTexture& draw(const GlState& state, GlTexture& depth);
  /// As last drawn.
  GlTexture& pyramid() { return pyramid_; }

 private:
  GlProgram program_{"Screen.vert.glsl", "DepthPyramid.frag.glsl"};
  ScreenTriangle triangle_;
  GlFramebuffer framebuffer_;
  GlTexture pyramid_;
};

}  // namespace myriad
