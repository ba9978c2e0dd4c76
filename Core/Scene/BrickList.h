#pragma once

#include "Core/Scene/Scene.h"

namespace myriad {

/// A brick in one periodic image.
struct PlacedBrick {
  std::uint32_t image = 0, node = 0;

  static PlacedBrick of(const GlyphSet& glyphs, const ProjectedNode& brick) {
    return {glyphs.images.numberOf(brick.images.first), brick.index};
  }
  bool operator<(const PlacedBrick& other) const {
    return image != other.image ? image < other.image : node < other.node;
  }
  bool operator==(const PlacedBrick& other) const { return image == other.image && node == other.node; }
};

/// Sorted, so that equal depths fall the same way whatever has been culled.
using BrickList = std::vector<PlacedBrick>;

inline void putInOrder(BrickList& bricks) {
  std::sort(bricks.begin(), bricks.end());
  bricks.erase(std::unique(bricks.begin(), bricks.end()), bricks.end());
}

/// Calls `visit` for the nodes at which a walk from `node` ends: bricks, and where `opens` is false.
template <class Opens, class Visit>
void walkInView(const Scene& scene, const GlyphSet& glyphs, const ProjectedNode& node,
                const PixelRect& window, const Opens& opens, const Visit& visit) {
  if (node.box.pixels.empty() || scene.countOf(glyphs, glyphs.tree->nodes()[node.index]) == 0) return;
  if (node.isBrickOf(glyphs) || !opens(node)) return visit(node);
  for (const ProjectedNode& child : ChildrenInView(scene.camera, glyphs, node, window))
    walkInView(scene, glyphs, child, window, opens, visit);
}

inline BrickList bricksInView(const Scene& scene, const GlyphSet& glyphs, const PixelRect& window) {
  BrickList bricks;
  walkInView(
      scene, glyphs, rootInView(scene.camera, glyphs, window), window,
      [](const ProjectedNode&) { return true; },
      [&](const ProjectedNode& brick) { bricks.push_back(PlacedBrick::of(glyphs, brick)); });
  putInOrder(bricks);
  return bricks;
}

}  // namespace myriad
