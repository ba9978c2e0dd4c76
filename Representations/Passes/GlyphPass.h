#pragma once

#include "Representations/Passes/BrickCache.h"
#include "Representations/Passes/GBuffer.h"
#include "Representations/Passes/GlProgram.h"
#include "Representations/Passes/GlState.h"

namespace myriad {

/// Draws bricks into the G-buffer, as ray-cast glyphs or as conservative depth splats.
class GlyphPass {
 public:
  struct Options {
    bool splats = false;
    GlTexture* depthPyramid = nullptr;    ///< to cull glyphs against
    GlTexture* lastLayerDepth = nullptr;  ///< to draw only what lies behind
  };

  /// Returns the bytes uploaded.
  std::size_t draw(const GlState& state, const Scene& scene, const GlyphSet& glyphs, BrickCache& cache,
                   const std::vector<ProjectedNode>& bricks, const Options& options, GBuffer& target);

 private:
  GlProgram program_{"Glyph.vert.glsl", "Glyph.frag.glsl"};
};

}  // namespace myriad
