#pragma once

#include "Representations/Passes/BrickCache.h"

namespace myriad {

/// What bricks are tested against.
struct Occlusion {
  const GlState& state;
  const Camera& camera;
  GlTexture& pyramid;
  const GlTexture& depth;  ///< from which the pyramid was made

  /// Gives the program in use all that Shaders/BrickTest.glsl needs.
  void bind(GlProgram& program, BrickCache& cache) const;
};

/// Tests all bricks of a glyph set in one draw, for the CPU to read. It needs no more than OpenGL 3.3.
class BrickTestPass {
 public:
  /// False if the images have too many bricks to test each.
  static bool canTest(const GlyphSet& glyphs);

  /// Bricks that would show if they were `nearness` times their size larger on each side nearly show.
  void test(const Occlusion& occlusion, BrickCache& cache, float nearness = 0);
  /// Waits for the device.
  void readVerdicts();
  BrickList showing() const { return listFrom(2); }
  BrickList showingOrNearly() const { return listFrom(1); }

 private:
  BrickList listFrom(std::uint8_t leastVerdict) const;

  GlProgram program_{"Screen.vert.glsl", "BrickTest.frag.glsl"};
  ScreenTriangle triangle_;
  GlFramebuffer framebuffer_;
  GlTexture target_;
  std::vector<std::uint8_t> verdicts_;
  const BrickNode* nodes_ = nullptr;
  std::uint32_t nodeCount_ = 0, itemCount_ = 0;
};

/// Keeps a draw for each brick on the device, where a compute shader switches it on or off. The CPU takes no
/// part, so the cache must hold all bricks.
class IndirectDraws {
 public:
  /// Probes the shader when first asked.
  bool canDraw(const DriverFeatures& driver, BrickCache& cache);

  /// Whether the draws are those of the cache as it is.
  bool isCurrent(const BrickCache& cache) const { return generation_ == cache.generation(); }
  void start(const BrickCache& cache, const BrickList& visible);
  void stop() { generation_ = 0; }
  void test(const Occlusion& occlusion, BrickCache& cache);
  void draw();
  /// Of the last test. Waits for the device.
  FrameStatistics statistics();

 private:
  GlProgram program_{"BrickTest.comp.glsl"};
  std::optional<bool> compiles_;
  GlBuffer commands_, totals_;
  std::uint64_t generation_ = 0;
  std::size_t count_ = 0;
};

}  // namespace myriad
