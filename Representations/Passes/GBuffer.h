#pragma once

#include "Representations/Passes/GlObjects.h"

namespace myriad {

/// What each pixel shows, for the viewport and a border round it; see Shaders/Prelude.glsl.
struct GBuffer {
  static constexpr int kBorder = 1;

  GlTexture depth, surfaces;
  GlFramebuffer framebuffer;

  /// The pixels that are drawn.
  static PixelRect windowOf(const Camera& camera) { return camera.viewport().grown(kBorder); }

  void resize(const PixelRect& viewport) {
    depth.allocate(viewport.width() + 2 * kBorder, viewport.height() + 2 * kBorder, kDepth32f);
    surfaces.allocate(depth.width(), depth.height(), {GL_RG32UI, GL_RG_INTEGER, GL_UNSIGNED_INT});
  }

  void drawIntoDepth() { framebuffer.drawInto({}, &depth); }
  void drawIntoAll() { framebuffer.drawInto({&surfaces}, &depth); }

  void clearDepth(float value) {
    drawIntoDepth();
    glClearBufferfv(GL_DEPTH, 0, &value);
  }
  void clearSurfaces() {
    const GLuint nothing[4] = {~0u, ~0u, ~0u, ~0u};
    drawIntoAll();
    glClearBufferuiv(GL_COLOR, 0, nothing);
  }
};

}  // namespace myriad
