#include "Core/Volume/Sweep.h"

namespace myriad {

void Sweep::start(const PixelRect& window, float from, float to, IsOpen isOpen) {
  StackWalk::start(window, from, to, std::move(isOpen));
  opened_.size = 0;
}

float Sweep::nextFront() const {
  float nearest = kMiss;
  const float stretch = scene_.camera.settings().stretch;
  for (std::size_t i = 0; i < opened_.size; ++i)
    nearest = std::min(nearest, opened_.z[i] - opened_.radius[i] * stretch);
  return nearest;
}

bool Sweep::advance() {
  const Camera& camera = scene_.camera;
  while (nextStack()) {
    opened_.select(opened_, {{-kMiss, -kMiss, front()}, {kMiss, kMiss, kMiss}}, camera);
    while (const std::optional<Span> brick = nextBrick()) {
      brick_.setToBrick(scene_.field, brick->node, camera);
      opened_.select(brick_, boxOfRays(camera, window_, front(), brick->back), camera, opened_.size);
    }
    inStack_.select(opened_, boxOfRays(camera, window_, front(), back()), camera);
    if (inStack_.size > 0) return true;
    skipTo(nextFront());
  }
  return false;
}

}  // namespace myriad
