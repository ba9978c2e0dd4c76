#pragma once

#include "Core/Scene/BrickList.h"
#include "Representations/Passes/GBuffer.h"
#include "Representations/Passes/GlProgram.h"

namespace myriad {

/// Hardware occlusion queries on a cut through a glyph set's tree (Grottel et al. 2010, section 3). A query
/// that finds an inner node visible is repeated for its descendants, so the work follows what shows, however
/// many periodic images there are.
class CellQueryPass {
 public:
  /// Tests the cut that reaches the bricks `before` against the G-buffer's depth. Other work between this
  /// and `showing` hides the latency.
  void start(const Scene& scene, const GlyphSet& glyphs, const BrickList& before, GBuffer& target);
  /// Waits for the device, once for each round.
  BrickList showing(const Scene& scene, const GlyphSet& glyphs, GBuffer& target);

 private:
  void ask(const Camera& camera, GBuffer& target);

  GlProgram program_{"CellBox.vert.glsl", "CellBox.frag.glsl"};
  GlVertexArray noAttributes_;
  std::vector<ProjectedNode> doubtful_;
  std::vector<GlQuery> queries_;
};

}  // namespace myriad
