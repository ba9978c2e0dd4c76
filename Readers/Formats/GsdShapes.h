#pragma once

#include <optional>
#include <string>

#include "Core/Base/Geometry.h"

namespace myriad {

/// The shape of a type of particle.
struct GsdShape {
  enum class Kind { Undefined, Sphere, Ellipsoid, Other };

  Kind kind = Kind::Undefined;
  Vec3d semiAxes;  ///< for `Other`, how far the shape reaches along each of its axes
};

/// From an entry of particles/type_shapes, which is JSON. Nothing if it is malformed or of an unknown kind.
std::optional<GsdShape> parseGsdShape(const std::string& text);

}  // namespace myriad
