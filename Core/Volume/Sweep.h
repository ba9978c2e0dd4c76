#pragma once

#include <functional>

#include "Core/Volume/KernelList.h"
#include "Core/Volume/VolumeScene.h"

namespace myriad {

/// Goes through the stacks of slices behind a window, front to back, and lists the kernels that reach each.
/// It opens a node of the brick tree only when it gets there, and jumps over stacks without a kernel.
class Sweep {
 public:
  /// Whether any ray of these pixels is still going.
  using IsOpen = std::function<bool(const PixelRect&)>;

  /// Neighbouring stacks share a slice, so one of `segments` has a slice more.
  Sweep(const VolumeScene& scene, int segments) : scene_(scene), segments_(segments) {}

  /// For the stacks from slice `from` to slice `to`.
  void start(const PixelRect& window, float from, float to, IsOpen isOpen);
  /// Goes on to the next stack that has a kernel; false if there is none.
  bool advance();

  int firstSlice() const { return stack_ * segments_; }
  float front() const { return scene_.depthOfSlice(firstSlice()); }
  float back() const { return scene_.depthOfSlice(firstSlice() + segments_); }
  const KernelList& kernels() const { return inStack_; }
  /// Holds the pixels that the stack's kernels cover.
  PixelRect coveredPixels() const;

 private:
  struct WaitingNode {
    float front, back;
    ProjectedNode node;
    bool operator<(const WaitingNode& other) const { return front > other.front; }
  };

  int stackOf(float slice) const;
  void wait(const ProjectedNode& node);
  void openNodes();
  float nextFront() const;

  const VolumeScene& scene_;
  int segments_, stack_ = 0, lastStack_ = 0;
  PixelRect window_;
  IsOpen isOpen_;
  std::vector<WaitingNode> waiting_;  ///< a heap, with the nearest on top
  KernelList brick_, opened_, inStack_;
};

}  // namespace myriad
