#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "Core/Scene/Scene.h"
#include "Representations/Passes/GlObjects.h"

namespace myriad {

/// Keeps the bricks of one glyph set in video memory, quantised and coloured, within a budget. Bricks are
/// appended to slabs as they are first drawn, and the slab that was used longest ago is emptied for more.
class BrickCache {
 public:
  struct Place {
    int slab = -1;
    GLint firstVertex = 0;
  };
  using Draw = std::function<void(const ProjectedNode&, const Place&)>;

  /// Forgets all bricks if these are other glyphs or colours than last time.
  void prepare(const GlyphSet& glyphs, const ColorMap& colors, std::size_t budgetBytes);

  /// Calls `draw` for the bricks in order, each while it is resident. Returns the bytes uploaded.
  std::size_t forEach(const std::vector<ProjectedNode>& bricks, const Draw& draw);

  /// Binds vertex attributes that take one glyph a vertex; a brick starts at its `firstVertex`.
  void bindAsPoints(const Place& place);
  /// The same with one glyph an instance, starting at the brick.
  void bindAsInstances(const Place& place);

 private:
  struct Slab {
    GlBuffer buffer;
    GlVertexArray points;
    std::vector<std::uint32_t> bricks;
    std::size_t usedVertices = 0;
    std::uint64_t lastUse = 0;
  };

  void openSlab();
  std::size_t upload(const std::vector<std::uint32_t>& bricks, std::size_t firstVertex);
  void pack(const BrickNode& brick, std::uint32_t* words) const;
  void setAttributes(std::size_t firstVertex, GLuint divisor) const;
  std::size_t slabVertices() const;

  const GlyphSet* glyphs_ = nullptr;
  const ColorMap* colors_ = nullptr;
  std::uint64_t glyphSerial_ = 0, colorSerial_ = 0, clock_ = 0;
  std::size_t mostSlabs_ = 0;
  int positionWords_ = 0, vertexWords_ = 0;
  std::vector<Place> places_;  ///< by node
  std::vector<Slab> slabs_;
  int openSlab_ = -1;
  GlVertexArray instances_;
  Buffer<std::uint32_t> staging_;
};

}  // namespace myriad
