#pragma once

#include "Core/Volume/BrickSweep.h"
#include "Representations/Passes/BrickCache.h"
#include "Representations/Passes/CompositePass.h"
#include "Representations/Passes/VolumeStacks.h"

namespace myriad {

/// The OpenGL back end of a density field: the sliced ray casting of Falk et al. (2010). Kernels are splatted
/// into a stack of slices, the rays go through it, and the next stack takes its place. That takes up
/// to 240 bytes a pixel, so a large picture is drawn in bands.
class VolumeRenderer {
 public:
  struct Frame {
    const GlState& state;
    const SceneDepth& sceneDepth;
    VideoBudget budget;
    bool isComplete;             ///< if not, it may end where the rays of the one before did
    std::vector<Layer>& layers;  ///< one, or two: the first surface and all behind it
  };

  /// Throws `DriverError` where the driver fails it.
  void draw(const Frame& frame, const VolumeScene& scene);

  /// In the last frame: how often a kernel was sent to a stack, and the stacks of all bands.
  std::uint64_t kernelsDrawn() const { return kernelsDrawn_; }
  int stacksDrawn() const { return stacksDrawn_; }

 private:
  void prepare(const VolumeScene& scene, int bandHeight);
  void drawBand(const Frame& frame, const VolumeScene& band, StackLimit& limit);
  void use(GlProgram& program, const Constants& more = {});
  void startRays(const GlState& state, const SceneDepth& sceneDepth);
  void drawOpenRays();
  void splat(const GlState& state, const VolumeScene& scene, const BrickList& bricks);
  void march(const GlState& state, const VolumeScene& scene, const PixelRect& carried);
  void maskEndedRays(const GlState& state);
  void finish(const GlState& state, const VolumeScene& scene, std::vector<Layer>& layers);

  GlProgram setup_{"Screen.vert.glsl", "Volume/Setup.frag.glsl"};
  GlProgram probe_{"Volume/Stack.vert.glsl", "Volume/Probe.frag.glsl"};
  GlProgram splat_{"Volume/Splat.vert.glsl", "Volume/Splat.geom.glsl", "Volume/Splat.frag.glsl"};
  GlProgram march_{"Volume/Stack.vert.glsl", "Volume/March.frag.glsl"};
  GlProgram mask_{"Screen.vert.glsl", "Volume/Mask.frag.glsl"};
  GlProgram finish_{"Screen.vert.glsl", "Volume/Finish.frag.glsl"};
  Constants constants_;
  int stackSlice_ = 0, bandBottom_ = 0, stacksDrawn_ = 0;
  std::uint64_t kernelsDrawn_ = 0;

  GlUniformBlock view_, shading_, volume_;
  GlTexture table_, spans_, status_, rayEnds_, totals_, marks_, fronts_;
  GlFramebuffer statusTarget_, sumTarget_, otherTarget_;
  SliceRing slices_;
  std::vector<StackLimit> limits_;  ///< by band
  const DriverFeatures driver_ = DriverFeatures::probe();
  BrickCache kernels_;
  ScreenTriangle triangle_;
};

}  // namespace myriad
