#pragma once

#include "Core/Scene/Camera.h"
#include "Core/Scene/ColorMap.h"
#include "Core/Scene/GlyphSet.h"

namespace myriad {

/// Glyphs as triangles, or as points, for programs that cannot cast rays at them.
struct Mesh {
  /// More glyphs would make a file that few viewers open.
  static constexpr std::size_t kMostSolids = 20'000, kMostPoints = 5'000'000;

  std::vector<Vec3f> positions, normals;
  std::vector<Rgba> colors;
  std::vector<std::int64_t> triangles;  ///< three vertices each; none if the mesh is points
  std::size_t stride = 1;               ///< one particle in so many is a point

  /// The first set is the particles, and any other their bonds. Glyphs whose centres `planes` cut away are
  /// left out.
  static Mesh of(const std::vector<const GlyphSet*>& sets, const ColorMap& colors,
                 const std::vector<Plane>& planes);
};

}  // namespace myriad
