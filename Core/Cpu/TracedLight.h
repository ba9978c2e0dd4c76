#pragma once

#include "Core/Cpu/Tracer.h"

namespace myriad {

/// The light that secondary rays find at a point, each as a share of what an open place gets.
struct Exposure {
  float ambient = 1, key = 1;
};

/// Traces occlusion and shadows for one row of pixels. The samples that a glyph has in a pixel share one
/// bundle of rays, from their mean.
class TracedLight {
 public:
  explicit TracedLight(const Scene& scene);

  /// Forgets the last row. `left` and `right` are in samples.
  void start(int left, int right);
  /// Returns the number of the sample's bundle.
  std::uint32_t add(int x, int y, float depth, std::uint32_t surface, std::uint32_t glyph);
  void trace();
  const Exposure& operator[](std::uint32_t bundle) const { return points_[bundle].exposure; }

 private:
  static constexpr std::uint32_t kNone = ~0u;

  /// Sums, in samples and view space.
  struct Point {
    std::uint32_t glyph, next;  ///< in its pixel
    int count = 0;
    Vec3d place{};
    Vec3f normal{};
    Exposure exposure{};
  };

  float keyLightAt(Vec3d origin, Vec3f normal, Pins& pins);

  const Scene& scene_;
  const Affine viewToData_;
  const RayFan &sphere_, &disc_;
  RayFan towardsLight_;
  Vec3f lightAxis_;
  int firstPixel_ = 0;
  std::vector<std::uint32_t> heads_;  ///< by pixel
  std::vector<Point> points_;
};

}  // namespace myriad
