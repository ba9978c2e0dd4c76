#include "Core/Scene/Filling.h"

#include <numeric>

#include "Core/Scene/Shapes.h"
#include "Core/Store/Store.h"

namespace myriad {
namespace {

bool areAlike(const GlyphSet& glyphs) {
  return glyphs.empty() || (glyphs.radii.empty() && glyphs.forms.empty());
}

}  // namespace

Buffer<float> fillingRadii(const GlyphSet& glyphs, std::size_t first, std::size_t count) {
  if (areAlike(glyphs)) return {};
  const BrickTree& tree = *glyphs.tree;
  // A store's particles are in slot order; others may be in any slot, or in none.
  const std::size_t firstSlot = tree.order() ? 0 : first,
                    endSlot = tree.order() ? tree.size() : first + count;
  Buffer<float> radii(count);
  if (tree.order()) std::fill_n(radii.data(), count, 0.f);
  Pins pins;
  pins.add(glyphs.pagedRadii, first, count);
#pragma omp parallel for
  for (std::size_t slot = firstSlot; slot < endSlot; ++slot) {
    const std::size_t place = tree.particleAt(slot) - first;
    if (place < count) radii[place] = fillingRadius(glyphs, slot);
  }
  return radii;
}

Buffer<float> opaqueRadii(const GlyphSet& glyphs, const ColorMap& colors, std::size_t first,
                          std::size_t count) {
  constexpr std::size_t kRun = 1024;
  Buffer<float> radii = fillingRadii(glyphs, first, count);
  if (radii.empty()) std::fill_n((radii = Buffer<float>(count)).data(), count, glyphs.commonRadius);
  float shrinkage[256];
  for (int alpha = 0; alpha < 256; ++alpha) shrinkage[alpha] = std::cbrt(static_cast<float>(alpha) / 255);
  Pins pins;
  colors.pin(first, count, pins);
#pragma omp parallel for
  for (std::size_t start = 0; start < count; start += kRun) {
    Rgba run[kRun];
    const std::size_t size = std::min(kRun, count - start);
    std::iota(run, run + size, static_cast<std::uint32_t>(first + start));
    colors.map(run, size, run);
    for (std::size_t i = 0; i < size; ++i) radii[start + i] *= shrinkage[run[i] >> 24];
  }
  return radii;
}

double meanFillingRadius(const Ranks& ranks, const GlyphSet& glyphs, std::size_t owned) {
  // Of radii that stay on disk, the typical one is the mean.
  const bool isKnown = areAlike(glyphs) || glyphs.pagedRadii;
  double sum = isKnown ? glyphs.typicalRadius * static_cast<double>(owned) : 0;
  const std::size_t slots = isKnown ? 0 : glyphs.tree->size();
#pragma omp parallel for reduction(+ : sum)
  for (std::size_t slot = 0; slot < slots; ++slot) {
    if (glyphs.tree->particleAt(slot) < owned) sum += fillingRadius(glyphs, slot);
  }
  double total = 0, particles = 0;
  for (const auto& [part, size] : ranks.gather(std::array{sum, static_cast<double>(owned)}))
    total += part, particles += size;
  return glyphs.scale * total / std::max(particles, 1.0);
}

std::optional<std::vector<float>> storedDensity(const GlyphSet& glyphs, const VoxelGrid& grid) {
  if (!glyphs.stored) return std::nullopt;
  const FrameDirectory& stored = glyphs.stored->directory();
  const bool sameGrid = grid.size == stored.grid.size && std::abs(grid.voxel / stored.grid.voxel - 1) < 1e-6;
  const bool sameGlyphs = glyphs.stored->radii() ? glyphs.pagedRadii != nullptr : areAlike(glyphs);
  if (!sameGrid || !sameGlyphs || !(stored.meanRadius > 0) ||
      stored.density.bytes != grid.count() * sizeof(float))
    return std::nullopt;
  std::vector<float> density = glyphs.stored->store().pager()->file().readAll<float>(stored.density);
  const auto factor =
      static_cast<float>(std::pow(glyphs.typicalRadius * glyphs.scale / stored.meanRadius, 3));
  for (float& value : density) value *= factor;
  return density;
}

}  // namespace myriad
