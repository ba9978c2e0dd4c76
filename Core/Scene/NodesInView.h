#pragma once

#include <array>

#include "Core/Scene/Camera.h"
#include "Core/Scene/GlyphSet.h"

namespace myriad {

/// A node of a glyph set's tree in one periodic image, or its root in a block of several.
struct ProjectedNode {
  std::uint32_t index = 0;
  ImageRange images;
  ProjectedBox box;

  bool isBrickOf(const GlyphSet& glyphs) const {
    return glyphs.tree->nodes()[index].isBrick() && images.isOne();
  }
  BrickFrame frameIn(const Camera& camera, const GlyphSet& glyphs) const {
    return camera.frameOf(glyphs.tree->nodes()[index], glyphs.tree->quantization(),
                          glyphs.images.shiftOf(images.first));
  }
};

/// The root in a block of images, with its pixels cut to `window`; they may be empty.
inline ProjectedNode rootInView(const Camera& camera, const GlyphSet& glyphs, const PixelRect& window,
                                const ImageRange& images) {
  const BrickNode& data = glyphs.tree->nodes()[0];
  ProjectedNode root{0, images,
                     images.isOne()
                         ? camera.project(data, glyphs.radiusIn(0), glyphs.images.shiftOf(images.first))
                         : camera.project(glyphs.images.cover(data.box(), images), glyphs.radiusIn(0))};
  root.box.pixels = root.box.pixels.within(window);
  return root;
}

inline ProjectedNode rootInView(const Camera& camera, const GlyphSet& glyphs, const PixelRect& window) {
  return rootInView(camera, glyphs, window, glyphs.images.all());
}

/// The children of a node that reach into `window`, nearest first, with their pixels cut to it.
class ChildrenInView {
 public:
  ChildrenInView(const Camera& camera, const GlyphSet& glyphs, const ProjectedNode& parent,
                 const PixelRect& window) {
    if (!parent.images.isOne()) {
      parent.images.forEachPart(
          [&](const ImageRange& part) { add(camera, rootInView(camera, glyphs, window, part)); });
      return;
    }
    const std::vector<BrickNode>& nodes = glyphs.tree->nodes();
    const Vec3d shift = glyphs.images.shiftOf(parent.images.first);
    const std::uint32_t first = nodes[parent.index].firstChild, end = first + nodes[parent.index].childCount;
    for (std::uint32_t index = first; index < end; ++index) {
      ProjectedNode child{index, parent.images, camera.project(nodes[index], glyphs.radiusIn(index), shift)};
      child.box.pixels = child.box.pixels.within(window);
      add(camera, child);
    }
  }

  const ProjectedNode* begin() const { return children_.data(); }
  const ProjectedNode* end() const { return children_.data() + count_; }

 private:
  void add(const Camera& camera, const ProjectedNode& child) {
    if (child.box.pixels.empty()) return;
    int at = count_++;
    for (; at > 0 && camera.distanceKey(children_[at - 1].box) > camera.distanceKey(child.box); --at)
      children_[at] = children_[at - 1];
    children_[at] = child;
  }

  std::array<ProjectedNode, 8> children_;
  int count_ = 0;
};

}  // namespace myriad
