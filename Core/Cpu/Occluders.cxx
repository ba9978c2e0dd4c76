#include "Core/Cpu/Occluders.h"

#include <mutex>

#include "Core/Base/PeriodicImages.h"

namespace myriad {
namespace {

std::uint32_t brickOfSlot(const std::vector<BrickNode>& nodes, std::uint32_t slot) {
  std::uint32_t node = 0;
  while (!nodes[node].isBrick()) {
    for (node = nodes[node].firstChild; slot >= nodes[node].first + nodes[node].count;) ++node;
  }
  return node;
}

/// The image in which a glyph lies nearest to a point that shows it. Its brick must be pinned.
ImageRange::Triple imageOfHit(const GlyphSet& glyphs, const PeriodicImages& lattice, const BrickNode& brick,
                              std::uint32_t slot, Vec3d hit) {
  const Vec3i cells =
      lattice.wholeCells(lattice.fractionsOf(hit - glyphs.tree->position(brick, slot - brick.first)));
  return lower(upper(cells, Vec3i{}), glyphs.images.counts - 1).as<std::uint16_t>();
}

/// Whether a camera's rays at the viewport's corners are close to another's, in the data's space.
bool looksAlike(const Camera& a, const Camera& b, double sceneSize) {
  constexpr double kMostTurn = 0.12, kMostShift = 0.06;  // radians; shares of the distance or the view
  const Affine fromA = a.dataToView().inverse(), fromB = b.dataToView().inverse();
  const auto corner = [](const Camera& camera, int side, double depth) {
    return camera.pointAt(side * camera.viewport().right, side * camera.viewport().top, depth);
  };
  const double depth = (a.settings().nearDepth + a.settings().farDepth) / 2;
  const double view = length(corner(a, 1, depth) - corner(a, 0, depth));
  const double shift = length(fromA.shift - fromB.shift);
  const auto moved = [&](int side) { return length(corner(a, side, depth) - corner(b, side, depth)); };
  return length(normalized(fromA.column(2)) - normalized(fromB.column(2))) < kMostTurn &&
         shift < kMostTurn * std::max(depth * a.inverseStretch(), sceneSize) &&
         std::max(moved(0), moved(1)) < kMostShift * view;
}

}  // namespace

bool Occluders::suit(const Camera& camera, const GlyphSet& glyphs) const {
  return glyphs.serial == glyphSerial_ && glyphs.radiusIn(0) == radius_ && glyphs.images == images_ &&
         camera.clipPlanes() == camera_->clipPlanes() &&
         looksAlike(camera, *camera_, largest(glyphs.bounds().size()));
}

void Occluders::start(const Camera& camera, const GlyphSet& glyphs) {
  marks_.clear();
  images_ = glyphs.images;
  nodeCount_ = glyphs.tree->nodes().size();
  camera_ = std::make_shared<Camera>(camera);
  glyphSerial_ = 0;
}

Occluders::Mark Occluders::markOf(const ProjectedNode& node) const {
  const auto found = marks_.find(node.images.key());
  return found == marks_.end() ? Mark::Hidden : found->second[node.index];
}

void Occluders::mark(ImageRange::Triple image, std::uint32_t brick, Mark mark) {
  const auto [entry, isNew] = marks_.try_emplace(ImageRange{image}.key(), nodeCount_, Mark::Hidden);
  entry->second[brick] = mark;
  for (ImageRange block = images_.all(); isNew && !block.isOne();) {
    marks_.try_emplace(block.key(), 1, Mark::Visible);
    ImageRange(block).forEachPart([&](const ImageRange& part) { block = part.holds(image) ? part : block; });
  }
}

void Occluders::markVisible(const ProjectedNode& brick, std::uint32_t pixels) {
  constexpr double kLeastShare = 0.1;
  const double area = static_cast<double>(brick.box.pixels.width()) * brick.box.pixels.height();
  mark(brick.images.first, brick.index, pixels > kLeastShare * area ? Mark::InFront : Mark::Visible);
}

void Occluders::finish(const GlyphSet& glyphs) {
  const std::vector<BrickNode>& nodes = glyphs.tree->nodes();
  for (auto& [key, marks] : marks_) {
    if (marks.size() < nodes.size()) continue;
    for (std::size_t i = nodes.size(); i-- > 0;) {
      for (std::uint32_t child = 0; child < nodes[i].childCount; ++child) {
        if (marks[nodes[i].firstChild + child] != Mark::Hidden) marks[i] = Mark::Visible;
      }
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
  const std::vector<BrickNode>& nodes = glyphs.tree->nodes();
  const PeriodicImages lattice(Cell{glyphs.images.vectors, {}});
  visibility_.render(scene, [&](Tile& tile, int) {
    std::vector<std::pair<ImageRange::Triple, std::uint32_t>> bricks;
    for (int y = tile.inner.bottom; y < tile.inner.top; ++y) {
      for (int x = tile.inner.left, at = tile.indexOf(x, y); x < tile.inner.right; ++x, ++at) {
        if (tile.depth[at] >= kMiss) continue;
        const std::uint32_t slot = tile.glyph[at], brick = brickOfSlot(nodes, slot);
        const Vec3d hit = scene.camera.pointAt(x, y, tile.depth[at]);
        bricks.emplace_back(glyphs.images.repeats() ? imageOfHit(glyphs, lattice, nodes[brick], slot, hit)
                                                    : ImageRange::Triple{},
                            brick);
      }
    }
    const std::lock_guard<std::mutex> lock(marking);
    for (const auto& [image, brick] : bricks) occluders.mark(image, brick, Occluders::Mark::InFront);
  });
  occluders.finish(glyphs);
}

bool hasMuchOverlap(const Scene& scene) {
  constexpr double kLeastOverlap = 4;
  double covered = 0;
  for (const GlyphSet* glyphs : scene.glyphSets) {
    const ProjectedBox box = rootInView(scene.camera, *glyphs, scene.camera.viewport()).box;
    const double radius =
        scene.camera.radiusInPixels(glyphs->scale * glyphs->typicalRadius, std::max(box.centre.z, box.front));
    covered += static_cast<double>(glyphs->images.size()) * glyphs->tree->size() *
               std::max(kPi * radius * radius, scene.camera.settings().keepsOwnPixel ? 1.0 : 0.0);
  }
  const PixelRect region = scene.region();
  return covered > kLeastOverlap * region.width() * region.height();
}

}  // namespace myriad
