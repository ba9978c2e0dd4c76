#pragma once

#include "Core/Cpu/Renderer.h"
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
};

/// Takes a scene through one of the back ends into VTK's frame. It owns all of a particle mapper's OpenGL
/// objects.
class ParticleFrame {
 public:
  void setBudget(std::size_t bytes) { openGL_.setBudget(bytes); }

  FrameStatistics drawOpaque(const FrameTarget& target, const Scene& scene);

  /// VTK's translucent pass calls a mapper several times a frame; the layers are made the first time.
  /// More than one layer lets other translucent surfaces come between ours.
  FrameStatistics makeLayers(const FrameTarget& target, const Scene& scene, std::size_t count);
  void drawLayers(const FrameTarget& target);

  /// Always on the CPU, where the selector wants the result.
  void drawForSelector(const FrameTarget& target, const Scene& scene, vtkHardwareSelector* selector,
                       vtkDataSet* data);

 private:
  std::size_t drawImage(const FrameTarget& target, const Scene& scene);

  CpuRenderer cpu_;
  OpenGLRenderer openGL_;
  CompositePass composite_;
  Image image_;
  Layer opaque_;
  std::vector<Layer> layers_;
};

}  // namespace myriad
