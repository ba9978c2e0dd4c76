#pragma once

#include "Core/Cpu/Image.h"
#include "Core/Cpu/Visibility.h"

namespace myriad {

/// The CPU back end.
class CpuRenderer {
 public:
  FrameStatistics drawOpaque(const Scene& scene, Image& image);

  /// In place of a colour, each pixel gets the index of its particle.
  void drawParticleIndices(const Scene& scene, Image& image);

  /// Fills `layers` with each pixel's surfaces from the front, one each; the last takes all that remain.
  /// Colours are multiplied by their alpha. `sceneDepth` is the viewport's window depth, or null.
  /// Layers that nothing reaches get an empty region.
  FrameStatistics drawTranslucent(const Scene& scene, const float* sceneDepth, std::vector<Image>& layers);

 private:
  CpuVisibility visibility_;
};

}  // namespace myriad
