#pragma once

#include "Representations/Passes/PeelPass.h"

namespace myriad {

/// The OpenGL back end. It throws `DriverError` where the driver fails it.
class OpenGLRenderer {
 public:
  const DriverFeatures& driver() const { return driver_; }

  /// Draws straight into VTK's frame.
  void drawOpaque(const GlState& state, const Scene& scene, const VideoBudget& budget);

  /// Draws into a layer of the camera's size.
  void drawOpaque(const GlState& state, const Scene& scene, const VideoBudget& budget, Layer& layer);

  /// Peels the surfaces from the front into `layers`, one each; the last takes all that remain. Returns
  /// false, and no picture, if the scene is too deep for a bounded number of passes.
  bool drawTranslucent(const GlState& state, const Scene& scene, const VideoBudget& budget,
                       const SceneDepth& sceneDepth, std::vector<Layer>& layers);

  /// Of the last frame. May wait for the device.
  FrameStatistics statistics() { return visibility_.statistics(); }

 private:
  void startFrame(const Scene& scene, const VideoBudget& budget);

  const DriverFeatures driver_ = DriverFeatures::probe();
  OpenGLVisibility visibility_{driver_};
  ShadingPass shadingPass_;
  PeelPass peelPass_{visibility_, shadingPass_};
  GBuffer gBuffer_;
  GlFramebuffer layerTarget_;
  GlUniformBlock view_;
  std::optional<Sighting> tooDeep_;
};

}  // namespace myriad
