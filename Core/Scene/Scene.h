#pragma once

#include <array>
#include <vector>

#include "Core/Scene/Camera.h"
#include "Core/Scene/ColorMap.h"
#include "Core/Scene/GlyphSet.h"
#include "Core/Scene/Thinning.h"

namespace myriad {

class OccupancyPyramid;

/// Which occlusion tests run. Cells outside the view are always left out.
struct Culling {
  bool cells = true, glyphs = true;
};

/// All that a back end needs for one frame.
struct Scene {
  explicit Scene(Camera view) : camera(std::move(view)) {}

  Camera camera;
  std::vector<const GlyphSet*> glyphSets;  ///< none of them empty
  const ColorMap* colors = nullptr;
  float opacity = 1;
  Culling culling;
  ShadingSettings shading{};
  const OccupancyPyramid* occupancy = nullptr;
  const Thinning* thinning = nullptr;  ///< of the first glyph set

  /// How many of a brick's glyphs are drawn. For an inner node, 0 if none.
  std::uint32_t countOf(const GlyphSet& glyphs, const BrickNode& node) const {
    return thinning && &glyphs == glyphSets[0] ? thinning->countOf(node) : node.count;
  }

  /// Shows only the hits inside a box of the data's space; an empty one shows all.
  void limitTo(const Box& box) {
    const Affine viewToData = camera.dataToView().inverse();
    for (int side = 0; side < 6 && !box.empty(); ++side) {
      Plane plane{{}, side % 2 ? box.hi[side / 2] : -box.lo[side / 2]};
      plane.normal[side / 2] = side % 2 ? -1 : 1;
      plane = plane.before(viewToData).normalized();
      shading.region[shading.regionPlaneCount++] = Float4::of(plane.normal, plane.offset);
    }
  }

  /// The part of the viewport that glyphs can cover.
  PixelRect region() const {
    PixelRect all;
    for (const GlyphSet* set : glyphSets)
      all = all.with(camera.project(set->tree->nodes()[0], set->radiusIn(0)).pixels);
    return all.within(camera.viewport());
  }
};

struct FrameStatistics {
  std::uint64_t cellsVisible = 0;
  std::uint64_t glyphsDrawn = 0;  ///< those of the visible cells
  std::uint64_t bytesUploaded = 0;
};

struct ProjectedNode {
  std::uint32_t index = 0;
  ProjectedBox box;
};

/// The children of a node that reach into `window`, nearest first, with their pixels cut to it.
class ChildrenInView {
 public:
  ChildrenInView(const Camera& camera, const GlyphSet& glyphs, const BrickNode& parent,
                 const PixelRect& window) {
    for (std::uint32_t index = parent.firstChild; index < parent.firstChild + parent.childCount; ++index) {
      ProjectedBox box = camera.project(glyphs.tree->nodes()[index], glyphs.radiusIn(index));
      box.pixels = box.pixels.within(window);
      if (box.pixels.empty()) continue;
      int at = count_++;
      for (; at > 0 && camera.distanceKey(children_[at - 1].box) > camera.distanceKey(box); --at) {
        children_[at] = children_[at - 1];
      }
      children_[at] = {index, box};
    }
  }

  const ProjectedNode* begin() const { return children_.data(); }
  const ProjectedNode* end() const { return children_.data() + count_; }

 private:
  std::array<ProjectedNode, 8> children_;
  int count_ = 0;
};

/// The root as `ChildrenInView` would give it; its pixels may be empty.
inline ProjectedNode rootInView(const Camera& camera, const GlyphSet& glyphs, const PixelRect& window) {
  ProjectedNode root{0, camera.project(glyphs.tree->nodes()[0], glyphs.radiusIn(0))};
  root.box.pixels = root.box.pixels.within(window);
  return root;
}

}  // namespace myriad
