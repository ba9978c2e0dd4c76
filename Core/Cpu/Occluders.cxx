#include "Core/Cpu/Occluders.h"

#include "Core/Base/CacheKey.h"
#include "Core/Base/Threads.h"
#include "Core/Cpu/FragmentLists.h"

namespace myriad {
namespace {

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

std::string contentsOf(const Scene& scene) {
  std::string key = keyOf(scene.opacity, scene.hasTranslucentColors ? scene.colors->serial : 0);
  for (const GlyphSet* glyphs : scene.glyphSets)
    key += keyOf(glyphs->serial, glyphs->radiusIn(0), glyphs->images.vectors, glyphs->images.counts);
  return key;
}

/// Several rays must meet each brick, or those that are missed leave holes.
int coarsenessFor(const Scene& scene) {
  constexpr double kRaysAcross = 5, kMost = 4;
  const GlyphSet& glyphs = *scene.glyphSets[0];
  const ProjectedBox box = rootInView(scene.camera, glyphs, scene.camera.viewport()).box;
  const double across =
      2 * scene.camera.radiusInPixels(largest(box.halfSize), std::max(box.centre.z, box.front));
  const double bricks = static_cast<double>(glyphs.tree->nodes().size() * glyphs.images.size());
  return static_cast<int>(std::max(1.0, std::min(kMost, across / std::cbrt(bricks) / kRaysAcross)));
}

}  // namespace

Sighting::Sighting(const Scene& scene) : camera_(scene.camera), contents_(contentsOf(scene)) {}

bool Sighting::suits(const Scene& scene) const {
  return contents_ == contentsOf(scene) && scene.camera.clipPlanes() == camera_.clipPlanes() &&
         looksAlike(scene.camera, camera_, largest(scene.glyphSets[0]->bounds().size()));
}

std::vector<BrickList> guessOccluders(const Scene& scene, bool translucent) {
  Scene coarse = scene;
  if (const int factor = coarsenessFor(scene); factor > 1) coarse.camera = scene.camera.coarser(factor);
  coarse.culling = {};
  if (!translucent) coarse.colors = nullptr;
  std::vector<BrickList> all(scene.glyphSets.size());
  std::vector<std::vector<BrickList>> byThread(omp_get_max_threads(), all);
  std::vector<FragmentLists> lists = FragmentLists::forThreads(coarse, nullptr);
  CpuVisibility visibility([&](std::size_t set, const ProjectedNode& brick) {
    byThread[omp_get_thread_num()][set].push_back(PlacedBrick::of(*scene.glyphSets[set], brick));
  });
  visibility.render(
      coarse, [](Tile&, int) {},
      [&](Tile& tile, int thread) {
        if (translucent) lists[thread].start(tile);
      });
  for (std::size_t set = 0; set < all.size(); ++set) {
    for (const std::vector<BrickList>& found : byThread)
      all[set].insert(all[set].end(), found[set].begin(), found[set].end());
    putInOrder(all[set]);
  }
  return all;
}

bool hasMuchOverlap(const Scene& scene, int layers) {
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
  return covered > (kLeastOverlap + layers - 1) * region.width() * region.height();
}

}  // namespace myriad
