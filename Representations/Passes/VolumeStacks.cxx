#include "Representations/Passes/VolumeStacks.h"

namespace myriad {

std::size_t StackLimit::firstEmptyProbe() {
  for (std::size_t i = 0; i < issued_; ++i) {
    if (resultOf(probes_[i].query) == 0) return i;
  }
  return issued_;
}

void StackLimit::startFrame(bool complete) {
  const std::size_t empty = firstEmptyProbe();
  if (empty == issued_) {
    limit_ = drawn_ + (cutShort_ ? kGrowth : 0);
  } else {
    // If even the earliest probe found nothing, the rays may have ended long before.
    limit_ = empty == 0 && probes_[0].stack > kGrowth ? limit_ / 2 : probes_[empty].stack;
  }
  complete_ = complete || drawn_ == 0;  // then there is no frame to judge from
  issued_ = drawn_ = 0;
  cutShort_ = false;
}

bool StackLimit::extend() {
  if (firstEmptyProbe() < issued_) return false;
  limit_ += kGrowth;
  issued_ = 0;
  return true;
}

void SliceRing::allocate(const PixelRect& viewport, bool withTints) {
  const int rings = withTints ? 2 : 1;
  if (viewport.width() == width_ && viewport.height() == height_ && rings == rings_) return;
  width_ = viewport.width(), height_ = viewport.height(), rings_ = rings;
  framebuffer_ = {};
  isChecked_ = false;
  glBindTexture(GL_TEXTURE_2D_ARRAY, texture_.name());
  glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA32F, width_, height_, kLength * rings, 0, GL_RGBA, GL_FLOAT,
               nullptr);
  glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  glBindTexture(GL_TEXTURE_2D_ARRAY, 0);
  checkAllocation();
}

void SliceRing::startStack(GlTexture& depth) {
  carried_ = (carried_ + kTargets) % kLength;
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer_.name());
  GLenum buffers[2 * kTargets];
  for (int i = 0; i < targetCount(); ++i) {
    buffers[i] = GL_COLOR_ATTACHMENT0 + i;
    const int layer = i / kTargets * kLength + (carried_ + 1 + i % kTargets) % kLength;
    glFramebufferTextureLayer(GL_DRAW_FRAMEBUFFER, buffers[i], texture_.name(), 0, layer);
  }
  glFramebufferTexture(GL_DRAW_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, depth.name(), 0);
  glDrawBuffers(targetCount(), buffers);
  if (!std::exchange(isChecked_, true)) checkFramebuffer();
  constexpr GLfloat kNothing[4] = {};
  for (int i = 0; i < targetCount(); ++i) glClearBufferfv(GL_COLOR, i, kNothing);
}

}  // namespace myriad
