#include "Core/Volume/BrickSweep.h"

#include "Core/Store/Pager.h"

namespace myriad {

BrickSweep::BrickSweep(const VolumeScene& scene, int segments) : StackWalk(scene, segments) {
  // One stack early, since each takes its first slice from the one before.
  start(scene.region, scene.nearestSlice - static_cast<float>(segments), scene.farthestSlice,
        [](const PixelRect&) { return true; });
}

// A brick of few and small kernels is mostly empty, so each of them gets a span of its own.
void BrickSweep::open(const Span& brick) {
  constexpr float kLeastPerStack = 16;
  const GlyphSet& kernels = scene_.field.kernels;
  const BrickNode& node = kernels.tree->nodes()[brick.node.index];
  const float reached = 2 * kernels.radiusIn(brick.node.index) * scene_.camera.stretch() + (back() - front());
  if (static_cast<float>(node.count) * reached >= kLeastPerStack * (brick.back - brick.front))
    return opened_.push_back(brick);
  Pins pins;
  kernels.pin(node, pins);
  ProjectedNode one = brick.node;
  for (std::uint32_t i = 0; i < node.count; ++i) {
    const Vec3d centre = kernels.tree->position(node, i) + kernels.images.shiftOf(one.images.first);
    one.box = scene_.camera.project(Box{centre, centre}, scene_.field.radiusAt(node.first + i));
    one.box.pixels = one.box.pixels.within(window_);
    if (!one.box.pixels.empty()) opened_.push_back(spanOf(one));
  }
}

bool BrickSweep::advance() {
  while (nextStack()) {
    while (const std::optional<Span> brick = nextBrick()) open(*brick);
    const auto isPassed = [&](const Span& span) { return span.back < front(); };
    opened_.erase(std::remove_if(opened_.begin(), opened_.end(), isPassed), opened_.end());
    bricks_.clear();
    pixels_ = {};
    float nearest = kMiss;
    for (const Span& span : opened_) {
      nearest = std::min(nearest, span.front);
      if (span.front > back()) continue;
      bricks_.push_back(PlacedBrick::of(scene_.field.kernels, span.node));
      pixels_ = pixels_.with(span.node.box.pixels);
    }
    putInOrder(bricks_);
    if (!bricks_.empty()) return true;
    skipTo(nearest);
  }
  return false;
}

}  // namespace myriad
