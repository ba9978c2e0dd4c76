#include "Readers/Formats/GsdShapes.h"

#include <nlohmann/json.hpp>

#include "Core/Base/Text.h"

namespace myriad {
namespace {

/// The points of polygons have no z.
Vec3d reachOfPoint(const nlohmann::json& point, double radius) {
  const Vec3d centre{point.at(0).get<double>(), point.at(1).get<double>(),
                     point.size() > 2 ? point.at(2).get<double>() : 0};
  return absolute(centre) + radius;
}

/// Of a polygon, a polyhedron, a mesh or a union of spheres.
Vec3d reachOfShape(const nlohmann::json& shape) {
  const bool isUnion = shape.contains("centers");
  const nlohmann::json& points = shape.at(isUnion ? "centers" : "vertices");
  Vec3d reach;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double radius =
        isUnion ? shape.at("diameters").at(i).get<double>() / 2 : shape.value("rounding_radius", 0.0);
    reach = upper(reach, reachOfPoint(points.at(i), radius));
  }
  if (reach.z == 0) reach.z = std::min(reach.x, reach.y);  // a flat glyph could not be seen
  return reach;
}

/// A rod has two vertices and a box eight, or four in a plane, all mirror images of one another.
GsdShape shapeOfVertices(const nlohmann::json& shape) {
  constexpr double kSharpest = 50;
  GsdShape result{GsdShape::Kind::Other, reachOfShape(shape)};
  if (shape.contains("centers")) return result;
  const nlohmann::json& points = shape.at("vertices");
  const Vec3d corner = reachOfPoint(points.at(0), 0);
  const auto isMirrored = [&](const nlohmann::json& point) {
    return length(reachOfPoint(point, 0) - corner) <= 1e-6 * length(corner);
  };
  const int dimensions = (corner.x > 0) + (corner.y > 0) + (corner.z > 0);
  if (points.size() != 1u << dimensions || !std::all_of(points.begin(), points.end(), isMirrored))
    return result;
  const double rounding = shape.value("rounding_radius", 0.0);
  if (dimensions < 2) return rounding > 0 ? GsdShape{GsdShape::Kind::Rod, result.semiAxes} : result;
  const double share = 1 - rounding * (1 - 1 / std::sqrt(3)) / -largest(result.semiAxes * -1);
  return {GsdShape::Kind::Box, result.semiAxes,
          share < 1 ? std::min(kSharpest, -std::log(3) / std::log(share)) : kSharpest};
}

}  // namespace

std::optional<GsdShape> parseGsdShape(const std::string& text) {
  if (trimmed(text).empty()) return GsdShape{};
  try {
    const nlohmann::json shape = nlohmann::json::parse(text);
    if (shape.empty()) return GsdShape{};
    const auto number = [&](const char* key) { return shape.at(key).get<double>(); };
    const std::string type = lowerCase(shape.at("type").get<std::string>());
    if (type == "sphere" || type == "disk")
      return GsdShape{GsdShape::Kind::Sphere, Vec3d{} + number("diameter") / 2};
    if (type == "ellipsoid")
      return GsdShape{GsdShape::Kind::Ellipsoid, {number("a"), number("b"), number("c")}};
    return shapeOfVertices(shape);
  } catch (const nlohmann::json::exception&) {
    return std::nullopt;
  }
}

bool areCapsules(const std::vector<GsdShape>& shapes) {
  return hasKind(shapes, GsdShape::Kind::Rod) &&
         std::all_of(shapes.begin(), shapes.end(), [](const GsdShape& shape) {
           return shape.kind <= GsdShape::Kind::Sphere || shape.kind == GsdShape::Kind::Rod;
         });
}

const char* standInFor(const GsdShape& shape, const std::vector<GsdShape>& all) {
  if (shape.kind == GsdShape::Kind::Box) return "a superquadric";
  const bool isExact = shape.kind <= GsdShape::Kind::Ellipsoid || areCapsules(all);
  return isExact ? nullptr : "an ellipsoid";
}

}  // namespace myriad
