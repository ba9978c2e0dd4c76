#pragma once

#include <cstdint>

#include "Core/Base/Geometry.h"

namespace myriad {

/// GLSL's `vec4`.
struct Float4 {
  float x = 0, y = 0, z = 0, w = 0;

  static Float4 of(Vec3d v, double w = 0) {
    return {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z), static_cast<float>(w)};
  }
};

using uint = std::uint32_t;

#include "Shaders/Shared/Settings.glsl"

}  // namespace myriad
