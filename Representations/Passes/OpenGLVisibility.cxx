#include "Representations/Passes/OpenGLVisibility.h"

#include "Core/Base/CacheKey.h"

namespace myriad {

void OpenGLVisibility::startFrame(const Scene& scene, std::size_t budgetBytes) {
  const auto verticesOf = [&](const GlyphSet* glyphs) {
    return BrickVertices{glyphs, keyOf(scene.colors->serial), scene.colors};
  };
  const auto wordsOf = [&](const GlyphSet* glyphs) {
    return static_cast<double>(glyphs->tree->size()) * verticesOf(glyphs).wordsEach();
  };
  double words = 0;
  for (const GlyphSet* glyphs : scene.glyphSets) words += wordsOf(glyphs);
  cells_.resize(scene.glyphSets.size());
  for (std::size_t set = 0; set < cells_.size(); ++set) {
    const double share = static_cast<double>(budgetBytes) * wordsOf(scene.glyphSets[set]) / words;
    cells_[set].cache.startFrame(verticesOf(scene.glyphSets[set]), scene.camera,
                                 static_cast<std::size_t>(share));
  }
}

void OpenGLVisibility::chooseTest(const Scene& scene, Cells& cells) {
  if (!scene.culling.cells) {
    cells.test = Test::None;
  } else if (scene.culling.usesQueries || !BrickTestPass::canTest(cells.cache.glyphs())) {
    cells.test = Test::Queries;
  } else {
    cells.test =
        !scene.thinning && cells.onDevice.canDraw(driver_, cells.cache) ? Test::OnDevice : Test::ReadBack;
  }
}

void OpenGLVisibility::chooseAllInView(const Scene& scene) {
  for (Cells& cells : cells_) {
    cells.test = Test::None;
    cells.visible = bricksInView(scene, cells.cache.glyphs(), GBuffer::windowOf(scene.camera));
  }
}

bool OpenGLVisibility::chooseOccluders(const Scene& scene, bool translucent, bool areKnown) {
  const bool suits = last_ && last_->suits(scene);
  std::vector<BrickList> guess;
  if (!suits || !areKnown) guess = guessOccluders(scene, translucent);
  for (std::size_t set = 0; set < cells_.size(); ++set) {
    Cells& cells = cells_[set];
    if (!guess.empty()) cells.visible = std::move(guess[set]);
    if (!guess.empty() || cells.test != Test::OnDevice) cells.onDevice.stop();
    if (cells.test == Test::OnDevice && !cells.onDevice.isCurrent(cells.cache))
      cells.onDevice.start(cells.cache, cells.visible);
  }
  return suits;
}

void OpenGLVisibility::drawChosen(const GlState& state, const Scene& scene, const GlyphPass::Options& options,
                                  GBuffer& target) {
  for (Cells& cells : cells_) {
    GlProgram& program = glyphPass_.start(state, driver_, scene.camera, cells.cache, options, target);
    cells.drawn = {};
    if (cells.test == Test::OnDevice) {
      cells.onDevice.draw();
      continue;
    }
    cells.cache.draw(program, cells.visible, [&](const BrickNode& brick) {
      const std::uint32_t count = scene.countOf(cells.cache.glyphs(), brick);
      cells.drawn.add({count > 0, count, 0});
      return count;
    });
  }
}

// All tests start before any is read, so that the device is waited for once.
void OpenGLVisibility::testBricks(const GlState& state, const Scene& scene, GBuffer& target) {
  for (Cells& cells : cells_) {
    if (cells.test == Test::Queries) cells.queries.start(scene, cells.cache.glyphs(), cells.visible, target);
  }
  const Occlusion occlusion{state, scene.camera, pyramidPass_.draw(state, target.depth), target.depth};
  for (Cells& cells : cells_) {
    if (cells.test == Test::OnDevice) cells.onDevice.test(occlusion, cells.cache);
    if (cells.test == Test::ReadBack) cells.readBack.test(occlusion, cells.cache);
  }
  for (Cells& cells : cells_) {
    if (cells.test == Test::ReadBack) cells.readBack.readVerdicts(), cells.visible = cells.readBack.showing();
    if (cells.test == Test::Queries)
      cells.visible = cells.queries.showing(scene, cells.cache.glyphs(), target);
  }
  if (!scene.culling.cells) chooseAllInView(scene);
}

void OpenGLVisibility::drawOpaque(const GlState& state, const Scene& scene, GBuffer& target) {
  target.clearDepth(1);
  target.clearSurfaces();
  if (!(scene.culling.cells || scene.culling.glyphs) || !hasMuchOverlap(scene)) {
    last_.reset();
    chooseAllInView(scene);
    return drawChosen(state, scene, {}, target);
  }
  bool areKnown = true;
  for (Cells& cells : cells_) {
    const Test before = cells.test;
    chooseTest(scene, cells);
    const bool staysOnDevice = cells.test == Test::OnDevice && cells.onDevice.isCurrent(cells.cache);
    areKnown &= before != Test::None && (before != Test::OnDevice || staysOnDevice);
  }
  const bool isCoherent = chooseOccluders(scene, false, areKnown) &&
                          last_->camera().viewport().right == scene.camera.viewport().right &&
                          last_->camera().viewport().top == scene.camera.viewport().top;
  const std::optional<Sighting> last = std::exchange(last_, std::nullopt);  // in case of an exception
  GlTexture* pyramid = scene.culling.glyphs ? &pyramidPass_.pyramid() : nullptr;
  drawChosen(state, scene, {true, isCoherent ? pyramid : nullptr, isCoherent ? &last->camera() : nullptr},
             target);
  testBricks(state, scene, target);
  drawChosen(state, scene, {false, pyramid}, target);
  last_.emplace(scene);
}

bool OpenGLVisibility::chooseForLayers(const Scene& scene, int layers) {
  if (!scene.culling.cells || !hasMuchOverlap(scene, layers)) {
    last_.reset();
    chooseAllInView(scene);
    return false;
  }
  bool areKnown = true;
  for (Cells& cells : cells_) areKnown &= std::exchange(cells.test, Test::ReadBack) == Test::ReadBack;
  chooseOccluders(scene, true, areKnown);
  last_.reset();
  return true;
}

void OpenGLVisibility::drawLayer(const GlState& state, const Scene& scene, GlTexture& lastDepth,
                                 GBuffer& target) {
  target.clearSurfaces();
  drawChosen(state, scene, {false, nullptr, nullptr, &lastDepth}, target);
}

bool OpenGLVisibility::correctGuess(const GlState& state, const Scene& scene, GlTexture& stops) {
  constexpr float kNearness = 0.5f;  // so that the next frame's guess will seldom lack one
  const Occlusion occlusion{state, scene.camera, pyramidPass_.draw(state, stops), stops};
  for (Cells& cells : cells_) cells.readBack.test(occlusion, cells.cache, kNearness);
  bool lacked = false;
  for (Cells& cells : cells_) {
    cells.readBack.readVerdicts();
    const BrickList needed = cells.readBack.showing();
    lacked |= !std::includes(cells.visible.begin(), cells.visible.end(), needed.begin(), needed.end());
    cells.visible = cells.readBack.showingOrNearly();
  }
  last_.emplace(scene);
  return lacked;
}

FrameStatistics OpenGLVisibility::statistics() {
  FrameStatistics total;
  for (Cells& cells : cells_) {
    total.add(cells.test == Test::OnDevice ? cells.onDevice.statistics() : cells.drawn);
    total.bytesUploaded += cells.cache.bytesUploaded();
  }
  return total;
}

}  // namespace myriad
