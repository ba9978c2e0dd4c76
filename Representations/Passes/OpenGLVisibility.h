#pragma once

#include "Core/Cpu/Occluders.h"
#include "Representations/Passes/BrickTestPass.h"
#include "Representations/Passes/CellQueryPass.h"
#include "Representations/Passes/DepthPyramidPass.h"
#include "Representations/Passes/GlyphPass.h"

namespace myriad {

/// Fills the G-buffer by coherent two-level occlusion culling (Grottel et al. 2010, section 3): it draws what
/// was visible, builds the depth pyramid, tests all bricks, and draws the glyphs that pass. What was visible
/// is only ever a hint, so no picture depends on it.
class OpenGLVisibility {
 public:
  explicit OpenGLVisibility(const DriverFeatures& driver) : driver_(driver) {}

  /// Before any of the next.
  void startFrame(const Scene& scene, std::size_t budgetBytes);

  void drawOpaque(const GlState& state, const Scene& scene, GBuffer& target);

  /// Chooses the bricks for about so many translucent layers. Returns whether that is a guess.
  bool chooseForLayers(const Scene& scene, int layers);
  /// Draws the nearest hits behind `lastDepth`.
  void drawLayer(const GlState& state, const Scene& scene, GlTexture& lastDepth, GBuffer& target);
  /// Chooses again, knowing that nothing shows behind `stops`. Returns whether the guess lacked a brick.
  /// Waits for the device.
  bool correctGuess(const GlState& state, const Scene& scene, GlTexture& stops);

  /// Of the last frame. May wait for the device.
  FrameStatistics statistics();

 private:
  enum class Test { None, Queries, ReadBack, OnDevice };

  /// What is kept for each of the scene's glyph sets.
  struct Cells {
    BrickCache cache;
    Test test = Test::None;
    BrickList visible;  ///< unless the test is on the device
    BrickTestPass readBack;
    CellQueryPass queries;
    IndirectDraws onDevice;
    FrameStatistics drawn;
  };

  void chooseTest(const Scene& scene, Cells& cells);
  void chooseAllInView(const Scene& scene);
  /// Keeps the last frame's bricks if they suit, and returns whether they do.
  bool chooseOccluders(const Scene& scene, bool translucent, bool areKnown);
  void testBricks(const GlState& state, const Scene& scene, GBuffer& target);
  void drawChosen(const GlState& state, const Scene& scene, const GlyphPass::Options& options,
                  GBuffer& target);

  const DriverFeatures& driver_;
  std::vector<Cells> cells_;
  std::optional<Sighting> last_;  ///< of the last frame, if it was culled
  GlyphPass glyphPass_;
  DepthPyramidPass pyramidPass_;
};

}  // namespace myriad
