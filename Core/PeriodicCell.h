#pragma once

#include <array>

#include "Core/Geometry.h"

namespace myriad {

/// A simulation's triclinic cell. An axis whose vector is zero is not periodic.
struct PeriodicCell {
  std::array<Vec3d, 3> vectors;
  Vec3d origin;
  std::array<bool, 3> periodic{};
};

}  // namespace myriad
