#pragma once

#include "Core/Scene/Camera.h"
#include "Core/Scene/GlyphSet.h"

namespace myriad {

/// Probabilistic occlusion culling (Sharma et al. 2003, section 4). Visibility passes from region to region
/// away from the viewer, lessened by each region's density, and a brick draws about the share of its glyphs
/// that could be seen. A brick's glyphs are stored in a scrambled order, so that share is simply its first
/// ones, and the choice is the same from frame to frame.
class Thinning {
 public:
  /// `caution` multiplies each visibility; less saves more and loses more.
  void update(const GlyphSet& glyphs, const Camera& camera, float caution = 6);

  /// How many of a brick's glyphs to draw. For an inner node, 0 if none.
  std::uint32_t countOf(const BrickNode& node) const;

 private:
  struct Region {
    float filled = 0;        ///< the share of it that bricks cover
    float crossSection = 0;  ///< of its glyphs, for each unit of its volume
  };

  void measure(const GlyphSet& glyphs);
  void spread(const Box& box, double crossSection);
  float transmittance(Vec3i cell, Vec3d towardsEye, const Camera& camera) const;
  Vec3i cellOf(Vec3d position) const;
  std::size_t indexOf(Vec3i cell) const {
    return (static_cast<std::size_t>(cell.z) * size_.y + cell.y) * size_.x + cell.x;
  }

  std::uint64_t serial_ = 0;
  Vec3d corner_;
  double edge_ = 1, areaScale_ = 1;
  Vec3i size_;
  std::vector<Region> regions_;
  std::vector<float> entering_, leaving_;  ///< visibility, by region
  float caution_ = 1;
};

}  // namespace myriad
