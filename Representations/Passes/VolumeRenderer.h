#pragma once

#include "Core/Volume/Sweep.h"
#include "Representations/Passes/CompositePass.h"
#include "Representations/Passes/VolumeStacks.h"

namespace myriad {

/// The OpenGL back end of a density field: the sliced ray casting of Falk et al. (2010). Kernels are splatted
/// into a stack of slices, the rays go through it, and the next stack takes its place.
class VolumeRenderer {
 public:
  /// Draws one layer, or two: the first surface and all behind it. A frame that is not `complete` may end
  /// where the rays of the one before did. Returns how often a kernel was part of a stack.
  std::uint64_t draw(const GlState& state, const VolumeScene& scene, const SceneDepth& sceneDepth,
                     bool complete, std::vector<Layer>& layers);

  /// In the last frame.
  int stacksDrawn() const { return limit_.drawn(); }

 private:
  void prepare(const VolumeScene& scene);
  void use(GlProgram& program, const Constants& more = {});
  void startRays(const GlState& state, const SceneDepth& sceneDepth);
  void drawOpenRays();
  void uploadKernels(const VolumeScene& scene, const KernelList& kernels);
  void splat(const VolumeScene& scene, const KernelList& kernels);
  void march(const GlState& state, const VolumeScene& scene, const PixelRect& carried);
  void maskEndedRays(const GlState& state);
  void finish(const GlState& state, const VolumeScene& scene, std::vector<Layer>& layers);

  GlProgram setup_{"Screen.vert.glsl", "Volume/Setup.frag.glsl"};
  GlProgram probe_{"Volume/Stack.vert.glsl", "Volume/Probe.frag.glsl"};
  GlProgram splat_{"Volume/Splat.vert.glsl", "Volume/Splat.frag.glsl"};
  GlProgram march_{"Volume/Stack.vert.glsl", "Volume/March.frag.glsl"};
  GlProgram mask_{"Screen.vert.glsl", "Volume/Mask.frag.glsl"};
  GlProgram finish_{"Screen.vert.glsl", "Volume/Finish.frag.glsl"};
  Constants constants_;
  int stackSlice_ = 0;

  GlUniformBlock view_, shading_, volume_;
  GlTexture table_, spans_, status_, rayEnds_, totals_, marks_, fronts_;
  GlFramebuffer statusTarget_, sumTarget_, otherTarget_;
  SliceRing slices_;
  StackLimit limit_;
  GlBuffer kernelBuffer_;
  GlVertexArray kernelArray_;
  ScreenTriangle triangle_;
};

}  // namespace myriad
