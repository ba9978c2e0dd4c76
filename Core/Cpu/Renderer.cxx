#include "Core/Cpu/Renderer.h"

#include "Core/Base/Threads.h"
#include "Core/Cpu/FragmentLists.h"
#include "Core/Cpu/Shade.h"
#include "Core/Cpu/TracedLight.h"

namespace myriad {
namespace {

/// Gives each pixel of a row `lookUp`'s value for its glyph, asking once for each run of equal glyphs.
template <class LookUp>
void resolveRow(const Tile& tile, int at, int count, std::uint32_t* values, LookUp lookUp) {
  std::uint32_t glyphs[Tile::kStride] = {};
  std::uint8_t runOf[Tile::kStride];
  int runs = 0;
  std::uint32_t last = ~0u;
  for (int i = 0; i < count; ++i) {
    const std::uint32_t glyph = tile.depth[at + i] < kMiss ? tile.glyph[at + i] : last;
    glyphs[runs + 1] = glyph;
    runs += glyph != last;
    runOf[i] = static_cast<std::uint8_t>(runs);
    last = glyph;
  }
  lookUp(glyphs + 1, runs);
  for (int i = 0; i < count; ++i) values[i] = glyphs[runOf[i]];
}

/// The part of a tile's row from the first pixel that shows something to the last.
PixelRect coveredPartOf(const Tile& tile, int y) {
  PixelRect part{tile.inner.left, y, tile.inner.right, y + 1};
  while (!part.empty() && !(tile.depth[tile.indexOf(part.left, y)] < kMiss)) ++part.left;
  while (!part.empty() && !(tile.depth[tile.indexOf(part.right - 1, y)] < kMiss)) --part.right;
  return part;
}

/// The traced light of a tile, a row of pixels at a time.
class TileLight {
 public:
  TileLight(const Scene& scene, const Tile& tile)
      : across_(scene.samplesAcross), tile_(tile), light_(scene) {}

  /// Gives the run of a row its exposures.
  void expose(ShadingRun& run) {
    if (std::exchange(pixelRow_, run.row / across_) != run.row / across_) trace();
    for (int i = 0; i < run.count; ++i) {
      const bool shows = run.depth[i] < kMiss;
      const Exposure exposure = shows ? light_[bundleAt(run.left + i, run.row)] : Exposure{};
      ambient_[i] = exposure.ambient, key_[i] = exposure.key;
    }
    run.ambient = ambient_, run.key = key_;
  }

 private:
  std::uint32_t& bundleAt(int x, int y) { return bundles_[y % across_ * Tile::kSide + x - tile_.inner.left]; }

  void trace() {
    const PixelRect& all = tile_.inner;
    const PixelRect band = all.within({all.left, pixelRow_ * across_, all.right, (pixelRow_ + 1) * across_});
    light_.start(band.left, band.right);
    for (int y = band.bottom; y < band.top; ++y) {
      for (int x = band.left, at = tile_.indexOf(x, y); x < band.right; ++x, ++at) {
        if (tile_.depth[at] < kMiss)
          bundleAt(x, y) = light_.add(x, y, tile_.depth[at], tile_.surface[at], tile_.glyph[at]);
      }
    }
    light_.trace();
  }

  const int across_;
  const Tile& tile_;
  TracedLight light_;
  int pixelRow_ = -1;
  std::vector<std::uint32_t> bundles_ = std::vector<std::uint32_t>(across_ * Tile::kSide);
  float ambient_[Tile::kStride] = {}, key_[Tile::kStride] = {};
};

/// Shades a tile row by row. `fill(at, colors)` gives a row's colours, and `replace` may change the result.
template <class Fill, class Replace>
void shadeTile(const Scene& scene, const Tile& tile, Image& image, Fill fill, Replace replace) {
  Rgba colors[Tile::kStride] = {};
  float windowDepths[Tile::kStride];
  PixelRect covered;
  const auto light = scene.isTraced() && tile.isTouched ? std::make_unique<TileLight>(scene, tile) : nullptr;
  for (int y = tile.inner.bottom; y < tile.inner.top; ++y) {
    std::fill_n(&image.depth[image.indexOf(tile.inner.left, y)], tile.inner.width(), kNoWindowDepth);
    PixelRect part = tile.isTouched ? coveredPartOf(tile, y) : PixelRect{};
    if (part.empty()) continue;
    // Samples are shaded in pairs, which must not depend on where a run starts.
    if (scene.samplesAcross > 1) part.left = std::max(part.left & ~1, tile.inner.left);
    const int at = tile.indexOf(part.left, y), count = part.width();
    fill(at, count, colors);
    ShadingRun run{count,           nullptr,           nullptr, part.left,   y,
                   tile.depth + at, tile.surface + at, colors,  windowDepths};
    if (light) light->expose(run);
    shade(scene, run);
    replace(at, count, colors);
    std::copy_n(colors, count, &image.color[image.indexOf(part.left, y)]);
    std::copy_n(windowDepths, count, &image.depth[image.indexOf(part.left, y)]);
    covered = covered.with(part);
  }
#pragma omp critical(myriad_covered)
  image.covered = image.covered.with(covered);
}

void leaveRow(int, int, Rgba*) {}

}  // namespace

FrameStatistics CpuRenderer::drawOpaque(const Scene& scene, Image& image) {
  image.resize(scene.region());
  image.covered = {};
  const auto colorsOf = [&](std::uint32_t* glyphs, int count) {
    glyphsToParticles(scene, glyphs, count);
    scene.colors->map(glyphs, count, glyphs);
  };
  return visibility_.render(scene, [&](Tile& tile, int) {
    const auto fill = [&](int at, int count, Rgba* colors) {
      if (scene.colors->isOneColor()) return scene.colors->map(colors, count, colors);
      resolveRow(tile, at, count, colors, colorsOf);
      // The next row's particles arrive while this one is shaded.
      const BrickTree& tree = *scene.glyphSets[0]->tree;
      for (int i = at + Tile::kStride; tree.order() && i < at + Tile::kStride + count; ++i)
        __builtin_prefetch(tree.order() + std::min<std::size_t>(tile.glyph[i], tree.size()));
    };
    shadeTile(scene, tile, image, fill, leaveRow);
  });
}

void CpuRenderer::drawParticleIndices(const Scene& scene, Image& image) {
  image.resize(scene.region());
  image.covered = {};
  const auto particlesOf = [&](std::uint32_t* glyphs, int count) { glyphsToParticles(scene, glyphs, count); };
  visibility_.render(scene, [&](Tile& tile, int) {
    shadeTile(scene, tile, image, leaveRow,
              [&](int at, int count, Rgba* colors) { resolveRow(tile, at, count, colors, particlesOf); });
  });
}

FrameStatistics CpuRenderer::drawTranslucent(const Scene& scene, const float* sceneDepth,
                                             std::vector<Image>& layers) {
  constexpr int kSide = 64;  // a pixel may hold hundreds of fragments
  for (Image& layer : layers) layer.resize(scene.region());
  std::vector<FragmentLists> lists = FragmentLists::forThreads(scene, sceneDepth);
  const FrameStatistics statistics = visibility_.render(
      scene, [&](Tile& tile, int thread) { lists[thread].resolve(tile, layers); },
      [&](Tile& tile, int thread) { lists[thread].start(tile); }, kSide);
  std::size_t used = 0;
  for (const FragmentLists& list : lists) used = std::max(used, list.deepestList());
  for (std::size_t i = used; i < layers.size(); ++i) layers[i].region = {};
  return statistics;
}

}  // namespace myriad
