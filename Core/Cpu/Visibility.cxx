#include "Core/Cpu/Visibility.h"

#include <stdexcept>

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

/// A brick is too short for the processor to see the pattern in time.
void prefetchOffsets(const BrickTree& tree, const BrickNode& brick) {
  const auto* bytes = static_cast<const char*>(tree.offsets(brick));
  for (std::size_t at = 0; at < brick.count * tree.slotBytes(); at += 64) __builtin_prefetch(bytes + at);
}

void drawNode(const Scene& scene, DrawnSet& set, const ProjectedNode& node, Tile& tile, Pins& pins,
              FrameStatistics& counts) {
  const BrickNode& data = set.glyphs->tree->nodes()[node.index];
  std::uint32_t count = scene.countOf(*set.glyphs, data);
  if (count == 0 || (scene.culling.cells && tile.hasClosedBlock && isHidden(scene.camera, node.box, tile)))
    return;
  if (!node.isBrickOf(*set.glyphs)) {
    for (const ProjectedNode& child : ChildrenInView(scene.camera, *set.glyphs, node, tile.area)) {
      drawNode(scene, set, child, tile, pins, counts);
    }
    return;
  }
  if (scene.coarseness > 1) count = sampleCount(scene, *set.glyphs, node, count);
  set.glyphs->pin(data, pins);
  prefetchOffsets(*set.glyphs->tree, data);
  if (scene.colors) scene.colors->pin(data.first, data.count, pins);
  const bool cullsGlyphs = scene.culling.glyphs && tile.hasClosedBlock;
  const int changed = drawBrick({&scene.camera, set.glyphs, &node, count, set.firstGlyph, cullsGlyphs}, tile);
  tile.isTouched |= changed > 0;
  if (scene.culling.cells || scene.culling.glyphs) noteNewDepths(tile, node.box.pixels, changed);
  if (set.onBrick) set.onBrick(set.index, node);
  if (!set.drawn[node.index].exchange(true, std::memory_order_relaxed)) {
    ++counts.cellsVisible;
    counts.glyphsDrawn += count;
  }
}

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
    for (DrawnSet& set : sets) {
      const ProjectedNode root = rootInView(scene.camera, *set.glyphs, tile.area);
      if (!root.box.pixels.empty()) drawNode(scene, set, root, tile, pins, counts);
    }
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
