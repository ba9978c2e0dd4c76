#pragma once

#include <array>

#include "Core/Base/Geometry.h"

namespace myriad {

/// Evenly spread directions for secondary rays, in groups of close neighbours. They are fixed in the data's
/// space, so a picture has no noise and a movie does not flicker.
struct RayFan {
  static constexpr int kGroupRays = 16, kMostGroups = 32, kMostRays = kGroupRays * kMostGroups;

  /// Of the angle between its axis and its side.
  struct Cone {
    Vec3f axis;
    float cosine = 1, sine = 0;
  };

  int groupCount = 0;
  std::array<Cone, kMostGroups> cones;  ///< each holds its group
  alignas(64) float direction[3][kMostRays];
  alignas(64) float inverse[3][kMostRays];

  /// Within an angle of the z axis; pi is the whole sphere. `groups` is a power of two.
  RayFan(int groups, double angle);

  /// Becomes `fan` with its z axis turned to a unit vector.
  void turn(const RayFan& fan, Vec3f axis);

 private:
  void setRay(int ray, Vec3f heading);
};

}  // namespace myriad
