#include "Core/Cpu/Shade.h"

#include "Core/Scene/OccupancyPyramid.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Cpu/Shade.cxx"
#include <hwy/foreach_target.h>

#include "Core/Cpu/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

Real byteOf(Bits word, int byte) { return toReal((word >> 8 * byte) & 255u); }

class Shader {
 public:
  Shader(const Scene& scene, const ShadingRun& run)
      : view(scene.camera.settings()), shading(scene.shading), occupancy_(scene.occupancy), run_(run) {}

  void shadeRun() {
    for (at_ = 0; at_ < run_.count; at_ += kLanes) {
      const Real depth = load(run_.depth + at_);
      const Flag covered = depth < kMiss && laneIndex() < static_cast<float>(run_.count - at_);
      anyLane(covered) ? shadeLanes(covered, pick(covered, depth, view.farDepth))
                       : store(Real(kNoWindowDepth), run_.windowDepth + at_);
    }
  }

 private:
  const ViewSettings& view;
  const ShadingSettings& shading;
#include "Shaders/Shared/Rays.glsl"
#include "Shaders/Shared/Surface.glsl"
  // The order matters.
#include "Shaders/Shared/Lighting.glsl"
#include "Shaders/Shared/Occlusion.glsl"
#include "Shaders/Shared/Shading.glsl"

  HWY_FLATTEN void shadeLanes(Flag covered, Real depth) {
    const Real x = run_.x ? load(run_.x + at_) : laneIndex() + static_cast<float>(run_.left + at_);
    const Real y = run_.x ? load(run_.y + at_) : Real(static_cast<float>(run_.row));
    const Bits given = load(run_.color + at_);
    const Bits surface = pickBits(covered, load(run_.surface + at_), packRadius(1000.f));
    const Real3 color = shadePixel(x, y, depth, surface,
                                   Real3(byteOf(given, 0), byteOf(given, 1), byteOf(given, 2)) * (1.f / 255));
    const Real3 position = rayPoint(rayU(x), rayV(y), depth);
    const Flag shown = covered && isInRegion(position);
    const Bits alpha = pickBits(shown, given & 0xff000000u, 0u);
    store(toByte(color.x) | toByte(color.y) << 8 | toByte(color.z) << 16 | alpha, run_.color + at_);
    // A fragment keeps its depth even when it is not shown, since it may be the first of a merged layer.
    store(pick(run_.x ? covered : shown, clamp(windowDepthOf(position), 0.f, 1.f), kNoWindowDepth),
          run_.windowDepth + at_);
  }

  Real depthBeside(int dx, int dy) const {
    // A lone fragment is level with itself all round, which shows no outline.
    return load(run_.depth + at_ + (run_.x ? 0 : dy * Tile::kStride + dx));
  }

  static Real bilinear(Bits quad, Real x, Real y) {
    return mix(mix(byteOf(quad, 0), byteOf(quad, 1), x), mix(byteOf(quad, 2), byteOf(quad, 3), x), y);
  }

  Real occupancyAt(int level, const Real3& voxel) const {
    const OccupancyPyramid::Level& data = occupancy_->levels()[level];
    const Vec3f size = data.size.as<float>();
    const float scale = 1.f / static_cast<float>(1 << level);
    // Half a voxel back to the centres, and one on past the border.
    const Real x = clamp(voxel.x * scale + 0.5f, 0.f, size.x + 0.999f);
    const Real y = clamp(voxel.y * scale + 0.5f, 0.f, size.y + 0.999f);
    const Real z = clamp(voxel.z * scale + 0.5f, 0.f, size.z + 0.999f);
    const Real3 corner(floor(x), floor(y), floor(z));
    const Bits index = toBits((corner.z * (size.y + 2) + corner.y) * (size.x + 2) + corner.x);  // below 2^24
    const std::uint32_t* quads = data.quads.data();
    const Real low = bilinear(gather(quads, index), x - corner.x, y - corner.y);
    const Real high =
        bilinear(gather(quads + (data.size.x + 2) * (data.size.y + 2), index), x - corner.x, y - corner.y);
    return mix(low, high, z - corner.z) * (1.f / 255);
  }

  const OccupancyPyramid* occupancy_;
  const ShadingRun run_;
  int at_ = 0;
};

void shadeWithLanes(const Scene& scene, const ShadingRun& run) { Shader(scene, run).shadeRun(); }

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {

HWY_EXPORT(shadeWithLanes);

void shade(const Scene& scene, const ShadingRun& run) { HWY_DYNAMIC_DISPATCH(shadeWithLanes)(scene, run); }

}  // namespace myriad
#endif
