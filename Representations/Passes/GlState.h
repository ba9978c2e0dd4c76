#pragma once

#include <array>

#include "Representations/Passes/GlObjects.h"

class vtkOpenGLRenderWindow;

namespace myriad {

/// Saves the OpenGL state that our passes change, and puts it back at its end. The passes call OpenGL
/// directly, and VTK's cache of the state is right again afterwards.
class GlState {
 public:
  static constexpr int kTextureUnits = 4;

  explicit GlState(vtkOpenGLRenderWindow* window);
  ~GlState();
  GlState(const GlState&) = delete;
  GlState& operator=(const GlState&) = delete;

  vtkOpenGLRenderWindow* window() const { return window_; }
  /// Of VTK's target.
  PixelRect viewport() const {
    return {viewport_[0], viewport_[1], viewport_[0] + viewport_[2], viewport_[1] + viewport_[3]};
  }

  /// Switches off all tests, blending and masks, for drawing into our own targets.
  static void startPlain();
  /// Goes back to VTK's target, tests and blending, to draw a region of its viewport.
  void resumeTarget(const PixelRect& region) const;

  /// Binds a texture to one of the units that VTK has lent us. Returns the unit's number.
  int bindTexture(int slot, GLuint texture, GLenum target = GL_TEXTURE_2D) const;
  int unitOf(int slot) const { return units_[slot]; }

 private:
  void restoreTarget() const;

  static constexpr std::array<GLenum, 7> kSwitches{GL_BLEND,        GL_CULL_FACE,    GL_DEPTH_TEST,
                                                   GL_SCISSOR_TEST, GL_STENCIL_TEST, GL_PROGRAM_POINT_SIZE,
                                                   GL_MULTISAMPLE};
  static constexpr std::array<GLenum, 6> kPixelStores{GL_UNPACK_ALIGNMENT,    GL_UNPACK_ROW_LENGTH,
                                                      GL_UNPACK_IMAGE_HEIGHT, GL_PACK_ALIGNMENT,
                                                      GL_PACK_ROW_LENGTH,     GL_PACK_IMAGE_HEIGHT};
  vtkOpenGLRenderWindow* window_;
  std::array<int, kTextureUnits + 1> units_{};  ///< the last stays active, for creating and filling textures
  std::array<GLboolean, kSwitches.size()> switches_{};
  std::array<GLint, kPixelStores.size()> pixelStores_{};
  std::array<GLint, 4> viewport_{}, scissor_{};
  std::array<GLint, 6> blending_{};
  std::array<GLboolean, 4> colorMask_{};
  GLboolean depthMask_ = GL_TRUE;
  GLint depthFunction_ = 0, drawFramebuffer_ = 0, readFramebuffer_ = 0, activeTexture_ = 0, vertexArray_ = 0,
        arrayBuffer_ = 0;
};

}  // namespace myriad
