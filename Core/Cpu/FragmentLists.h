#pragma once

#include "Core/Cpu/Renderer.h"

namespace myriad {

/// Collects the translucent surfaces of a tile's pixels, then sorts, shades and blends them. Once a pixel's
/// surfaces let no light through, their depth closes it, so culling goes on working.
class FragmentLists : public FragmentSink {
 public:
  FragmentLists(const Scene& scene, const float* sceneDepth);

  void start(Tile& tile);
  void add(const Fragments& fragments, Tile& tile) override;
  void resolve(const Tile& tile, std::vector<Image>& layers);
  /// The most surfaces that any pixel has had.
  std::size_t deepestList() const { return deepest_; }

 private:
  struct Fragment {
    float depth;
    std::uint32_t pixel, surface, glyph;
    Rgba color;
  };

  void closeAtSceneDepth(Tile& tile) const;
  void sortByPixel();
  void keepWhatShows(const Tile& tile, int x, int y);
  void blend(std::size_t first, std::size_t end, std::size_t pixel, std::vector<Image>& layers) const;
  float opacityOf(Rgba color) const { return alphaOf(color) * scene_->opacity; }

  const Scene* scene_;
  const float* sceneDepth_;
  std::vector<Fragment> fragments_, sorted_;
  std::vector<float> transmittance_, farthest_;  ///< by pixel
  std::vector<std::uint32_t> ends_;              ///< of each pixel's part of `sorted_`
  std::size_t deepest_ = 0;

  /// The fragments that show in one row, as shading wants them.
  struct {
    std::vector<float> x, y, depth, windowDepth;
    std::vector<std::uint32_t> surface, color;
    std::size_t count = 0;
  } row_;
};

}  // namespace myriad
