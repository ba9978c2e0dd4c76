#pragma once

#include <optional>
#include <string>
#include <vector>

#include "Core/Base/Geometry.h"

namespace myriad {

/// The shape of a type of particle.
struct GsdShape {
  enum class Kind { Undefined, Sphere, Ellipsoid, Rod, Box, Other };

  Kind kind = Kind::Undefined;
  Vec3d semiAxes;         ///< how far the shape reaches along each of its axes
  double blockiness = 2;  ///< of a box: that of the superquadric whose corners reach as far
};

/// From an entry of particles/type_shapes, which is JSON. Nothing if it is malformed or of an unknown kind.
std::optional<GsdShape> parseGsdShape(const std::string& text);

inline bool hasKind(const std::vector<GsdShape>& shapes, GsdShape::Kind kind) {
  return std::any_of(shapes.begin(), shapes.end(), [&](const GsdShape& shape) { return shape.kind == kind; });
}

/// Whether there are rods, and nothing else but spheres.
bool areCapsules(const std::vector<GsdShape>& shapes);

/// What a shape among `all` is read as, if that is not what it is; else null.
const char* standInFor(const GsdShape& shape, const std::vector<GsdShape>& all);

}  // namespace myriad
