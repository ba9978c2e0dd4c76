#pragma once

#include <string>

#include "Core/Scene/GlyphSet.h"
#include "Representations/Passes/GlProgram.h"
#include "Representations/Passes/GlState.h"

namespace myriad {

/// The nodes of a glyph set's tree in a texture, for Shaders/Nodes.glsl. A corner is the sum of two floats,
/// so that a shader can subtract a point near the eye without losing digits.
class NodeTable {
 public:
  static constexpr int kNodesPerRow = 2048, kTextureSlot = 2;

  void update(const GlyphSet& glyphs, const Camera& camera);

  /// For the program in use, and the original image.
  void bind(const GlState& state, GlProgram& program);
  void moveToImage(GlProgram& program, Vec3d shift) const;
  /// A point of the data as the shaders measure it.
  Vec3f fromPivot(Vec3d point) const;

 private:
  void upload(const GlyphSet& glyphs);

  GlTexture texture_;
  std::string contents_;
  Vec3d anchor_, pivot_;
  float pivotDepth_ = 0;
  double perUnit_ = 1;
};

}  // namespace myriad
