#include "Core/Volume/StackWalk.h"

namespace myriad {

int StackWalk::stackOf(float slice) const {
  constexpr float kLastSlice = 1 << 23;  // floats cannot tell farther slices apart
  return static_cast<int>(
      std::floor(std::max(-kLastSlice, std::min(kLastSlice, slice)) / static_cast<float>(segments_)));
}

void StackWalk::start(const PixelRect& window, float from, float to, IsOpen isOpen) {
  window_ = window;
  isOpen_ = std::move(isOpen);
  stack_ = stackOf(from) - 1;
  lastStack_ = stackOf(to);
  waiting_.clear();
  const ProjectedNode root = rootInView(scene_.camera, scene_.field.kernels, window);
  if (!root.box.pixels.empty()) wait(root);
}

StackWalk::Span StackWalk::spanOf(const ProjectedNode& node) const {
  const float reach = dot(absolute(scene_.camera.dataToView().rows[2].as<float>()), node.box.halfSize);
  return {node.box.centre.z - reach, node.box.centre.z + reach, node};
}

void StackWalk::wait(const ProjectedNode& node) {
  waiting_.push_back(spanOf(node));
  std::push_heap(waiting_.begin(), waiting_.end());
}

std::optional<StackWalk::Span> StackWalk::nextBrick() {
  while (!waiting_.empty() && waiting_.front().front <= back()) {
    std::pop_heap(waiting_.begin(), waiting_.end());
    const Span next = waiting_.back();
    waiting_.pop_back();
    if (next.back < front() || !isOpen_(next.node.box.pixels)) continue;
    if (next.node.isBrickOf(scene_.field.kernels)) return next;
    for (const ProjectedNode& child : ChildrenInView(scene_.camera, scene_.field.kernels, next.node, window_))
      wait(child);
  }
  return std::nullopt;
}

void StackWalk::skipTo(float depth) {
  if (!waiting_.empty()) depth = std::min(depth, waiting_.front().front);
  stack_ = std::max(stack_, stackOf((depth - scene_.volume.firstSlice) / scene_.volume.sliceStep - 1) - 1);
}

}  // namespace myriad
