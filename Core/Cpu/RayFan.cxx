#include "Core/Cpu/RayFan.h"

#include <vector>

namespace myriad {
namespace {

/// A Fibonacci spiral, which gives each direction the same area.
std::vector<Vec3f> spiralWithin(double angle, int count) {
  const double goldenAngle = kPi * (3 - std::sqrt(5.0));
  std::vector<Vec3f> headings;
  for (int i = 0; i < count; ++i) {
    const double z = 1 - (1 - std::cos(angle)) * (i + 0.5) / count, radius = std::sqrt(1 - z * z);
    headings.push_back(
        Vec3d{radius * std::cos(i * goldenAngle), radius * std::sin(i * goldenAngle), z}.as<float>());
  }
  return headings;
}

void sortIntoGroups(Vec3f* first, int count) {
  if (count <= RayFan::kGroupRays) return;
  BasicBox<float> box;
  for (int i = 0; i < count; ++i) box.add(first[i]);
  const int axis = box.size().x == largest(box.size()) ? 0 : box.size().y == largest(box.size()) ? 1 : 2;
  std::stable_sort(first, first + count, [axis](Vec3f a, Vec3f b) { return a[axis] < b[axis]; });
  sortIntoGroups(first, count / 2);
  sortIntoGroups(first + count / 2, count / 2);
}

RayFan::Cone coneRound(const Vec3f* headings) {
  RayFan::Cone cone;
  for (int i = 0; i < RayFan::kGroupRays; ++i) cone.axis = cone.axis + headings[i];
  cone.axis = normalized(cone.axis);
  for (int i = 0; i < RayFan::kGroupRays; ++i)
    cone.cosine = std::min(cone.cosine, dot(cone.axis, headings[i]) - 1e-5f);
  cone.sine = std::sqrt(1 - cone.cosine * cone.cosine);
  return cone;
}

}  // namespace

RayFan::RayFan(int groups, double angle) : groupCount(groups), direction(), inverse() {
  std::vector<Vec3f> headings = spiralWithin(angle, groups * kGroupRays);
  sortIntoGroups(headings.data(), groups * kGroupRays);
  for (int ray = 0; ray < groups * kGroupRays; ++ray) setRay(ray, headings[ray]);
  for (int group = 0; group < groups; ++group) cones[group] = coneRound(&headings[group * kGroupRays]);
}

void RayFan::setRay(int ray, Vec3f heading) {
  for (int axis = 0; axis < 3; ++axis) {
    direction[axis][ray] = heading[axis];
    inverse[axis][ray] = 1 / (std::abs(heading[axis]) > 1e-9f ? heading[axis] : 1e-9f);
  }
}

void RayFan::turn(const RayFan& fan, Vec3f axis) {
  const Vec3f first = normalized(cross(axis, std::abs(axis.z) < 0.999f ? Vec3f{0, 0, 1} : Vec3f{1, 0, 0}));
  const Vec3f second = cross(axis, first);
  const auto turned = [&](Vec3f v) { return first * v.x + second * v.y + axis * v.z; };
  groupCount = fan.groupCount;
  for (int ray = 0; ray < groupCount * kGroupRays; ++ray)
    setRay(ray, turned({fan.direction[0][ray], fan.direction[1][ray], fan.direction[2][ray]}));
  for (int group = 0; group < groupCount; ++group)
    cones[group] = {turned(fan.cones[group].axis), fan.cones[group].cosine, fan.cones[group].sine};
}

}  // namespace myriad
