#include "Core/Cpu/Detail.h"

namespace myriad {

Scene coarsened(const Scene& scene, int coarseness, double minimumSize) {
  Scene coarse = scene;
  coarse.camera = scene.camera.coarser(coarseness);
  coarse.camera.setMinimumSize(minimumSize / coarseness);
  coarse.coarseness = coarseness;
  return coarse;
}

std::uint32_t sampleCount(const Scene& scene, const GlyphSet& glyphs, const ProjectedNode& brick,
                          std::uint32_t count) {
  if (!scene.camera.settings().keepsOwnPixel) return count;
  const float radius = scene.camera.radiusInPixels(glyphs.radiusIn(brick.index), brick.box.centre.z);
  const float share = std::max(static_cast<float>(kPi) * radius * radius,
                               1.f / static_cast<float>(scene.coarseness * scene.coarseness));
  return share < 1 ? static_cast<std::uint32_t>(std::ceil(share * static_cast<float>(count))) : count;
}

std::vector<float> coarseDepths(const float* depths, const PixelRect& viewport, const Scene& coarse) {
  const PixelRect& pixels = coarse.camera.viewport();
  const auto middle = [&](int pixel, int size) {
    return std::min(pixel * coarse.coarseness + coarse.coarseness / 2, size - 1);
  };
  std::vector<float> result;
  for (int y = 0; y < pixels.top; ++y) {
    for (int x = 0; x < pixels.right; ++x)
      result.push_back(depths[static_cast<std::size_t>(middle(y, viewport.top)) * viewport.right +
                              middle(x, viewport.right)]);
  }
  return result;
}

void enlarge(const Image& coarse, int coarseness, const PixelRect& viewport, Image& full) {
  const PixelRect& from = coarse.region;
  full.resize(viewport.within(
      {from.left * coarseness, from.bottom * coarseness, from.right * coarseness, from.top * coarseness}));
  const PixelRect to = full.region;
  if (to.empty()) return;
  const PixelRect& shown = coarse.covered;
  full.covered = to.within(
      {shown.left * coarseness, shown.bottom * coarseness, shown.right * coarseness, shown.top * coarseness});
  std::vector<int> columns(to.width());
  for (int x = 0; x < to.width(); ++x) columns[x] = x / coarseness;
#pragma omp parallel for
  for (int y = to.bottom; y < to.top; ++y) {
    const std::size_t source = coarse.indexOf(from.left, y / coarseness), target = full.indexOf(to.left, y);
    for (std::size_t x = 0; x < columns.size(); ++x) {
      full.color[target + x] = coarse.color[source + columns[x]];
      full.depth[target + x] = coarse.depth[source + columns[x]];
    }
  }
}

int DetailControl::coarsenessAt(double rate) const {
  constexpr double kShare = 0.4;  // of a frame's time; the view has more to draw, and to deliver
  if (rate < 1) return 1;
  double expected = seconds_[1];
  int coarseness = 1;
  while (expected * rate > kShare && coarseness < kCoarsest) {
    ++coarseness;
    expected = seconds_[coarseness] > 0 ? seconds_[coarseness] : seconds_[1] / (coarseness * coarseness);
  }
  return coarseness;
}

void DetailControl::note(int coarseness, double seconds) {
  // The finer levels have become faster or slower alike, and an exact frame starts afresh.
  const double change = seconds_[coarseness] > 0 ? seconds / seconds_[coarseness] : 1;
  for (double& known : seconds_) known *= coarseness > 1 ? change : 0;
  seconds_[coarseness] = seconds;
}

}  // namespace myriad
