#include "Core/Sampling/SampleGrid.h"

#include <numeric>

namespace myriad {

Camera SampleGrid::viewOf(const Camera& camera, double minimumSize) const {
  Camera view = camera.cropped(patch).finer(across, shiftX, shiftY);
  view.setMinimumSize(minimumSize, across);
  // Up to a pixel, the minimum only keeps a glyph from vanishing, for which the area of one sample is enough.
  if (passes > 1 && minimumSize > 0 && minimumSize <= 1)
    view.setLeastRadius(static_cast<float>(1 / std::sqrt(kPi * passes)));
  return view;
}

SamplePlan SamplePlan::of(int samples, bool wholePixels) {
  int across = wholePixels ? 1 : 4;
  while (samples % (across * across) != 0) --across;
  return {across, samples / (across * across)};
}

// The shifts are a lattice with a step near the golden ratio: no two share a row or a column.
SampleGrid SamplePlan::gridOf(const PixelRect& patch, int pass) const {
  int step = static_cast<int>(std::lround(0.382 * passes));
  while (std::gcd(step, passes) != 1) ++step;
  const auto centred = [this](int place) { return static_cast<float>((place + 0.5) / passes - 0.5); };
  return {patch, across, centred(pass), centred(pass * step % passes), passes};
}

std::vector<PixelRect> patchesOver(const PixelRect& region, int width, int height) {
  std::vector<PixelRect> patches;
  for (int y = region.bottom; y < region.top; y += height) {
    for (int x = region.left; x < region.right; x += width)
      patches.push_back(region.within({x, y, x + width, y + height}));
  }
  const auto distance = [&](const PixelRect& patch) {
    return std::hypot(patch.left + patch.right - region.left - region.right,
                      patch.bottom + patch.top - region.bottom - region.top);
  };
  std::stable_sort(patches.begin(), patches.end(),
                   [&](const PixelRect& a, const PixelRect& b) { return distance(a) < distance(b); });
  return patches;
}

}  // namespace myriad
