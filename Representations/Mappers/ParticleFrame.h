#pragma once

#include "Core/Cpu/Detail.h"
#include "Core/Cpu/Renderer.h"
#include "Representations/Passes/FrameTimer.h"
#include "Representations/Passes/OpenGLRenderer.h"

class vtkHardwareSelector;
class vtkDataSet;

namespace myriad {

/// Where and how one call of a mapper draws.
struct FrameTarget {
  const GlState& state;
  vtkAbstractMapper* mapper;
  vtkProp* prop;
  bool usesOpenGL;
  VideoBudget budget;
  int coarseness = 1;  ///< on the CPU
  double minimumSize = 0;
};

/// Takes a scene through one of the back ends into VTK's frame. It owns all of a particle mapper's OpenGL
/// objects.
class ParticleFrame {
 public:
  void drawOpaque(const FrameTarget& target, const Scene& scene);

  /// VTK's translucent pass calls a mapper several times a frame; the layers are made the first time.
  /// More than one layer lets other translucent surfaces come between ours.
  void makeLayers(const FrameTarget& target, const Scene& scene, std::size_t count);
  void drawLayers(const FrameTarget& target);

  /// Draws one pass of a `Subject`, and adds to the statistics. `ends` is null for opaque particles. Returns
  /// whether OpenGL drew it.
  bool drawSamples(const FrameTarget& target, const Scene& scene, const float* ends,
                   std::vector<Image>& images);

  /// Always on the CPU, where the selector wants the result.
  void drawForSelector(const FrameTarget& target, const Scene& scene, vtkHardwareSelector* selector,
                       vtkDataSet* data);

  /// Of the last picture. A translucent scene may have been too deep for OpenGL.
  bool usedOpenGL() const { return !cpuStatistics_; }
  /// May wait for the device, whose context must be current.
  FrameStatistics statistics() { return cpuStatistics_ ? *cpuStatistics_ : openGL_->statistics(); }
  void drawNothing() { cpuStatistics_.emplace(); }
  /// Its kinds are opaque OpenGL frames without thinning, and with it.
  FrameTimer& timer() { return timer_; }

 private:
  std::size_t drawImage(const FrameTarget& target, const Scene& scene);
  FrameStatistics drawOpaqueOnCpu(const FrameTarget& target, const Scene& scene);
  FrameStatistics makeLayersOnCpu(const FrameTarget& target, const Scene& scene,
                                  const SceneDepth& sceneDepth);
  bool drawSamplesWithOpenGL(const FrameTarget& target, const Scene& scene, const float* ends,
                             std::vector<Image>& images);
  OpenGLRenderer& openGL() { return openGL_ ? *openGL_ : openGL_.emplace(); }

  CpuRenderer cpu_;
  std::optional<OpenGLRenderer> openGL_;
  std::optional<FrameStatistics> cpuStatistics_ = FrameStatistics();
  FrameTimer timer_;
  CompositePass composite_;
  Image image_, coarse_;
  Layer opaque_;
  std::vector<Layer> layers_;
  GlTexture ends_;
};

}  // namespace myriad
