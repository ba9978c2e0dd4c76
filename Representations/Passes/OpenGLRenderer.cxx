#include "Representations/Passes/OpenGLRenderer.h"

namespace myriad {
namespace {

constexpr GLfloat kClear[4] = {0, 0, 0, 0}, kFarthest = 1;

}  // namespace

FrameStatistics OpenGLRenderer::drawOpaque(const GlState& state, const Scene& scene) {
  GlState::startPlain();
  view_.set(GlProgram::kViewBlock, scene.camera.settings());
  gBuffer_.resize(scene.camera.viewport());
  gBuffer_.clearDepth(kFarthest);
  const FrameStatistics statistics = visibility_.draw(state, scene, gBuffer_);
  state.resumeTarget(scene.region());
  glDisable(GL_BLEND);
  shadingPass_.draw(state, scene, gBuffer_, state.viewport().left, state.viewport().bottom, false);
  return statistics;
}

bool OpenGLRenderer::openPixels(const GlState& state, const Scene& scene, const SceneDepth& sceneDepth,
                                bool isFirst) {
  GlState::startPlain();
  gBuffer_.clearDepth(0);
  scissorTo(scene.region(), GBuffer::kBorder, GBuffer::kBorder);
  glEnable(GL_DEPTH_TEST);
  glDepthFunc(GL_ALWAYS);
  openProgram_.use();
  glUniform1i(openProgram_.uniform("lastSurfaces"), state.bindTexture(0, gBuffer_.surfaces.name()));
  glUniform1i(openProgram_.uniform("total"), state.bindTexture(1, total_.name()));
  glUniform1i(openProgram_.uniform("sceneDepth"), state.bindTexture(2, sceneDepth.texture));
  glUniform1i(openProgram_.uniform("sceneDepthChannel"), sceneDepth.texture ? sceneDepth.channel : -1);
  glUniform1i(openProgram_.uniform("isFirst"), isFirst);
  glBeginQuery(GL_ANY_SAMPLES_PASSED, anyOpen_.name());
  triangle_.draw();
  glEndQuery(GL_ANY_SAMPLES_PASSED);
  glDisable(GL_SCISSOR_TEST);
  GLuint any = 0;
  glGetQueryObjectuiv(anyOpen_.name(), GL_QUERY_RESULT, &any);
  return any != 0;
}

void OpenGLRenderer::blendInto(const GlState& state, const Scene& scene, Layer& layer, bool isFirstInLayer) {
  const PixelRect& viewport = scene.camera.viewport();
  layer.prepareToDraw(scene.region(), viewport.width(), viewport.height(), kRgba16f, kDepth32f);
  layerTarget_.drawInto({&layer.color, &total_}, &layer.depth);
  if (isFirstInLayer) {
    glClearBufferfv(GL_COLOR, 0, kClear);
    glClearBufferfv(GL_DEPTH, 0, &kFarthest);
  }
  scissorTo(layer.region);
  glEnable(GL_DEPTH_TEST);
  glDepthFunc(GL_ALWAYS);
  glDepthMask(isFirstInLayer);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE_MINUS_DST_ALPHA, GL_ONE);
  shadingPass_.draw(state, scene, gBuffer_, 0, 0, true);
}

FrameStatistics OpenGLRenderer::drawTranslucent(const GlState& state, const Scene& scene,
                                                const SceneDepth& sceneDepth, std::vector<Layer>& layers) {
  const PixelRect& viewport = scene.camera.viewport();
  GlState::startPlain();
  view_.set(GlProgram::kViewBlock, scene.camera.settings());
  gBuffer_.resize(viewport);
  lastDepth_.allocate(gBuffer_.depth.width(), gBuffer_.depth.height(), kDepth32f);
  total_.allocate(viewport.width(), viewport.height(), kRgba32f);
  layerTarget_.drawInto({&total_}, nullptr);
  glClearBufferfv(GL_COLOR, 0, kClear);
  for (Layer& layer : layers) layer.region = {};

  FrameStatistics total;
  for (std::size_t peel = 0; openPixels(state, scene, sceneDepth, peel == 0); ++peel) {
    const FrameStatistics statistics =
        visibility_.draw(state, scene, gBuffer_, peel > 0 ? &lastDepth_ : nullptr);
    total.cellsVisible = std::max(total.cellsVisible, statistics.cellsVisible);
    total.glyphsDrawn += statistics.glyphsDrawn;
    total.bytesUploaded += statistics.bytesUploaded;
    blendInto(state, scene, layers[std::min(peel, layers.size() - 1)], peel < layers.size());
    std::swap(lastDepth_, gBuffer_.depth);
  }
  return total;
}

}  // namespace myriad
