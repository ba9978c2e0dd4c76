#include "Readers/Formats/GsdShapes.h"

#include <nlohmann/json.hpp>

#include "Readers/IO/Text.h"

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
    return GsdShape{GsdShape::Kind::Other, reachOfShape(shape)};
  } catch (const nlohmann::json::exception&) {
    return std::nullopt;
  }
}

}  // namespace myriad
