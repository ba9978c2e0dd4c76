#include "Core/Cpu/Visibility.h"

#include <stdexcept>
#include <utility>

#include "Core/Base/Threads.h"
#include "Core/Cpu/Detail.h"
#include "Core/Cpu/Raster.h"
#include "Core/Cpu/TileDepths.h"
#include "Core/Store/Pager.h"

namespace myriad {
namespace {

/// A glyph set, and which of its bricks some tile has drawn.
struct DrawnSet {
  const GlyphSet* glyphs;
  std::uint32_t firstGlyph;
  std::vector<std::atomic<bool>> drawn;
  std::size_t index;
  const CpuVisibility::BrickStep& onBrick;
};

// Inlined by force: GCC drops a call that only prefetches.
[[gnu::always_inline]] inline void prefetch(const void* from, std::size_t bytes) {
  for (std::size_t at = 0; at < bytes; at += 64) __builtin_prefetch(static_cast<const char*>(from) + at);
}

/// A brick is too short for the processor to see the pattern in time. Each axis has a run of its own.
[[gnu::always_inline]] inline void prefetchOffsets(const BrickTree& tree, const BrickNode& brick,
                                                   std::uint32_t count) {
  const std::size_t bytes = tree.slotBytes() / 3;
  for (std::size_t axis = 0; axis < 3; ++axis)
    prefetch(static_cast<const char*>(tree.offsets(brick)) + axis * brick.count * bytes, count * bytes + 63);
}

/// Draws a glyph set into a tile, from the front. Each brick waits until the next has been found, so that
/// its glyphs reach the cache meanwhile.
class TileWalk {
 public:
  TileWalk(const Scene& scene, DrawnSet& set, Tile& tile, Pins& pins, FrameStatistics& counts)
      : scene_(scene),
        set_(set),
        glyphs_(*set.glyphs),
        tree_(*glyphs_.tree),
        tile_(tile),
        pins_(pins),
        counts_(counts) {}

  void draw() {
    const ProjectedNode root = rootInView(scene_.camera, glyphs_, tile_.area);
    if (!root.box.pixels.empty()) visit(root);
    drawWaiting();
  }

 private:
  bool isCulled(const ProjectedNode& node) const {
    return scene_.culling.cells && tile_.hasClosedBlock && isHidden(scene_.camera, node.box, tile_);
  }

  void visit(const ProjectedNode& node) {
    const BrickNode& data = tree_.nodes()[node.index];
    prefetch(tree_.nodes().data() + data.firstChild, data.childCount * sizeof(BrickNode));
    std::uint32_t count = scene_.countOf(glyphs_, data);
    if (count == 0 || isCulled(node)) return;
    if (!node.isBrickOf(glyphs_)) {
      for (const ProjectedNode& child : ChildrenInView(scene_.camera, glyphs_, node, tile_.area))
        visit(child);
      return;
    }
    if (scene_.coarseness > 1) count = sampleCount(scene_, glyphs_, node, count);
    prefetchOffsets(tree_, data, count);
    if (drawWaiting() && isCulled(node)) return;
    waiting_ = node, waitingCount_ = count;
  }

  /// Returns whether the tile has changed.
  bool drawWaiting() {
    const std::uint32_t count = std::exchange(waitingCount_, 0);
    if (count == 0) return false;
    const BrickNode& data = tree_.nodes()[waiting_.index];
    glyphs_.pin(data, pins_);
    if (scene_.colors) scene_.colors->pin(data.first, data.count, pins_);
    const bool cullsGlyphs = scene_.culling.glyphs && tile_.hasClosedBlock;
    const int changed =
        drawBrick({&scene_.camera, &glyphs_, &waiting_, count, set_.firstGlyph, cullsGlyphs}, tile_);
    tile_.isTouched |= changed > 0;
    if (scene_.culling.cells || scene_.culling.glyphs) noteNewDepths(tile_, waiting_.box.pixels, changed);
    if (set_.onBrick) set_.onBrick(set_.index, waiting_);
    if (!set_.drawn[waiting_.index].exchange(true, std::memory_order_relaxed)) {
      ++counts_.cellsVisible;
      counts_.glyphsDrawn += count;
    }
    return changed > 0;
  }

  const Scene& scene_;
  DrawnSet& set_;
  const GlyphSet& glyphs_;
  const BrickTree& tree_;
  Tile& tile_;
  Pins& pins_;
  FrameStatistics& counts_;
  ProjectedNode waiting_;
  std::uint32_t waitingCount_ = 0;  ///< of its glyphs to draw; 0 if no brick waits
};

/// Large tiles draw fewer bricks twice, but every thread needs several to keep busy. No tile cuts a
/// square of `block` x `block` pixels.
std::vector<PixelRect> tilesOver(const PixelRect& region, int side, int block) {
  constexpr int kTilesPerThread = 4, kLeastSide = 32;
  const auto along = [&](int pixels) { return (pixels + side - 3) / (side - 2); };
  while (side > kLeastSide &&
         along(region.width()) * along(region.height()) < kTilesPerThread * omp_get_max_threads()) {
    side /= 2;
  }
  std::vector<PixelRect> tiles;
  const int step = (side - 2) / block * block;
  for (int y = region.bottom / block * block; y < region.top; y += step) {
    for (int x = region.left / block * block; x < region.right; x += step) {
      const PixelRect tile = region.within({x, y, x + step, y + step});
      if (!tile.empty()) tiles.push_back(tile);
    }
  }
  return tiles;
}

}  // namespace

FrameStatistics CpuVisibility::render(const Scene& scene, const TileStep& finish, const TileStep& prepare,
                                      int side) {
  std::vector<DrawnSet> sets;
  std::size_t glyphCount = 0;
  for (const GlyphSet* glyphs : scene.glyphSets) {
    sets.push_back({glyphs, static_cast<std::uint32_t>(glyphCount),
                    std::vector<std::atomic<bool>>(glyphs->tree->nodes().size()), sets.size(), onBrick_});
    glyphCount += glyphs->tree->size();
  }
  if (glyphCount > BrickTree::kMostParticles)
    throw std::length_error("more than 4.29 billion glyphs in one process");

  const std::vector<PixelRect> shown = tilesOver(scene.region(), side, scene.samplesAcross);
  std::vector<FrameStatistics> tileCounts(shown.size());
  tiles_.resize(omp_get_max_threads());
  forEachInParallel(shown.size(), [&](std::size_t i, int thread) {
    if (!tiles_[thread]) tiles_[thread] = std::make_unique<Tile>();
    Tile& tile = *tiles_[thread];
    tile.clear(shown[i]);
    tile.sink = nullptr;
    if (prepare) prepare(tile, thread);
    FrameStatistics counts;
    Pins pins;  // until the tile has its colours
    for (DrawnSet& set : sets) TileWalk(scene, set, tile, pins, counts).draw();
    tileCounts[i] = counts;
    finish(tile, thread);
  });

  FrameStatistics total;
  for (const FrameStatistics& counts : tileCounts) total.add(counts);
  return total;
}

void glyphsToParticles(const Scene& scene, std::uint32_t* numbers, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) {
    std::uint32_t slot = numbers[i];
    const GlyphSet* const* set = scene.glyphSets.data();
    for (; slot >= (*set)->tree->size(); ++set) slot -= (*set)->tree->size();
    numbers[i] = (*set)->particleAt(slot);
  }
}

}  // namespace myriad
