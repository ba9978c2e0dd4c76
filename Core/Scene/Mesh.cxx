#include "Core/Scene/Mesh.h"

#include "Core/Scene/GlyphMaking.h"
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
    if (glyphs.shape == kEllipsoid)
      return add(ball_, centre, frameOf({axis, pose.w}, xyzOf(sizes) * size), color);
    if (glyphs.shape == kSuperquadric) return addSuperquadric(centre, size, glyphs.forms[slot], color);
    if (glyphs.shape == kArrow) return addArrow(centre, size, glyphs.forms[slot], color);
    const Vec3d half = axis * (size * sizes.w);
    if (glyphs.shape != kDipole) addRod(centre, half, size * sizes.z, color);
    addBall(centre + axis * (size * pose.w), size * sizes.x, color);
    addBall(centre - axis * (size * pose.w), size * sizes.y, color);
    if (glyphs.shape != kDipole) return;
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

  static Frame frameOf(const Rotation& turn, Vec3d sizes) {
    return {turn.of({sizes.x, 0, 0}), turn.of({0, sizes.y, 0}), turn.of({0, 0, sizes.z})};
  }

  static Frame frameAbout(Vec3d axis, double radius) {
    const Vec3d along = normalized(axis),
                side = normalized(cross(along, std::abs(along.x) < 0.9 ? Vec3d{1, 0, 0} : Vec3d{0, 1, 0}));
    return {side * radius, cross(along, side) * radius, axis};
  }

  void addRod(Vec3d centre, Vec3d half, double radius, Rgba color) {
    static const std::vector<Ring> kRod{{0, -1, 0, -1}, {1, -1, 1, 0}, {1, 1, 1, 0}, {0, 1, 0, 1}};
    add(kRod, centre, frameAbout(half, radius), color);
  }

  void addArrow(Vec3d centre, double size, const GlyphForm& form, Rgba color) {
    const double tail = form.pose.w, shaft = form.sizes.x, head = form.sizes.y, neck = form.sizes.z,
                 tip = form.sizes.w;
    add({{0, tail, 0, -1},
         {shaft, tail, 1, 0},
         {shaft, neck, 1, 0},
         {head, neck, tip - neck, head},
         {0, tip, 0, 1}},
        centre, frameAbout(xyzOf(form.pose) * size, size), color);
  }

  /// Moves the vertices of a unit ball outwards, onto the surface.
  void addSuperquadric(Vec3d centre, double size, const GlyphForm& form, Rgba color) {
    const double scale = 2 / (1 + dot(xyzOf(form.pose), xyzOf(form.pose))), along = form.pose.w,
                 about = form.sizes.w;
    const Rotation turn{xyzOf(form.pose) * scale, scale - 1};
    const Vec3d axes = xyzOf(form.sizes) * size;
    const auto norm = [](double a, double b, double n) {
      return std::pow(std::pow(std::abs(a), n) + std::pow(std::abs(b), n), 1 / n);
    };
    const auto slope = [](double part, double whole, double n) {
      return whole > 0 ? std::copysign(std::pow(std::abs(part) / whole, n - 1), part) : 0;
    };
    const std::size_t first = mesh_.positions.size();
    addBall({}, size > 0 ? 1 : 0, color);
    for (std::size_t i = first; i < mesh_.positions.size(); ++i) {
      const Vec3d way = mesh_.positions[i].as<double>();
      const double flat = norm(way.x, way.y, about), whole = norm(flat, way.z, along),
                   outward = slope(flat, whole, along);
      mesh_.positions[i] = (centre + turn.of(way * axes / whole)).as<float>();
      mesh_.normals[i] = normalized(turn.of({slope(way.x, flat, about) * outward / axes.x,
                                             slope(way.y, flat, about) * outward / axes.y,
                                             slope(way.z, whole, along) / axes.z}))
                             .as<float>();
    }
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

/// Calls `visit(slot, centre, color)` for each glyph of one image, from slot `first` on in steps of `stride`,
/// that the planes keep.
template <class Visit>
void forEachInImage(const GlyphSet& glyphs, const ColorMap& colors, const std::vector<Plane>& planes,
                    Vec3d shift, std::size_t first, std::size_t stride, Visit& visit) {
  for (const BrickNode& brick : glyphs.tree->nodes()) {
    if (!brick.isBrick()) continue;
    Pins pins;
    glyphs.pin(brick, pins);
    colors.pin(brick.first, brick.count, pins);
    for (std::size_t i = (first + stride - brick.first % stride) % stride; i < brick.count; i += stride) {
      const Vec3d centre = glyphs.tree->position(brick, i) + shift;
      if (std::any_of(planes.begin(), planes.end(),
                      [&](const Plane& plane) { return plane.distance(centre) < 0; }))
        continue;
      Rgba color = glyphs.particleAt(brick.first + i);
      colors.map(&color, 1, &color);
      visit(brick.first + i, centre, color);
    }
  }
}

std::size_t countWithImages(const GlyphSet& glyphs) { return glyphs.tree->size() * glyphs.images.size(); }

template <class Visit>
void forEachGlyph(const GlyphSet& glyphs, const ColorMap& colors, const std::vector<Plane>& planes,
                  std::size_t stride, Visit visit) {
  const std::size_t size = glyphs.tree->size();
  for (std::size_t at = 0; at < countWithImages(glyphs);
       at += (size - at % size + stride - 1) / stride * stride)
    forEachInImage(glyphs, colors, planes, glyphs.images.shiftOf(glyphs.images.imageAt(at / size)), at % size,
                   stride, visit);
}

}  // namespace

Mesh Mesh::of(const std::vector<const GlyphSet*>& sets, const ColorMap& colors,
              const std::vector<Plane>& planes) {
  Mesh mesh;
  const std::size_t count = sets.empty() ? 0 : countWithImages(*sets[0]);
  if (count > kMostSolids) {
    mesh.stride = (count + kMostPoints - 1) / kMostPoints;
    forEachGlyph(*sets[0], colors, planes, mesh.stride, [&](std::size_t, Vec3d centre, Rgba color) {
      mesh.positions.push_back(centre.as<float>());
      mesh.colors.push_back(color);
    });
    return mesh;
  }
  for (const GlyphSet* glyphs : sets) {
    const std::size_t size = countWithImages(*glyphs);
    MeshBuilder builder(mesh, size <= 1000 ? 24 : size <= 5000 ? 14 : size <= kMostSolids ? 10 : 6);
    forEachGlyph(*glyphs, colors, planes, 1, [&](std::size_t slot, Vec3d centre, Rgba color) {
      builder.addGlyph(*glyphs, slot, centre, color);
    });
  }
  return mesh;
}

}  // namespace myriad
