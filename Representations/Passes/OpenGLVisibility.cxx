#include "Representations/Passes/OpenGLVisibility.h"

namespace myriad {
namespace {

/// Appends the nodes at which a walk from `node`, front to back, ends: bricks, and where `opens` is false.
template <class Opens>
void collect(const Scene& scene, const GlyphSet& glyphs, const ProjectedNode& node, Opens opens,
             std::vector<ProjectedNode>& ends) {
  const BrickNode& data = glyphs.tree->nodes()[node.index];
  if (scene.countOf(glyphs, data) == 0) return;
  if (node.isBrickOf(glyphs) || !opens(node)) {
    if (!node.box.pixels.empty()) ends.push_back(node);
    return;
  }
  for (const ProjectedNode& child :
       ChildrenInView(scene.camera, glyphs, node, scene.camera.viewport().grown(GBuffer::kBorder))) {
    collect(scene, glyphs, child, opens, ends);
  }
}

template <class Opens>
std::vector<ProjectedNode> walk(const Scene& scene, const GlyphSet& glyphs, Opens opens) {
  std::vector<ProjectedNode> ends;
  collect(scene, glyphs, rootInView(scene.camera, glyphs, scene.camera.viewport().grown(GBuffer::kBorder)),
          opens, ends);
  return ends;
}

}  // namespace

void OpenGLVisibility::ask(const Scene& scene, GBuffer& target) {
  queryPass_.start();
  for (Cells& cells : cells_) cells.firstQuery = queryPass_.ask(scene.camera, cells.doubtful, target);
}

bool OpenGLVisibility::readAnswers(const Scene& scene) {
  bool inDoubt = false;
  for (std::size_t set = 0; set < cells_.size(); ++set) {
    Cells& cells = cells_[set];
    const GlyphSet& glyphs = *scene.glyphSets[set];
    const std::vector<BrickNode>& nodes = glyphs.tree->nodes();
    const std::vector<ProjectedNode> asked = std::exchange(cells.doubtful, {});
    for (std::size_t i = 0; i < asked.size(); ++i) {
      const GLuint pixels = queryPass_.pixelsShown(cells.firstQuery + i);
      if (pixels == 0) continue;
      const BrickNode& node = nodes[asked[i].index];
      if (asked[i].isBrickOf(glyphs)) {
        cells.occluders.markVisible(asked[i], pixels);
        continue;
      }
      // Each round waits for the GPU, so it goes two levels down.
      const auto opens = [&](const ProjectedNode& below) {
        return asked[i].images.isOne()
                   ? below.index < node.firstChild + node.childCount
                   : 2 * largest(below.images.count) + 1 >= largest(asked[i].images.count) &&
                         below.index == 0;
      };
      collect(scene, glyphs, asked[i], opens, cells.doubtful);
    }
    inDoubt |= !cells.doubtful.empty();
  }
  return inDoubt;
}

FrameStatistics OpenGLVisibility::draw(const GlState& state, const Scene& scene, GBuffer& target,
                                       GlTexture* lastLayerDepth) {
  cells_.resize(scene.glyphSets.size());
  const bool worthCulling = (scene.culling.cells || scene.culling.glyphs) && hasMuchOverlap(scene);
  const bool cullsCells = worthCulling && scene.culling.cells;
  FrameStatistics statistics;
  const auto drawBricks = [&](std::size_t set, const std::vector<ProjectedNode>& bricks,
                              const GlyphPass::Options& options) {
    statistics.bytesUploaded +=
        glyphPass_.draw(state, scene, *scene.glyphSets[set], cells_[set].cache, bricks, options, target);
  };

  for (std::size_t set = 0; set < cells_.size(); ++set) {
    const GlyphSet& glyphs = *scene.glyphSets[set];
    Cells& cells = cells_[set];
    cells.cache.prepare(glyphs, *scene.colors, budgetBytes_ / cells_.size());
    cells.doubtful.clear();
    if (!worthCulling) continue;
    // Without queries, nothing tells which cells were visible.
    if (!cullsCells || !cells.occluders.suit(scene.camera, glyphs))
      search_.find(scene.camera, glyphs, cells.occluders);
    std::vector<ProjectedNode> cut =
        walk(scene, glyphs, [&](const ProjectedNode& node) { return cells.occluders.wasVisible(node); });
    std::vector<ProjectedNode> splats;
    std::copy_if(cut.begin(), cut.end(), std::back_inserter(splats),
                 [&](const ProjectedNode& node) { return cells.occluders.hidesMuch(node); });
    drawBricks(set, splats, {true, nullptr, lastLayerDepth});
    if (cullsCells) cells.doubtful = std::move(cut);
    cells.occluders.start(scene.camera, glyphs);
  }

  if (cullsCells) ask(scene, target);
  GlTexture* pyramid =
      worthCulling && scene.culling.glyphs ? &pyramidPass_.draw(state, target.depth) : nullptr;
  while (cullsCells && readAnswers(scene)) ask(scene, target);

  target.clearSurfaces();
  for (std::size_t set = 0; set < cells_.size(); ++set) {
    const GlyphSet& glyphs = *scene.glyphSets[set];
    Occluders& occluders = cells_[set].occluders;
    if (cullsCells) occluders.finish(glyphs);
    // Always the tree's order, so that equal depths fall the same way at every level of culling.
    const auto shows = [&](const ProjectedNode& node) { return !cullsCells || occluders.wasVisible(node); };
    std::vector<ProjectedNode> bricks = walk(scene, glyphs, shows);
    bricks.erase(
        std::remove_if(bricks.begin(), bricks.end(), [&](const ProjectedNode& node) { return !shows(node); }),
        bricks.end());
    drawBricks(set, bricks, {false, pyramid, lastLayerDepth});
    statistics.cellsVisible += bricks.size();
    for (const ProjectedNode& brick : bricks)
      statistics.glyphsDrawn += scene.countOf(glyphs, glyphs.tree->nodes()[brick.index]);
  }
  return statistics;
}

}  // namespace myriad
