#pragma once

#include <memory>
#include <vector>

#include "Core/Bricks/BrickTree.h"
#include "Core/Scene/ImageGrid.h"
#include "Core/Scene/Settings.h"

namespace myriad {

class PagedArray;
class Pins;
class StoreFrame;

/// A glyph's shape within its bounding sphere; Shaders/Shared/Shapes.glsl gives the meaning.
struct GlyphForm {
  Float4 pose, sizes;
};

using TreePointer = std::shared_ptr<const BrickTree>;

/// Where glyphs stand.
struct GlyphPoints {
  TreePointer tree;
  std::shared_ptr<const StoreFrame> stored{};  ///< if the tree's offsets stay on disk
};

/// Glyphs of one shape on the points of a brick tree. The arrays are in slot order.
struct GlyphSet : GlyphPoints {
  int shape = kSphere;
  /// Multiplies all radii, and may change from frame to frame at no cost.
  float scale = 1;
  ImageGrid images;               ///< likewise
  float commonRadius = 1;         ///< serves when `radii` is empty
  float typicalRadius = 1;        ///< the median
  Buffer<float> radii;            ///< of the bounding spheres
  std::vector<float> nodeRadii;   ///< with `radii`: the largest in each node
  Buffer<GlyphForm> forms;        ///< empty for spheres
  Buffer<std::uint32_t> owners;   ///< each glyph's particle, if that is not its point in the tree
  std::uint64_t serial = next();  ///< tells caches that these are other glyphs

  const PagedArray* pagedRadii = nullptr;  ///< if `radii` stay on disk too

  GlyphSet() = default;
  explicit GlyphSet(GlyphPoints points) : GlyphPoints(std::move(points)) {}

  bool empty() const { return !tree || tree->empty(); }
  float radiusIn(std::uint32_t node) const {
    return scale * (radii.empty() ? commonRadius : nodeRadii[node]);
  }
  std::uint32_t particleAt(std::uint32_t slot) const {
    return owners.empty() ? tree->particleAt(slot) : owners[slot];
  }
  /// Makes a brick's offsets and radii readable.
  void pin(const BrickNode& brick, Pins& pins) const;
  /// Holds the glyphs of all images whole.
  Box bounds() const { return empty() ? Box{} : images.cover(tree->nodes()[0].box().grown(radiusIn(0))); }

  /// Derives the other radius members from `radii`, which it drops if they are all the same.
  void summarizeRadii();

 private:
  static std::uint64_t next();
};

}  // namespace myriad
