#include "Core/Cpu/Occluders.h"

#include <mutex>

namespace myriad {
namespace {

std::uint32_t brickOfSlot(const std::vector<BrickNode>& nodes, std::uint32_t slot) {
  std::uint32_t node = 0;
  while (!nodes[node].isBrick()) {
    for (node = nodes[node].firstChild; slot >= nodes[node].first + nodes[node].count;) ++node;
  }
  return node;
}

/// Whether a camera's rays at the viewport's corners are close to another's, in the data's space.
bool looksAlike(const Camera& a, const Camera& b, double sceneSize) {
  constexpr double kMostTurn = 0.12, kMostShift = 0.06;  // radians; shares of the distance or the view
  const Affine fromA = a.dataToView().inverse(), fromB = b.dataToView().inverse();
  const auto corner = [](const Camera& camera, const Affine& toData, int side, double depth) {
    const Float4& rays = camera.settings().rays;
    const double spread = camera.perspective() ? depth : 1;
    return toData.point({(rays.x + rays.z * static_cast<float>(side * camera.viewport().right)) * spread,
                         (rays.y + rays.w * static_cast<float>(side * camera.viewport().top)) * spread,
                         depth});
  };
  const double depth = (a.settings().nearDepth + a.settings().farDepth) / 2;
  const double view = length(corner(a, fromA, 1, depth) - corner(a, fromA, 0, depth));
  const double shift = length(fromA.shift - fromB.shift);
  const auto moved = [&](int side) {
    return length(corner(a, fromA, side, depth) - corner(b, fromB, side, depth));
  };
  return length(normalized(fromA.column(2)) - normalized(fromB.column(2))) < kMostTurn &&
         shift < kMostTurn * std::max(depth * a.inverseStretch(), sceneSize) &&
         std::max(moved(0), moved(1)) < kMostShift * view;
}

}  // namespace

bool Occluders::suit(const Camera& camera, const GlyphSet& glyphs) const {
  return glyphs.serial == glyphSerial_ && glyphs.radiusIn(0) == radius_ &&
         camera.clipPlanes() == camera_->clipPlanes() &&
         looksAlike(camera, *camera_, largest(glyphs.bounds().size()));
}

void Occluders::start(const Camera& camera, const GlyphSet& glyphs) {
  marks_.assign(glyphs.tree->nodes().size(), Mark::Hidden);
  camera_ = std::make_shared<Camera>(camera);
  glyphSerial_ = 0;
}

void Occluders::markVisible(const ProjectedNode& brick, std::uint32_t pixels) {
  constexpr double kLeastShare = 0.1;
  const double area = static_cast<double>(brick.box.pixels.width()) * brick.box.pixels.height();
  marks_[brick.index] = pixels > kLeastShare * area ? Mark::InFront : Mark::Visible;
}

void Occluders::finish(const GlyphSet& glyphs) {
  const std::vector<BrickNode>& nodes = glyphs.tree->nodes();
  for (std::size_t i = nodes.size(); i-- > 0;) {
    for (std::uint32_t child = 0; child < nodes[i].childCount; ++child) {
      if (wasVisible(nodes[i].firstChild + child)) marks_[i] = Mark::Visible;
    }
  }
  glyphSerial_ = glyphs.serial;
  radius_ = glyphs.radiusIn(0);
}

void OccluderSearch::find(const Camera& camera, const GlyphSet& glyphs, Occluders& occluders) {
  constexpr int kCoarseness = 3;
  Scene scene(camera.coarser(kCoarseness));
  scene.glyphSets = {&glyphs};
  occluders.start(camera, glyphs);
  std::mutex marking;
  visibility_.render(scene, [&](Tile& tile, int) {
    std::vector<std::uint32_t> bricks;
    for (int y = tile.inner.bottom; y < tile.inner.top; ++y) {
      for (int at = tile.indexOf(tile.inner.left, y); at < tile.indexOf(tile.inner.right, y); ++at) {
        if (tile.depth[at] < kMiss) bricks.push_back(brickOfSlot(glyphs.tree->nodes(), tile.glyph[at]));
      }
    }
    const std::lock_guard<std::mutex> lock(marking);
    for (const std::uint32_t brick : bricks) occluders.marks_[brick] = Occluders::Mark::InFront;
  });
  occluders.finish(glyphs);
}

bool hasMuchOverlap(const Scene& scene) {
  constexpr double kLeastOverlap = 4;
  double covered = 0;
  for (const GlyphSet* glyphs : scene.glyphSets) {
    const ProjectedBox box = scene.camera.project(glyphs->tree->nodes()[0], glyphs->radiusIn(0));
    const double radius =
        scene.camera.radiusInPixels(glyphs->scale * glyphs->typicalRadius, std::max(box.centre.z, box.front));
    covered += glyphs->tree->size() *
               std::max(kPi * radius * radius, scene.camera.settings().keepsOwnPixel ? 1.0 : 0.0);
  }
  const PixelRect region = scene.region();
  return covered > kLeastOverlap * region.width() * region.height();
}

}  // namespace myriad
