#include "Representations/Passes/PeelPass.h"

namespace myriad {
namespace {

constexpr GLfloat kZeros[4] = {}, kFarthest = 1;

/// During its life, the device draws and clears only if a query has counted a sample.
class IfAnySample {
 public:
  explicit IfAnySample(GlQuery& query) { glBeginConditionalRender(query.name(), GL_QUERY_WAIT); }
  ~IfAnySample() { glEndConditionalRender(); }
  IfAnySample(const IfAnySample&) = delete;
  IfAnySample& operator=(const IfAnySample&) = delete;
};

/// No more surfaces can show in a pixel.
int mostLayersOf(const Scene& scene) {
  constexpr double kUnbounded = PeelPass::kMostPeels + 1, kRounding = 1e-3;
  if (scene.hasTranslucentColors) return kUnbounded;
  const double layers = std::log(kLeastTransmittance) / std::log1p(-std::min(scene.opacity, 0.9999f));
  return static_cast<int>(std::min(kUnbounded, layers + 1 + kRounding));
}

}  // namespace

void PeelPass::clear(const Frame& frame) {
  const PixelRect& viewport = frame.scene.camera.viewport();
  const GlTexture& depth = frame.gBuffer.depth;
  GlState::startPlain();
  lastDepth_.allocate(depth.width(), depth.height(), kDepth32f);
  stops_.allocate(depth.width(), depth.height(), kRed32f);
  stopTarget_.drawInto({&stops_}, &lastDepth_);
  glClearBufferfv(GL_COLOR, 0, kZeros);
  glClearBufferfv(GL_DEPTH, 0, kZeros);
  total_.allocate(viewport.width(), viewport.height(), kRgba32f);
  for (Layer& layer : frame.layers) {
    layer.prepareToDraw(frame.scene.region(), viewport.width(), viewport.height(), kRgba16f, kDepth32f);
    layerTarget_.drawInto({&layer.color, &total_}, &layer.depth);
    glClearBufferfv(GL_COLOR, 0, kZeros);
    glClearBufferfv(GL_DEPTH, 0, &kFarthest);
  }
  glClearBufferfv(GL_COLOR, 1, kZeros);
}

void PeelPass::openPixels(const Frame& frame, int peel) {
  const GlState& state = frame.state;
  glDisable(GL_SCISSOR_TEST);
  glDepthMask(GL_TRUE);
  stopTarget_.drawInto({&stops_}, &frame.gBuffer.depth);
  glClearBufferfv(GL_DEPTH, 0, kZeros);
  scissorTo(frame.layers[0].region, GBuffer::kBorder, GBuffer::kBorder);
  glEnable(GL_DEPTH_TEST);
  glDepthFunc(GL_ALWAYS);
  glBlendEquation(GL_MIN);  // blending is off for the first peel
  openProgram_.use();
  glUniform1i(openProgram_.uniform("lastSurfaces"), state.bindTexture(0, frame.gBuffer.surfaces.name()));
  glUniform1i(openProgram_.uniform("lastLayerDepth"), state.bindTexture(1, lastDepth_.name()));
  glUniform1i(openProgram_.uniform("total"), state.bindTexture(2, total_.name()));
  const SceneDepth& scene = frame.sceneDepth;
  glUniform1i(openProgram_.uniform("sceneDepth"),
              scene.texture ? state.bindTexture(3, scene.texture) : state.unitOf(1));
  glUniform1i(openProgram_.uniform("sceneDepthChannel"), scene.texture ? scene.channel : -1);
  glUniform1i(openProgram_.uniform("isFirst"), peel == 0);
  const SampleCount count(GL_SAMPLES_PASSED, anyOpen_[peel % 2]);
  triangle_.draw();
  glDisable(GL_BLEND);
  glDisable(GL_SCISSOR_TEST);
}

void PeelPass::blend(const Frame& frame, int peel) {
  const int layerCount = static_cast<int>(frame.layers.size());
  Layer& layer = frame.layers[std::min(peel, layerCount - 1)];
  layerTarget_.drawInto({&layer.color, &total_}, &layer.depth);
  scissorTo(layer.region);
  glDepthFunc(GL_ALWAYS);
  glDepthMask(peel < layerCount);
  glEnable(GL_BLEND);
  glBlendEquation(GL_FUNC_ADD);
  glBlendFunc(GL_ONE_MINUS_DST_ALPHA, GL_ONE);
  shading_.draw(frame.state, frame.scene, frame.gBuffer, 0, 0, true);
}

bool PeelPass::peelAll(const Frame& frame, int most) {
  constexpr int kFirstCheck = 32;
  clear(frame);
  openPixels(frame, 0);
  for (int peel = 0, check = kFirstCheck; peel < most; ++peel) {
    // A few looks keep a shallow scene of low opacity from queueing peels for nothing.
    if (peel == check) {
      if (resultOf(anyOpen_[peel % 2]) == 0) break;
      if (peel == kMostPeels) return false;
      check *= 2;
    }
    const IfAnySample condition(anyOpen_[peel % 2]);
    visibility_.drawLayer(frame.state, frame.scene, lastDepth_, frame.gBuffer);
    blend(frame, peel);
    std::swap(lastDepth_, frame.gBuffer.depth);
    openPixels(frame, peel + 1);
  }
  return true;
}

bool PeelPass::draw(const Frame& frame) {
  const int most = mostLayersOf(frame.scene);
  // The alphas of a colour map bound nothing, so culling is tried as for an opaque scene.
  const bool isGuess = visibility_.chooseForLayers(frame.scene, frame.scene.hasTranslucentColors ? 1 : most);
  if (!peelAll(frame, most)) return false;
  return !isGuess || !visibility_.correctGuess(frame.state, frame.scene, stops_) || peelAll(frame, most);
}

}  // namespace myriad
