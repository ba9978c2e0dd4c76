#include "Core/Cpu/SpherePlan.h"

namespace myriad {

std::optional<SpherePlan> SpherePlan::of(const BrickDraw& draw, const Tile& tile) {
  const Camera& camera = *draw.camera;
  const ProjectedBox& box = draw.brick->box;
  const ViewSettings& view = camera.settings();
  const float reach = length(box.halfSize) * camera.stretch();
  const float back = 2 * box.centre.z - box.front;
  if (draw.glyphs->shape != kSphere || !view.keepsShapes || box.front <= view.nearDepth ||
      back >= view.farDepth)
    return std::nullopt;
  // Off the view's axis, a sphere's outline is longer.
  const float slope =
      view.perspective * (std::max(std::abs(box.centre.x), std::abs(box.centre.y)) + reach) / box.front;
  const float widest = 2 * camera.radiusInPixels(draw.glyphs->radiusIn(draw.brick->index), box.front) *
                       std::sqrt(1 + slope * slope) * std::max(1.f, view.rays.w / view.rays.z);
  if (!(widest < kLargestWindow - 0.1f)) return std::nullopt;
  const int window = static_cast<int>(1.002f * widest + 1.01f);

  // A key holds the depths within a factor of two, and all of the brick's pixels are cleared and read.
  const bool isShallow = back < 1.9f * box.front;
  const float side = 2 * reach / camera.pixelSize(box.front);
  const auto pixelsPerGlyph = static_cast<float>(window > kLargestSideBySide ? 200 : 6 * window * window);
  const bool usesKeys =
      !tile.sink && isShallow && side * side < pixelsPerGlyph * static_cast<float>(draw.count);
  if (!usesKeys && window > kLargestSideBySide) return std::nullopt;
  return SpherePlan{window, usesKeys};
}

}  // namespace myriad
