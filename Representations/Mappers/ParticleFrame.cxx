#include "Representations/Mappers/ParticleFrame.h"

#include <vtkHardwareSelector.h>

#include "Representations/Mappers/Picking.h"

namespace myriad {

std::size_t ParticleFrame::drawImage(const FrameTarget& target, const Scene& scene) {
  const std::size_t bytes = opaque_.upload(image_, scene.camera.viewport());
  composite_.draw(target.state, target.mapper, target.prop, opaque_, false);
  return bytes;
}

FrameStatistics ParticleFrame::drawOpaqueOnCpu(const FrameTarget& target, const Scene& scene) {
  const bool isCoarse = target.coarseness > 1;
  FrameStatistics statistics =
      isCoarse ? cpu_.drawOpaque(coarsened(scene, target.coarseness, target.minimumSize), coarse_)
               : cpu_.drawOpaque(scene, image_);
  if (isCoarse) enlarge(coarse_, target.coarseness, scene.camera.viewport(), image_);
  statistics.bytesUploaded = drawImage(target, scene);
  return statistics;
}

void ParticleFrame::drawOpaque(const FrameTarget& target, const Scene& scene) {
  layers_.clear();
  drawNothing();
  if (!target.usesOpenGL) return void(cpuStatistics_ = drawOpaqueOnCpu(target, scene));
  timer_.time(scene.thinning != nullptr, openGL().driver().timers,
              [&] { openGL().drawOpaque(target.state, scene, target.budget); });
  cpuStatistics_.reset();
}

FrameStatistics ParticleFrame::makeLayersOnCpu(const FrameTarget& target, const Scene& scene,
                                               const SceneDepth& sceneDepth) {
  const bool isCoarse = target.coarseness > 1;
  const Scene drawn = isCoarse ? coarsened(scene, target.coarseness, target.minimumSize) : scene;
  const PixelRect& viewport = scene.camera.viewport();
  std::vector<float> depths = sceneDepth.read();
  const bool fits = depths.size() == static_cast<std::size_t>(viewport.width()) * viewport.height();
  if (fits && isCoarse) depths = coarseDepths(depths.data(), viewport, drawn);
  std::vector<Image> images(layers_.size());
  FrameStatistics statistics = cpu_.drawTranslucent(drawn, fits ? depths.data() : nullptr, images);
  for (std::size_t i = 0; i < images.size(); ++i) {
    if (isCoarse) enlarge(images[i], target.coarseness, viewport, image_);
    statistics.bytesUploaded += layers_[i].upload(isCoarse ? image_ : images[i], viewport);
  }
  return statistics;
}

void ParticleFrame::makeLayers(const FrameTarget& target, const Scene& scene, std::size_t count) {
  const SceneDepth sceneDepth = composite_.findSceneDepth(target.state, target.mapper, target.prop);
  layers_.resize(count);
  drawNothing();
  if (target.usesOpenGL && openGL().drawTranslucent(target.state, scene, target.budget, sceneDepth, layers_))
    return cpuStatistics_.reset();
  cpuStatistics_ = makeLayersOnCpu(target, scene, sceneDepth);
}

void ParticleFrame::drawLayers(const FrameTarget& target) {
  // Back to front, since depth peeling blends what it has no peels left for in the order that it comes.
  for (auto layer = layers_.rbegin(); layer != layers_.rend(); ++layer) {
    composite_.draw(target.state, target.mapper, target.prop, *layer, true);
  }
}

bool ParticleFrame::drawSamplesWithOpenGL(const FrameTarget& target, const Scene& scene, const float* ends,
                                          std::vector<Image>& images) {
  layers_.resize(images.size());
  if (!ends) openGL().drawOpaque(target.state, scene, target.budget, layers_[0]);
  if (ends && !openGL().drawTranslucent(target.state, scene, target.budget,
                                        SceneDepth::of(ends, scene.camera.viewport(), ends_), layers_))
    return false;
  for (std::size_t i = 0; i < images.size(); ++i) layers_[i].download(images[i]);
  return true;
}

bool ParticleFrame::drawSamples(const FrameTarget& target, const Scene& scene, const float* ends,
                                std::vector<Image>& images) {
  if (!cpuStatistics_) drawNothing();
  const bool isDone =
      target.usesOpenGL && !scene.isTraced() && drawSamplesWithOpenGL(target, scene, ends, images);
  cpuStatistics_->add(isDone ? openGL_->statistics()
                      : ends ? cpu_.drawTranslucent(scene, ends, images)
                             : cpu_.drawOpaque(scene, images[0]));
  return isDone;
}

void ParticleFrame::drawForSelector(const FrameTarget& target, const Scene& scene,
                                    vtkHardwareSelector* selector, vtkDataSet* data) {
  Image indices;
  cpu_.drawParticleIndices(scene, indices);
  selector->BeginRenderProp();
  selector->RenderCompositeIndex(0);
  encodeForSelector(selector, data, indices, image_);
  selector->EndRenderProp();
  // For points, the selector keeps the depths of a usual frame, which OpenGL has rounded in its own way.
  constexpr float kRounding = 1e-5f;
  for (std::size_t i = 0; target.usesOpenGL && i < image_.pixelCount(); ++i)
    image_.depth[i] = std::max(0.f, image_.depth[i] - kRounding);
  drawImage(target, scene);
}

}  // namespace myriad
