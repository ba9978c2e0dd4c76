#include "Core/Volume/Sweep.h"

namespace myriad {

int Sweep::stackOf(float slice) const {
  constexpr float kLastSlice = 1 << 23;  // floats cannot tell farther slices apart
  return static_cast<int>(
      std::floor(std::max(-kLastSlice, std::min(kLastSlice, slice)) / static_cast<float>(segments_)));
}

void Sweep::start(const PixelRect& window, float from, float to, IsOpen isOpen) {
  window_ = window;
  isOpen_ = std::move(isOpen);
  stack_ = stackOf(from) - 1;
  lastStack_ = stackOf(to);
  waiting_.clear();
  opened_.size = 0;
  const ProjectedNode root = rootInView(scene_.camera, scene_.field.kernels, window);
  if (!root.box.pixels.empty()) wait(root);
}

void Sweep::wait(const ProjectedNode& node) {
  const ProjectedBox& box = node.box;
  const float reach = dot(absolute(scene_.camera.dataToView().rows[2].as<float>()), box.halfSize);
  waiting_.push_back({box.centre.z - reach, box.centre.z + reach, node});
  std::push_heap(waiting_.begin(), waiting_.end());
}

void Sweep::openNodes() {
  const Camera& camera = scene_.camera;
  while (!waiting_.empty() && waiting_.front().front <= back()) {
    std::pop_heap(waiting_.begin(), waiting_.end());
    const WaitingNode next = waiting_.back();
    waiting_.pop_back();
    if (next.back < front() || !isOpen_(next.node.box.pixels)) continue;
    for (const ProjectedNode& child : ChildrenInView(camera, scene_.field.kernels, next.node, window_))
      wait(child);
    if (!next.node.isBrickOf(scene_.field.kernels)) continue;
    brick_.setToBrick(scene_.field, next.node, camera);
    opened_.select(brick_, boxOfRays(camera, window_, front(), next.back), camera, opened_.size);
  }
}

float Sweep::nextFront() const {
  float nearest = waiting_.empty() ? kMiss : waiting_.front().front;
  const float stretch = scene_.camera.settings().stretch;
  for (std::size_t i = 0; i < opened_.size; ++i)
    nearest = std::min(nearest, opened_.z[i] - opened_.radius[i] * stretch);
  return nearest;
}

bool Sweep::advance() {
  while (++stack_ <= lastStack_) {
    opened_.select(opened_, {{-kMiss, -kMiss, front()}, {kMiss, kMiss, kMiss}}, scene_.camera);
    openNodes();
    inStack_.select(opened_, boxOfRays(scene_.camera, window_, front(), back()), scene_.camera);
    if (inStack_.size > 0) return true;
    const float slice = (nextFront() - scene_.volume.firstSlice) / scene_.volume.sliceStep;
    stack_ = std::max(stack_, stackOf(slice - 1) - 1);
  }
  return false;
}

PixelRect Sweep::coveredPixels() const {
  const ViewSettings& view = scene_.camera.settings();
  BasicBox<float> box;
  for (std::size_t i = 0; i < inStack_.size; ++i) {
    const Vec3f centre{inStack_.x[i], inStack_.y[i], 0};
    box.add({centre - inStack_.radius[i] * view.stretch, centre + inStack_.radius[i] * view.stretch});
  }
  if (scene_.camera.perspective()) {
    if (front() <= 0) return window_;
    box = {lower(box.lo / front(), box.lo / back()), upper(box.hi / front(), box.hi / back())};
  }
  const auto pixel = [](float slope, float first, float step) {
    return static_cast<int>(std::max(0.f, std::min(1e6f, (slope - first) / step)));
  };
  return window_.within({pixel(box.lo.x, view.rays.x, view.rays.z), pixel(box.lo.y, view.rays.y, view.rays.w),
                         pixel(box.hi.x, view.rays.x, view.rays.z) + 2,
                         pixel(box.hi.y, view.rays.y, view.rays.w) + 2});
}

}  // namespace myriad
