#pragma once

#include "Core/Volume/KernelList.h"
#include "Core/Volume/StackWalk.h"

namespace myriad {

/// Lists the kernels that reach each stack.
class Sweep : public StackWalk {
 public:
  Sweep(const VolumeScene& scene, int segments) : StackWalk(scene, segments) {}

  void start(const PixelRect& window, float from, float to, IsOpen isOpen);
  /// Goes on to the next stack that has a kernel; false if there is none.
  bool advance();
  const KernelList& kernels() const { return inStack_; }

 private:
  float nextFront() const;

  KernelList brick_, opened_, inStack_;
};

}  // namespace myriad
