#pragma once

#include <array>

#include "Representations/Passes/GlObjects.h"

namespace myriad {

/// Decides how many stacks of slices a frame draws. Occlusion queries count the rays that are left near the
/// end of one frame, and give the limit for the next, so the GPU is not waited for (Falk et al. 2010, section
/// 3.4). A complete frame also asks at the limit, and goes on for as long as any ray does.
class StackLimit {
 public:
  void startFrame(bool complete);

  /// Call before each stack; `drawRays` draws the rays that reach it. False if the frame ends here.
  template <class DrawRays>
  bool allowsNext(DrawRays drawRays) {
    if (isProbed(limit_ - drawn_)) {
      Probe& probe = probes_[issued_++];
      probe.stack = drawn_;
      const SampleCount count(GL_SAMPLES_PASSED, probe.query);
      drawRays();
    }
    cutShort_ = complete_ ? drawn_ == limit_ && !extend() : drawn_ == limit_ + kSlack;
    drawn_ += !cutShort_;
    return !cutShort_;
  }

  int drawn() const { return drawn_; }

 private:
  struct Probe {
    GlQuery query;
    int stack = 0;
  };
  /// How many stacks before the limit the rays are counted.
  static constexpr std::array<int, 6> kLeads{50, 20, 5, 2, 1, 0};
  static constexpr int kGrowth = 25;
  /// A moving camera may need this many more stacks than the frame before.
  static constexpr int kSlack = 8;

  static bool isProbed(int lead) { return std::find(kLeads.begin(), kLeads.end(), lead) != kLeads.end(); }
  /// The index of the first probe that found no ray, or the number of probes.
  std::size_t firstEmptyProbe();
  bool extend();

  std::array<Probe, kLeads.size()> probes_;
  std::size_t issued_ = 0;
  int limit_ = 0, drawn_ = 0;
  bool complete_ = true, cutShort_ = false;
};

/// The render targets of a stack, as layers of one texture. They form a ring that is one longer than a stack,
/// so that a stack's last slice is still there for the next. A second ring may hold tints.
class SliceRing {
 public:
  static constexpr int kTargets = 4;

  void allocate(const PixelRect& viewport, bool withTints);
  /// Draws into the next stack's layers from now on, and empties them inside the scissor box.
  void startStack(GlTexture& depth);

  GLuint texture() { return texture_.name(); }
  int targetCount() const { return kTargets * rings_; }
  /// The layer of the stack before's last slice.
  int carriedLayer() const { return carried_; }

 private:
  static constexpr int kLength = kTargets + 1;

  GlObject<GlKind::Texture> texture_;
  GlObject<GlKind::Framebuffer> framebuffer_;
  int width_ = 0, height_ = 0, rings_ = 0, carried_ = 0;
  bool isChecked_ = false;
};

}  // namespace myriad
