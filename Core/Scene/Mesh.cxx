#include "Core/Scene/Mesh.h"

#include "Core/Store/Pager.h"

namespace myriad {
namespace {

Vec3d xyzOf(const Float4& value) { return {value.x, value.y, value.z}; }

/// Adds surfaces of revolution about the z axis of a frame, whose other axes may have any lengths.
class MeshBuilder {
 public:
  MeshBuilder(Mesh& mesh, int sides) : mesh_(mesh), sides_(sides) {
    for (int ring = 0; ring <= sides / 2; ++ring) {
      const double angle = 2 * kPi * ring / sides, radius = std::sin(angle), height = -std::cos(angle);
      ball_.push_back({radius, height, radius, height});
    }
  }

  void addGlyph(const GlyphSet& glyphs, std::size_t slot, Vec3d centre, Rgba color) {
    const double size = glyphs.scale * (glyphs.radii.empty() ? glyphs.commonRadius : glyphs.radii[slot]);
    if (glyphs.forms.empty()) return addBall(centre, size, color);
    const auto& [pose, sizes] = glyphs.forms[slot];
    const Vec3d axis = xyzOf(pose);
    if (glyphs.shape == kEllipsoid) {
      const auto turned = [&, w = double{pose.w}](Vec3d v) {
        return (v + cross(axis, cross(axis, v) + v * w) * 2) * size;
      };
      return add(ball_, centre, {turned({sizes.x, 0, 0}), turned({0, sizes.y, 0}), turned({0, 0, sizes.z})},
                 color);
    }
    const Vec3d half = axis * (size * sizes.w);
    if (glyphs.shape == kCylinder) return addRod(centre, half, size * sizes.z, color);
    addBall(centre + axis * (size * pose.w), size * sizes.x, color);
    addBall(centre - axis * (size * pose.w), size * sizes.y, color);
    addRod(centre + half / 2, half / 2, size * sizes.z, packColor(0.9, 0.1, 0.1, 1));
    addRod(centre - half / 2, half / 2, size * sizes.z, packColor(0.1, 0.75, 0.1, 1));
  }

 private:
  struct Ring {
    double radius, height, outward, upward;  ///< the last two are the normal
  };
  using Frame = std::array<Vec3d, 3>;

  void addBall(Vec3d centre, double radius, Rgba color) {
    add(ball_, centre, {{{radius, 0, 0}, {0, radius, 0}, {0, 0, radius}}}, color);
  }

  void addRod(Vec3d centre, Vec3d half, double radius, Rgba color) {
    static const std::vector<Ring> kRod{{0, -1, 0, -1}, {1, -1, 1, 0}, {1, 1, 1, 0}, {0, 1, 0, 1}};
    const Vec3d along = normalized(half),
                side = normalized(cross(along, std::abs(along.x) < 0.9 ? Vec3d{1, 0, 0} : Vec3d{0, 1, 0}));
    add(kRod, centre, {side * radius, cross(along, side) * radius, half}, color);
  }

  void add(const std::vector<Ring>& rings, Vec3d centre, const Frame& axes, Rgba color) {
    const auto& [x, y, z] = axes;
    if (!(dot(x, cross(y, z)) > 0)) return;
    const auto first = static_cast<std::int64_t>(mesh_.positions.size());
    for (const Ring& ring : rings) {
      for (int side = 0; side < sides_; ++side) {
        const double c = std::cos(2 * kPi * side / sides_), s = std::sin(2 * kPi * side / sides_);
        mesh_.positions.push_back((centre + (x * c + y * s) * ring.radius + z * ring.height).as<float>());
        mesh_.normals.push_back(normalized((x * (c / dot(x, x)) + y * (s / dot(y, y))) * ring.outward +
                                           z * (ring.upward / dot(z, z)))
                                    .as<float>());
      }
    }
    mesh_.colors.resize(mesh_.positions.size(), color);
    for (std::size_t ring = 0; ring + 1 < rings.size(); ++ring) {
      for (int side = 0; side < sides_; ++side) {
        const std::int64_t row = first + static_cast<std::int64_t>(ring) * sides_, a = row + side,
                           b = row + (side + 1) % sides_;
        // The first and the last ring are points.
        if (ring > 0) mesh_.triangles.insert(mesh_.triangles.end(), {a, b, b + sides_});
        if (ring + 2 < rings.size())
          mesh_.triangles.insert(mesh_.triangles.end(), {a, b + sides_, a + sides_});
      }
    }
  }

  Mesh& mesh_;
  int sides_;
  std::vector<Ring> ball_;
};

/// Calls `visit(slot, centre, color)` for each glyph in every `stride`th slot that the planes keep.
template <class Visit>
void forEachGlyph(const GlyphSet& glyphs, const ColorMap& colors, const std::vector<Plane>& planes,
                  std::size_t stride, Visit visit) {
  for (const BrickNode& brick : glyphs.tree->nodes()) {
    if (!brick.isBrick()) continue;
    Pins pins;
    glyphs.pin(brick, pins);
    colors.pin(brick.first, brick.count, pins);
    for (std::size_t i = (stride - brick.first % stride) % stride; i < brick.count; i += stride) {
      const Vec3d centre = glyphs.tree->position(brick, i);
      if (std::any_of(planes.begin(), planes.end(),
                      [&](const Plane& plane) { return plane.distance(centre) < 0; }))
        continue;
      Rgba color = glyphs.particleAt(brick.first + i);
      colors.map(&color, 1, &color);
      visit(brick.first + i, centre, color);
    }
  }
}

}  // namespace

Mesh Mesh::of(const std::vector<const GlyphSet*>& sets, const ColorMap& colors,
              const std::vector<Plane>& planes) {
  Mesh mesh;
  const std::size_t count = sets.empty() ? 0 : sets[0]->tree->size();
  if (count > kMostSolids) {
    mesh.stride = (count + kMostPoints - 1) / kMostPoints;
    forEachGlyph(*sets[0], colors, planes, mesh.stride, [&](std::size_t, Vec3d centre, Rgba color) {
      mesh.positions.push_back(centre.as<float>());
      mesh.colors.push_back(color);
    });
    return mesh;
  }
  for (const GlyphSet* glyphs : sets) {
    const std::size_t size = glyphs->tree->size();
    MeshBuilder builder(mesh, size <= 1000 ? 24 : size <= 5000 ? 14 : size <= kMostSolids ? 10 : 6);
    forEachGlyph(*glyphs, colors, planes, 1, [&](std::size_t slot, Vec3d centre, Rgba color) {
      builder.addGlyph(*glyphs, slot, centre, color);
    });
  }
  return mesh;
}

}  // namespace myriad
