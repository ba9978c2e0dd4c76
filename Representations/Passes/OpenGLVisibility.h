#pragma once

#include "Core/Cpu/Occluders.h"
#include "Representations/Passes/CellQueryPass.h"
#include "Representations/Passes/DepthPyramidPass.h"
#include "Representations/Passes/GlyphPass.h"

namespace myriad {

/// Fills the G-buffer by coherent two-level occlusion culling (Grottel et al. 2010, section 3):
/// depth splats of the cells that were visible, queries on all cells, the depth pyramid while those run,
/// and then the glyphs of the visible cells. The splats are only ever a hint, so no picture depends on them.
class OpenGLVisibility {
 public:
  void setBudget(std::size_t bytes) { budgetBytes_ = bytes; }

  /// The target's depth must be cleared. With `lastLayerDepth`, only what lies behind that is drawn.
  FrameStatistics draw(const GlState& state, const Scene& scene, GBuffer& target,
                       GlTexture* lastLayerDepth = nullptr);

 private:
  /// What is kept for each of the scene's glyph sets.
  struct Cells {
    BrickCache cache;
    Occluders occluders;
    std::vector<ProjectedNode> doubtful;  ///< to be queried
    std::size_t firstQuery = 0;
  };

  void ask(const Scene& scene, GBuffer& target);
  /// Returns whether a visible inner node has left its children in doubt.
  bool readAnswers(const Scene& scene);

  std::vector<Cells> cells_;
  std::size_t budgetBytes_ = std::size_t{1} << 30;
  OccluderSearch search_;
  GlyphPass glyphPass_;
  CellQueryPass queryPass_;
  DepthPyramidPass pyramidPass_;
};

}  // namespace myriad
