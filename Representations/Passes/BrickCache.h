#pragma once

#include <functional>

#include "Core/Scene/BrickList.h"
#include "Representations/Passes/BrickVertices.h"
#include "Representations/Passes/NodeTable.h"

namespace myriad {

/// Keeps the bricks of one glyph set in one buffer of video memory. Bricks are appended as they are first
/// drawn. When it is full, those in it stay and the rest pass through its end, so a scan that does not fit
/// uploads only the shortfall. It starts afresh once much of what it holds is no longer drawn.
class BrickCache {
 public:
  /// How many of a brick's glyphs to draw.
  using CountOf = std::function<std::uint32_t(const BrickNode&)>;

  /// What `vertices` points to must stay until the frame's last draw.
  void startFrame(BrickVertices vertices, const Camera& camera, std::size_t budgetBytes);
  const GlyphSet& glyphs() const { return *vertices_.glyphs; }
  NodeTable& nodes() { return nodes_; }

  /// Gives the program in use all that Shaders/BrickVertex.glsl needs.
  void bind(const GlState& state, GlProgram& program);
  /// Draws the bricks in order, as points, with a call for each image.
  void draw(GlProgram& program, const BrickList& bricks, const CountOf& countOf);

  /// Uploads some more bricks, if all can be held and the glyphs have lasted a frame.
  void fillAhead();
  bool holdsAll() const { return used_ == glyphs().tree->size(); }
  /// Negative if it is not held.
  GLint firstVertexOf(std::uint32_t node) const { return places_[node].firstVertex; }
  /// Changes when the bricks lose their places.
  std::uint64_t generation() const { return generation_; }
  /// In this frame.
  std::size_t bytesUploaded() const { return uploaded_; }

 private:
  struct Place {
    GLint firstVertex = -1;
    std::uint32_t lastFrame = 0;
  };
  /// Bricks on their way to consecutive vertices.
  struct Upload {
    std::size_t start, end = start;
    std::vector<std::pair<std::uint32_t, std::size_t>> bricks{};  ///< the node, and its first vertex

    GLint add(std::uint32_t node, std::size_t count);
  };

  void allocate(std::size_t budgetBytes);
  void forgetBricks();
  /// Uploads the bricks from `first` on, as far as they fit at once, and returns the end of those.
  std::size_t admit(const BrickList& bricks, std::size_t first);
  void send(const Upload& upload);
  std::size_t vertexBytes() const { return vertices_.wordsEach() * sizeof(std::uint32_t); }
  std::uint32_t countIn(std::uint32_t node) const { return glyphs().tree->nodes()[node].count; }

  BrickVertices vertices_;
  NodeTable nodes_;
  float radiusScale_ = 1;
  std::string contents_;
  GlBuffer buffer_, staging_;
  GlVertexArray attributes_;
  std::size_t bufferBytes_ = 0, uploaded_ = 0;
  std::size_t room_ = 0, keptRoom_ = 0, used_ = 0;  ///< in vertices
  std::size_t drawnOfKept_ = 0;                     ///< in this frame
  bool fellShort_ = false;                          ///< likewise
  std::uint32_t frame_ = 0, nextToFill_ = 0;
  std::uint64_t generation_ = 0;
  std::vector<Place> places_;  ///< by node
  std::vector<GLint> firsts_;
  std::vector<GLsizei> counts_;
};

}  // namespace myriad
