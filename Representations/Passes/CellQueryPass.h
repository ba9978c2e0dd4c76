#pragma once

#include "Core/Scene/Scene.h"
#include "Representations/Passes/GBuffer.h"
#include "Representations/Passes/GlProgram.h"

namespace myriad {

/// Hardware occlusion queries on the boxes of tree nodes. Other work between asking and reading hides
/// their latency.
class CellQueryPass {
 public:
  /// Forgets the earlier queries.
  void start() { count_ = 0; }
  /// Tests the boxes against the G-buffer's depth. Returns the number of the first one's query.
  std::size_t ask(const Camera& camera, const std::vector<ProjectedNode>& nodes, GBuffer& target);
  /// The pixels at which a box shows; waits if need be.
  GLuint pixelsShown(std::size_t query);

 private:
  GlProgram program_{"CellBox.vert.glsl", "CellBox.frag.glsl"};
  GlVertexArray noAttributes_;
  std::vector<GlQuery> queries_;
  std::vector<bool> asked_;
  std::size_t count_ = 0;
};

}  // namespace myriad
