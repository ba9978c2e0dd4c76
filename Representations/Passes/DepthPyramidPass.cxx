#include "Representations/Passes/DepthPyramidPass.h"

namespace myriad {
namespace {

/// How often a side must be halved, rounding up, to reach one texel.
int halvingsOf(int pixels) {
  int count = 1;
  while (1 << count < pixels) ++count;
  return count;
}

}  // namespace

GlTexture& DepthPyramidPass::draw(const GlState& state, GlTexture& depth) {
  // Powers of two, so that no level has an odd side.
  const int wide = halvingsOf(depth.width()), high = halvingsOf(depth.height()),
            levels = std::max(wide, high);
  pyramid_.allocate(1 << (wide - 1), 1 << (high - 1), kRed32f, levels);
  const auto readLevels = [](int first, int last) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, first);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, last);
  };
  glDisable(GL_DEPTH_TEST);
  program_.use();
  for (int level = 0; level < levels; ++level) {
    // A texture may be read and drawn at once only at different levels.
    if (level > 0) readLevels(level - 1, level - 1);
    glUniform1i(program_.uniform("finer"), state.bindTexture(0, level > 0 ? pyramid_.name() : depth.name()));
    framebuffer_.drawInto({&pyramid_}, nullptr, level);
    // One texel more than the depths need, since the next level reads pairs.
    scissorTo({0, 0, (depth.width() >> (level + 1)) + 2, (depth.height() >> (level + 1)) + 2});
    triangle_.draw();
  }
  readLevels(0, levels - 1);
  glDisable(GL_SCISSOR_TEST);
  return pyramid_;
}

}  // namespace myriad
