#include "Representations/Passes/GlState.h"

#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLShaderCache.h>
#include <vtkTextureUnitManager.h>

namespace myriad {

GlState::GlState(vtkOpenGLRenderWindow* window) : window_(window) {
  for (std::size_t i = 0; i < kSwitches.size(); ++i) switches_[i] = glIsEnabled(kSwitches[i]);
  for (std::size_t i = 0; i < kPixelStores.size(); ++i) {
    pixelStores_[i] = glInteger(kPixelStores[i]);
    glPixelStorei(kPixelStores[i],
                  kPixelStores[i] == GL_UNPACK_ALIGNMENT || kPixelStores[i] == GL_PACK_ALIGNMENT);
  }
  glGetIntegerv(GL_VIEWPORT, viewport_.data());
  glGetIntegerv(GL_SCISSOR_BOX, scissor_.data());
  glGetBooleanv(GL_COLOR_WRITEMASK, colorMask_.data());
  glGetBooleanv(GL_DEPTH_WRITEMASK, &depthMask_);
  blending_ = {glInteger(GL_BLEND_SRC_RGB),      glInteger(GL_BLEND_DST_RGB),
               glInteger(GL_BLEND_SRC_ALPHA),    glInteger(GL_BLEND_DST_ALPHA),
               glInteger(GL_BLEND_EQUATION_RGB), glInteger(GL_BLEND_EQUATION_ALPHA)};
  depthFunction_ = glInteger(GL_DEPTH_FUNC);
  drawFramebuffer_ = glInteger(GL_DRAW_FRAMEBUFFER_BINDING);
  readFramebuffer_ = glInteger(GL_READ_FRAMEBUFFER_BINDING);
  activeTexture_ = glInteger(GL_ACTIVE_TEXTURE);
  vertexArray_ = glInteger(GL_VERTEX_ARRAY_BINDING);
  arrayBuffer_ = glInteger(GL_ARRAY_BUFFER_BINDING);

  window->GetShaderCache()->ReleaseCurrentShader();
  for (int& unit : units_) unit = window->GetTextureUnitManager()->Allocate();
  glActiveTexture(GL_TEXTURE0 + units_.back());
}

GlState::~GlState() {
  restoreTarget();
  for (std::size_t i = 0; i < kPixelStores.size(); ++i) glPixelStorei(kPixelStores[i], pixelStores_[i]);
  for (const int unit : units_) {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, 0);
    glBindTexture(GL_TEXTURE_3D, 0);
    window_->GetTextureUnitManager()->Free(unit);
  }
  glActiveTexture(activeTexture_);
  glBindVertexArray(vertexArray_);
  glBindBuffer(GL_ARRAY_BUFFER, arrayBuffer_);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, readFramebuffer_);
  window_->GetShaderCache()->ReleaseCurrentShader();
  glUseProgram(0);
}

void GlState::startPlain() {
  for (const GLenum name : kSwitches) glDisable(name);
  glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
  glDepthMask(GL_TRUE);
  glBlendEquation(GL_FUNC_ADD);
}

void GlState::restoreTarget() const {
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, drawFramebuffer_);
  for (std::size_t i = 0; i < kSwitches.size(); ++i)
    switches_[i] ? glEnable(kSwitches[i]) : glDisable(kSwitches[i]);
  glViewport(viewport_[0], viewport_[1], viewport_[2], viewport_[3]);
  glScissor(scissor_[0], scissor_[1], scissor_[2], scissor_[3]);
  glColorMask(colorMask_[0], colorMask_[1], colorMask_[2], colorMask_[3]);
  glDepthMask(depthMask_);
  glDepthFunc(depthFunction_);
  glBlendFuncSeparate(blending_[0], blending_[1], blending_[2], blending_[3]);
  glBlendEquationSeparate(blending_[4], blending_[5]);
}

void GlState::resumeTarget(const PixelRect& region) const {
  restoreTarget();
  glDisable(GL_CULL_FACE);
  const int x = viewport_[0], y = viewport_[1];
  const PixelRect allowed{scissor_[0] - x, scissor_[1] - y, scissor_[0] + scissor_[2] - x,
                          scissor_[1] + scissor_[3] - y};
  scissorTo(glIsEnabled(GL_SCISSOR_TEST) ? region.within(allowed) : region, x, y);
}

int GlState::bindTexture(int slot, GLuint texture, GLenum target) const {
  glActiveTexture(GL_TEXTURE0 + units_[slot]);
  glBindTexture(target, texture);
  glActiveTexture(GL_TEXTURE0 + units_.back());
  return units_[slot];
}

}  // namespace myriad
