#include "Core/Cpu/Shade.h"

#include "Core/Scene/OccupancyPyramid.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Cpu/Shade.cxx"
#include <hwy/foreach_target.h>

#include "Core/Cpu/Occlusion-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

Real byteOf(Bits word, int byte) { return toReal((word >> 8 * byte) & 255u); }

class Shader {
 public:
  Shader(const Scene& scene, const ShadingRun& run)
      : view(scene.camera.settings()), shading(scene.shading), occlusion_(scene), run_(run) {
    sharesCones_ = kLanes > 1 && shading.occlusionMode == kConeOcclusion && scene.samplesAcross % 4 == 0 &&
                   !run.x && run.left % 2 == 0;
  }

  // Each step has a loop of its own, whose short rounds a processor can overlap.
  void shadeRun() {
    for (int first = 0; first < run_.count; first += kAtOnce * kLanes) {
      findSpots(first, std::min(run_.count, first + kAtOnce * kLanes));
      sharesCones_ ? dimSpotsInPairs() : dimSpots();
      lightSpots();
    }
  }

 private:
  const ViewSettings& view;
  const ShadingSettings& shading;
#include "Shaders/Shared/Rays.glsl"
#include "Shaders/Shared/Surface.glsl"
  // The order matters.
#include "Shaders/Shared/Lighting.glsl"
#include "Shaders/Shared/Shading.glsl"

  Flag isCoveredAt(int at) const {
    return load(run_.depth + at) < kMiss && laneIndex() < static_cast<float>(run_.count - at);
  }

  HWY_NOINLINE HWY_FLATTEN void findSpots(int first, int end) {
    count_ = 0;
    for (at_ = first; at_ < end; at_ += kLanes) {
      const Flag covered = isCoveredAt(at_);
      if (!anyLane(covered)) {
        store(Real(kNoWindowDepth), run_.windowDepth + at_);
        continue;
      }
      const Real x = run_.x ? load(run_.x + at_) : laneIndex() + static_cast<float>(run_.left + at_);
      const Real y = run_.x ? load(run_.y + at_) : Real(static_cast<float>(run_.row));
      spots_[count_] = spotAt(x, y, pick(covered, load(run_.depth + at_), view.farDepth),
                              pickBits(covered, load(run_.surface + at_), packRadius(1000.f)));
      places_[count_++] = at_;
    }
  }

  HWY_NOINLINE HWY_FLATTEN void dimSpots() {
    if (shading.occlusionMode == kNoOcclusion) return;
    for (int i = 0; i < count_; ++i) {
      Spot& spot = spots_[i];
      spot.dimming = spot.dimming * (shading.occlusionMode == kTracedOcclusion
                                         ? occlusion_.dimmingBy(load(run_.ambient + places_[i]))
                                         : occlusion_.at(spot.position, spot.normal, spot.radius));
    }
  }

  /// Of each two samples side by side in a pixel, one casts the cones for both. The choice alternates by row,
  /// and two vectors of samples make one of cones.
  HWY_NOINLINE HWY_FLATTEN void dimSpotsInPairs() {
#if HWY_TARGET != HWY_SCALAR
    const auto beside = [](Real value) HWY_ATTR { return Real(hn::Reverse2(FloatTag(), value.lanes)); };
    const Real preference = run_.row % 2 ? hn::OddEven(Real(1.f).lanes, Real(0.f).lanes)
                                         : hn::OddEven(Real(0.f).lanes, Real(1.f).lanes);
    const auto casts = [&](int spot) HWY_ATTR {
      const Real rank = pick(isCoveredAt(places_[spot]), preference + 2.f, preference);
      return rank > beside(rank);
    };
    for (int i = 0; i < count_; i += 2) {
      const int next = std::min(i + 1, count_ - 1);
      const Flag first = casts(i), second = casts(next);
      const auto join = [&](const Real3& a, const Real3& b) HWY_ATTR {
        const auto lanes = [&](Real p, Real q) HWY_ATTR {
          return Real(hn::OddEven(pick(second, q, beside(q)).lanes, pick(first, p, beside(p)).lanes));
        };
        return Real3(lanes(a.x, b.x), lanes(a.y, b.y), lanes(a.z, b.z));
      };
      const Real both = occlusion_.at(join(spots_[i].position, spots_[next].position),
                                      join(spots_[i].normal, spots_[next].normal), 0.f);
      spots_[i].dimming = spots_[i].dimming * Real(hn::DupEven(both.lanes));
      if (next > i) spots_[next].dimming = spots_[next].dimming * Real(hn::DupOdd(both.lanes));
    }
#endif
  }

  HWY_NOINLINE HWY_FLATTEN void lightSpots() {
    for (int i = 0; i < count_; ++i) {
      const Spot& spot = spots_[i];
      const int at = places_[i];
      const Bits given = load(run_.color + at);
      const Real3 own = Real3(byteOf(given, 0), byteOf(given, 1), byteOf(given, 2)) * (1.f / 255);
      const Real3 color =
          litColor(spot, load(run_.surface + at), own, run_.key ? load(run_.key + at) : 1.f) * spot.dimming;
      const Flag covered = isCoveredAt(at), shown = covered && isInRegion(spot.position);
      const Bits alpha = pickBits(shown, given & 0xff000000u, 0u);
      store(toByte(color.x) | toByte(color.y) << 8 | toByte(color.z) << 16 | alpha, run_.color + at);
      // A fragment keeps its depth even when it is not shown, since it may be the first of a merged layer.
      store(pick(run_.x ? covered : shown, clamp(windowDepthOf(spot.position), 0.f, 1.f), kNoWindowDepth),
            run_.windowDepth + at);
    }
  }

  Real depthBeside(int dx, int dy) const {
    // A lone fragment is level with itself all round, which shows no outline.
    return load(run_.depth + at_ + (run_.x ? 0 : dy * Tile::kStride + dx));
  }

  Occlusion occlusion_;
  const ShadingRun run_;
  static constexpr int kAtOnce = 16;
  Spot spots_[kAtOnce];
  int places_[kAtOnce], count_ = 0, at_ = 0;
  bool sharesCones_ = false;
};

void shadeWithLanes(const Scene& scene, const ShadingRun& run) { Shader(scene, run).shadeRun(); }

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {

HWY_EXPORT(shadeWithLanes);

void shade(const Scene& scene, const ShadingRun& run) { HWY_DYNAMIC_DISPATCH(shadeWithLanes)(scene, run); }

// As `unpackNormal` in Shaders/Shared/Surface.glsl, for one word.
Vec3f normalOf(std::uint32_t surface) {
  const int x = static_cast<int>(surface & 2047) - 1023, y = static_cast<int>(surface >> 11 & 2047) - 1023;
  const int z = std::abs(1023 - std::abs(x) - std::abs(y));
  const Vec3f normal = Vec3i{x, y, surface >> 22 & 1 ? -z : z}.as<float>();
  return normal * (1 / length(normal));
}

}  // namespace myriad
#endif
