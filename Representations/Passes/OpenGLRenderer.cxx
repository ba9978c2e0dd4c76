#include "Representations/Passes/OpenGLRenderer.h"

namespace myriad {

void OpenGLRenderer::startFrame(const Scene& scene, const VideoBudget& budget) {
  GlState::startPlain();
  view_.set(GlProgram::kViewBlock, scene.camera.settings());
  gBuffer_.resize(scene.camera.viewport());
  visibility_.startFrame(scene, budget.bytesOn(driver_));
}

void OpenGLRenderer::drawOpaque(const GlState& state, const Scene& scene, const VideoBudget& budget) {
  startFrame(scene, budget);
  visibility_.drawOpaque(state, scene, gBuffer_);
  state.resumeTarget(scene.region());
  glDisable(GL_BLEND);
  shadingPass_.draw(state, scene, gBuffer_, state.viewport().left, state.viewport().bottom, false);
}

void OpenGLRenderer::drawOpaque(const GlState& state, const Scene& scene, const VideoBudget& budget,
                                Layer& layer) {
  constexpr GLfloat kNothing = 1;
  startFrame(scene, budget);
  visibility_.drawOpaque(state, scene, gBuffer_);
  GlState::startPlain();
  const PixelRect& viewport = scene.camera.viewport();
  layer.prepareToDraw(scene.region(), viewport.width(), viewport.height(), kRgba8, kDepth32f);
  layerTarget_.drawInto({&layer.color}, &layer.depth);
  glClearBufferfv(GL_DEPTH, 0, &kNothing);
  scissorTo(layer.region);
  glEnable(GL_DEPTH_TEST);
  glDepthFunc(GL_ALWAYS);
  shadingPass_.draw(state, scene, gBuffer_, 0, 0, false);
}

bool OpenGLRenderer::drawTranslucent(const GlState& state, const Scene& scene, const VideoBudget& budget,
                                     const SceneDepth& sceneDepth, std::vector<Layer>& layers) {
  const auto canTest = [](const GlyphSet* glyphs) { return BrickTestPass::canTest(*glyphs); };
  if (!std::all_of(scene.glyphSets.begin(), scene.glyphSets.end(), canTest)) return false;
  if (!tooDeep_ || !tooDeep_->suits(scene)) {
    tooDeep_.reset();
    startFrame(scene, budget);
    if (peelPass_.draw({state, scene, sceneDepth, gBuffer_, layers})) return true;
  }
  tooDeep_.emplace(scene);
  return false;
}

}  // namespace myriad
