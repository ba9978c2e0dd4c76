#include "Representations/Passes/CellQueryPass.h"

#include <unordered_set>

namespace myriad {
namespace {

/// Tells which nodes hold a brick of a list.
class Ancestors {
 public:
  Ancestors(const GlyphSet& glyphs, const BrickList& bricks) : glyphs_(glyphs) {
    for (const PlacedBrick& brick : bricks) {
      if (slots_.empty() || slots_.back().first != brick.image)
        addBlocksOf(glyphs.images.imageAt(brick.image));
      slots_.emplace_back(brick.image, glyphs.tree->nodes()[brick.node].first);
    }
    std::sort(slots_.begin(), slots_.end());
  }

  bool operator()(const ProjectedNode& node) const {
    if (!node.images.isOne()) return blocks_.count(node.images.key()) > 0;
    const BrickNode& data = glyphs_.tree->nodes()[node.index];
    const std::uint32_t image = glyphs_.images.numberOf(node.images.first);
    const auto next = std::lower_bound(slots_.begin(), slots_.end(), std::pair{image, data.first});
    return next != slots_.end() && *next < std::pair{image, data.first + data.count};
  }

 private:
  void addBlocksOf(ImageRange::Triple image) {
    for (ImageRange block = glyphs_.images.all(); !block.isOne();) {
      blocks_.insert(block.key());
      ImageRange(block).forEachPart(
          [&](const ImageRange& part) { block = part.holds(image) ? part : block; });
    }
  }

  const GlyphSet& glyphs_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> slots_;  ///< the image, and the brick's first slot
  std::unordered_set<std::uint64_t> blocks_;
};

/// Such a box may hold the eye, and counts as seen.
bool reachesNearPlane(const Camera& camera, const ProjectedNode& node) {
  return node.box.front <= camera.settings().nearDepth;
}

}  // namespace

void CellQueryPass::start(const Scene& scene, const GlyphSet& glyphs, const BrickList& before,
                          GBuffer& target) {
  const PixelRect window = GBuffer::windowOf(scene.camera);
  doubtful_.clear();
  walkInView(scene, glyphs, rootInView(scene.camera, glyphs, window), window, Ancestors(glyphs, before),
             [&](const ProjectedNode& node) { doubtful_.push_back(node); });
  ask(scene.camera, target);
}

void CellQueryPass::ask(const Camera& camera, GBuffer& target) {
  queries_.resize(std::max(queries_.size(), doubtful_.size()));
  target.drawIntoDepth();
  glEnable(GL_DEPTH_TEST);
  glDepthFunc(GL_LEQUAL);
  glDepthMask(GL_FALSE);
  program_.use();
  program_.setSize("targetSize", target.depth);
  const GLint boxUniform = program_.uniform("box");
  glBindVertexArray(noAttributes_.name());
  for (std::size_t i = 0; i < doubtful_.size(); ++i) {
    const ProjectedBox& seen = doubtful_[i].box;
    if (reachesNearPlane(camera, doubtful_[i])) continue;
    // The rasteriser snaps corners to a fraction of a pixel, which must not shrink the box.
    const float snap = 0.07f * camera.pixelSize(2 * seen.centre.z - seen.front) * camera.inverseStretch();
    const Vec3f box[2] = {seen.centre, (seen.halfSize + snap) * camera.perUnit()};
    glUniform3fv(boxUniform, 2, &box[0].x);
    const SampleCount count(GL_SAMPLES_PASSED, queries_[i]);
    glDrawArrays(GL_TRIANGLE_FAN, 0, 8);
  }
  glDepthMask(GL_TRUE);
}

BrickList CellQueryPass::showing(const Scene& scene, const GlyphSet& glyphs, GBuffer& target) {
  BrickList bricks;
  for (; !doubtful_.empty(); ask(scene.camera, target)) {
    const std::vector<ProjectedNode> asked = std::exchange(doubtful_, {});
    for (std::size_t i = 0; i < asked.size(); ++i) {
      if (!reachesNearPlane(scene.camera, asked[i]) && resultOf(queries_[i]) == 0) continue;
      if (asked[i].isBrickOf(glyphs)) {
        bricks.push_back(PlacedBrick::of(glyphs, asked[i]));
        continue;
      }
      // Each round waits for the device, so it goes two levels down.
      const BrickNode& node = glyphs.tree->nodes()[asked[i].index];
      const auto opens = [&](const ProjectedNode& below) {
        return asked[i].images.isOne()
                   ? below.index < node.firstChild + node.childCount
                   : 2 * largest(below.images.count) + 1 >= largest(asked[i].images.count) &&
                         below.index == 0;
      };
      walkInView(scene, glyphs, asked[i], GBuffer::windowOf(scene.camera), opens,
                 [&](const ProjectedNode& below) { doubtful_.push_back(below); });
    }
  }
  putInOrder(bricks);
  return bricks;
}

}  // namespace myriad
