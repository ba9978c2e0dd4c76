#include "Representations/Mappers/ParticleFrame.h"

#include <vtkHardwareSelector.h>

#include "Representations/Mappers/Picking.h"

namespace myriad {

std::size_t ParticleFrame::drawImage(const FrameTarget& target, const Scene& scene) {
  const std::size_t bytes = opaque_.upload(image_, scene.camera.viewport());
  composite_.draw(target.state, target.mapper, target.prop, opaque_, false);
  return bytes;
}

void ParticleFrame::drawOpaque(const FrameTarget& target, const Scene& scene) {
  layers_.clear();
  drawNothing();
  timer_.time(scene.thinning != nullptr, target.usesOpenGL && openGL().driver().timers, [&] {
    if (target.usesOpenGL)
      return openGL().drawOpaque(target.state, scene, target.budget), cpuStatistics_.reset();
    cpuStatistics_ = cpu_.drawOpaque(scene, image_);
    cpuStatistics_->bytesUploaded = drawImage(target, scene);
  });
}

void ParticleFrame::makeLayers(const FrameTarget& target, const Scene& scene, std::size_t count) {
  const SceneDepth sceneDepth = composite_.findSceneDepth(target.state, target.mapper, target.prop);
  layers_.resize(count);
  drawNothing();
  if (target.usesOpenGL && openGL().drawTranslucent(target.state, scene, target.budget, sceneDepth, layers_))
    return cpuStatistics_.reset();
  const std::vector<float> depths = sceneDepth.read();
  const PixelRect& viewport = scene.camera.viewport();
  const bool fits = depths.size() == static_cast<std::size_t>(viewport.width()) * viewport.height();
  std::vector<Image> images(count);
  FrameStatistics statistics = cpu_.drawTranslucent(scene, fits ? depths.data() : nullptr, images);
  for (std::size_t i = 0; i < count; ++i) statistics.bytesUploaded += layers_[i].upload(images[i], viewport);
  cpuStatistics_ = statistics;
}

void ParticleFrame::drawLayers(const FrameTarget& target) {
  // Back to front, since depth peeling blends what it has no peels left for in the order that it comes.
  for (auto layer = layers_.rbegin(); layer != layers_.rend(); ++layer) {
    composite_.draw(target.state, target.mapper, target.prop, *layer, true);
  }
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
