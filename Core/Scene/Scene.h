#pragma once

#include <vector>

#include "Core/Scene/ColorMap.h"
#include "Core/Scene/NodesInView.h"
#include "Core/Scene/Thinning.h"

namespace myriad {

class OccupancyPyramid;

/// Which occlusion tests run. Cells outside the view are always left out.
struct Culling {
  bool cells = true, glyphs = true;
  bool usesQueries = false;  ///< OpenGL's own, for the cells
};

/// All that a back end needs for one frame.
struct Scene {
  explicit Scene(Camera view) : camera(std::move(view)) {}

  Camera camera;
  std::vector<const GlyphSet*> glyphSets;  ///< none of them empty
  const ColorMap* colors = nullptr;
  float opacity = 1;
  bool hasTranslucentColors = false;
  Culling culling;
  ShadingSettings shading{};
  const OccupancyPyramid* occupancy = nullptr;
  const Thinning* thinning = nullptr;  ///< of the first glyph set
  int coarseness = 1;                  ///< see Core/Cpu/Detail.h
  int samplesAcross = 1;               ///< the camera's pixels along a pixel of the picture
  double tracedReach = 0;              ///< of occlusion by secondary rays, which only the CPU casts

  bool isOpaque() const { return opacity >= 1 && !hasTranslucentColors; }
  bool isTraced() const { return tracedReach > 0 || shading.hasShadows; }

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
      all = all.with(rootInView(camera, *set, camera.viewport()).box.pixels);
    return all;
  }
};

struct FrameStatistics {
  std::uint64_t cellsVisible = 0;
  std::uint64_t glyphsDrawn = 0;  ///< those of the visible cells
  std::uint64_t bytesUploaded = 0;

  void add(const FrameStatistics& more) {
    cellsVisible += more.cellsVisible, glyphsDrawn += more.glyphsDrawn, bytesUploaded += more.bytesUploaded;
  }
};

}  // namespace myriad
