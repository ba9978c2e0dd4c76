#pragma once

#include "Core/Cpu/Renderer.h"
#include "Core/Cpu/TracedLight.h"

namespace myriad {

/// Collects the translucent surfaces of a tile's pixels, then sorts, shades and blends them. Once a pixel's
/// surfaces let no light through, their depth closes it, so culling goes on working.
class FragmentLists : public FragmentSink {
 public:
  FragmentLists(const Scene& scene, const float* sceneDepth);
  /// One for each thread.
  static std::vector<FragmentLists> forThreads(const Scene& scene, const float* sceneDepth);

  void start(Tile& tile);
  void add(const Fragments& fragments, Tile& tile) override;
  void resolve(const Tile& tile, std::vector<Image>& layers);
  /// The most surfaces that any pixel has had.
  std::size_t deepestList() const { return deepest_; }

 private:
  struct Fragment {
    float depth;
    std::uint32_t pixel, surface, glyph;
  };

  void closeAtSceneDepth(Tile& tile) const;
  void sortByPixel();
  /// Leaves a pixel's fragments in `order_` from the front, with gaps. Of equal depths, as in peeling, one
  /// stays.
  void putInOrder(std::uint32_t first, std::uint32_t count);
  void colorsOf(Rgba* glyphs, std::size_t count) const;
  void keepWhatShows(const Tile& tile, int x, int y);
  void resolveRows(const Tile& tile, const PixelRect& rows, std::vector<Image>& layers);
  void traceLight(const PixelRect& rows);
  void blend(std::size_t first, std::size_t end, std::size_t pixel, std::vector<Image>& layers) const;
  float opacityOf(Rgba color) const { return static_cast<float>(color >> 24) * opacityPerAlpha_; }

  const Scene* scene_;
  const float* sceneDepth_;
  float opacityPerAlpha_;
  Buffer<Fragment> fragments_;
  std::size_t count_ = 0;
  Buffer<float> sortedDepths_;
  Buffer<std::uint32_t> sorted_, order_;         ///< indices of fragments
  std::vector<float> transmittance_, farthest_;  ///< by pixel
  std::vector<std::uint32_t> ends_;              ///< of each pixel's part of `sorted_`
  std::size_t deepest_ = 0;
  std::unique_ptr<TracedLight> light_;

  /// The fragments that show in one row, or in those of a row of traced pixels, as shading wants them.
  struct {
    std::vector<float> x, y, depth, windowDepth, ambient, key;
    std::vector<std::uint32_t> surface, color, glyph;
    std::vector<std::size_t> starts;  ///< by pixel
    std::size_t count = 0;
  } row_;
};

}  // namespace myriad
