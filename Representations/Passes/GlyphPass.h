#pragma once

#include "Representations/Passes/BrickCache.h"
#include "Representations/Passes/GBuffer.h"

namespace myriad {

/// Ray casts glyphs into the G-buffer. One program serves every pass of a frame, so a glyph that is drawn
/// twice covers the same pixels.
class GlyphPass {
 public:
  struct Options {
    bool areOccluders = false;              ///< which a later pass will draw again
    GlTexture* depthPyramid = nullptr;      ///< to cull glyphs against
    const Camera* pyramidCamera = nullptr;  ///< if that is of an earlier frame
    GlTexture* lastLayerDepth = nullptr;    ///< to draw only what lies behind
  };

  /// Sets all up for drawing the cache's vertices as points. Returns the program in use.
  GlProgram& start(const GlState& state, const DriverFeatures& driver, const Camera& camera,
                   BrickCache& cache, const Options& options, GBuffer& target);

 private:
  GlProgram points_{"Glyph.vert.glsl", "Glyph.frag.glsl"};
  GlProgram quads_{"Glyph.vert.glsl", "Glyph.geom.glsl", "Glyph.frag.glsl"};
};

}  // namespace myriad
