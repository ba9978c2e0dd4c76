#include "Core/Cpu/TracedLight.h"

#include "Core/Cpu/Shade.h"
#include "Core/Store/Pager.h"

namespace myriad {
namespace {

constexpr double kLightAngle = 6 * kPi / 180;  // from the key light's centre to its rim

// Translucent layers blend, so each needs fewer rays.
const RayFan& sphereFor(const Scene& scene) {
  static const RayFan fine(32, kPi), coarse(8, kPi);
  return scene.isOpaque() ? fine : coarse;
}

const RayFan& discFor(const Scene& scene) {
  static const RayFan fine(4, kLightAngle), coarse(1, kLightAngle);
  return scene.isOpaque() ? fine : coarse;
}

}  // namespace

TracedLight::TracedLight(const Scene& scene)
    : scene_(scene),
      viewToData_(scene.camera.dataToView().inverse()),
      sphere_(sphereFor(scene)),
      disc_(discFor(scene)),
      towardsLight_(disc_) {}

void TracedLight::start(int left, int right) {
  firstPixel_ = left / scene_.samplesAcross;
  heads_.assign(right / scene_.samplesAcross + 1 - firstPixel_, kNone);
  points_.clear();
}

std::uint32_t TracedLight::add(int x, int y, float depth, std::uint32_t surface, std::uint32_t glyph) {
  std::uint32_t& head = heads_[x / scene_.samplesAcross - firstPixel_];
  std::uint32_t index = head;
  while (index != kNone && points_[index].glyph != glyph) index = points_[index].next;
  if (index == kNone) {
    points_.push_back({glyph, head});
    head = index = static_cast<std::uint32_t>(points_.size() - 1);
  }
  Point& point = points_[index];
  ++point.count;
  point.place = point.place + Vec3d{static_cast<double>(x), static_cast<double>(y), depth};
  point.normal = point.normal + normalOf(surface);
  return index;
}

float TracedLight::keyLightAt(Vec3d origin, Vec3f normal, Pins& pins) {
  const Light& light = scene_.shading.lights[scene_.shading.shadowedLight];
  const bool isLamp = light.position.w > 0;
  const Vec3d way = isLamp
                        ? viewToData_.point({light.position.x, light.position.y, light.position.z}) - origin
                        : viewToData_.direction({-light.direction.x, -light.direction.y, -light.direction.z});
  const Vec3f axis = normalized(way).as<float>();
  if (!isFinite(axis)) return 1;
  if (std::exchange(lightAxis_, axis) != axis) towardsLight_.turn(disc_, axis);
  const RayFan::Cone whole{axis, static_cast<float>(std::cos(kLightAngle)),
                           static_cast<float>(std::sin(kLightAngle))};
  return passingShare(scene_, {towardsLight_, origin, normal, whole, isLamp ? length(way) : HUGE_VAL}, pins);
}

void TracedLight::trace() {
  const Affine& toView = scene_.camera.dataToView();
  Pins pins;
  for (Point& point : points_) {
    const Vec3d place = point.place / point.count, origin = scene_.camera.pointAt(place.x, place.y, place.z);
    const Vec3d inView = point.normal.as<double>();
    const Vec3f normal =
        normalized(toView.rows[0] * inView.x + toView.rows[1] * inView.y + toView.rows[2] * inView.z)
            .as<float>();
    if (!isFinite(normal)) continue;
    if (scene_.tracedReach > 0)
      point.exposure.ambient =
          passingShare(scene_, {sphere_, origin, normal, {normal, 0, 1}, scene_.tracedReach}, pins);
    if (scene_.shading.hasShadows) point.exposure.key = keyLightAt(origin, normal, pins);
  }
}

}  // namespace myriad
