#pragma once

#include <functional>

#include "Core/Scene/NodesInView.h"
#include "Core/Volume/VolumeScene.h"

namespace myriad {

/// Goes through the stacks of slices behind a window, front to back. It opens a node of the brick tree only
/// when it gets there.
class StackWalk {
 public:
  /// Whether any ray of these pixels is still going.
  using IsOpen = std::function<bool(const PixelRect&)>;

  int firstSlice() const { return stack_ * segments_; }
  float front() const { return scene_.depthOfSlice(firstSlice()); }
  float back() const { return scene_.depthOfSlice(firstSlice() + segments_); }

 protected:
  /// A node, and the depths between which its kernels lie.
  struct Span {
    float front, back;
    ProjectedNode node;
    bool operator<(const Span& other) const { return front > other.front; }
  };

  /// Neighbouring stacks share a slice, so one of `segments` has a slice more.
  StackWalk(const VolumeScene& scene, int segments) : scene_(scene), segments_(segments) {}

  /// For the stacks from slice `from` to slice `to`.
  void start(const PixelRect& window, float from, float to, IsOpen isOpen);
  bool nextStack() { return ++stack_ <= lastStack_; }
  /// Each brick that this stack is the first to reach, in turn.
  std::optional<Span> nextBrick();
  /// Jumps over the stacks in front of a depth, but over no node that is still closed.
  void skipTo(float depth);
  Span spanOf(const ProjectedNode& node) const;

  const VolumeScene& scene_;
  PixelRect window_;

 private:
  int stackOf(float slice) const;
  void wait(const ProjectedNode& node);

  int segments_, stack_ = 0, lastStack_ = 0;
  IsOpen isOpen_;
  std::vector<Span> waiting_;  ///< a heap, with the nearest on top
};

}  // namespace myriad
