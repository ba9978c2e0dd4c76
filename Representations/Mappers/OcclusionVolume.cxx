#include "Representations/Mappers/OcclusionVolume.h"

#include "Core/Density/ThrustDensity.h"
#include "Core/Scene/Filling.h"
#include "Core/Scene/RepeatedDensity.h"
#include "Representations/Passes/DensitySplatPass.h"

namespace myriad {
namespace {

std::vector<float> depositWith(int method, const ArrayView& positions, const Radii& radii,
                               const VoxelGrid& grid, const Warn& warn) {
  if (method == ParticleProperties::kGLSL) return splatDensity(positions, radii, grid);
  try {
    if (method == ParticleProperties::kCUDA)
      return depositDensityWithThrust(positions, radii, grid, Deposit::Smooth);
  } catch (const std::exception& error) {
    warn(std::string("CUDA cannot be used (") + error.what() + "), so OpenMP makes the density volume.");
  }
  return depositDensity(positions, radii, grid, Deposit::Smooth);
}

/// Of this rank's own particles in some `images`, each weighed by its opacity if there are `colors`.
std::vector<float> densityOf(const Particles& input, const GlyphSet& glyphs, const ColorMap* colors,
                             const VoxelGrid& grid, const ImageGrid& images, int method, const Warn& warn) {
  if (auto ready = colors || images.repeats() ? std::nullopt : storedDensity(glyphs, grid))
    return std::move(*ready);
  std::vector<float> total;
  input.forEachBatch({}, [&](const Particles::Batch& batch) {
    const Buffer<float> values = colors ? opaqueRadii(glyphs, *colors, batch.first, batch.positions.count)
                                        : fillingRadii(glyphs, batch.first, batch.positions.count);
    const Radii radii{glyphs.commonRadius, ArrayView::of(values.data(), values.size()), glyphs.scale};
    addDensity(total, images.repeats() ? densityOfImages(batch.positions, radii, grid, images)
                                       : depositWith(method, batch.positions, radii, grid, warn));
  });
  total.resize(grid.count());
  return total;
}

}  // namespace

void OcclusionVolume::update(Particles& input, const GlyphSet& glyphs, const ColorMap* translucent,
                             const ParticleProperties& properties, bool hasOpenGL, const Ranks& ranks,
                             const Warn& warn) {
  const bool lacksOpenGL = properties.densityMethod() == ParticleProperties::kGLSL && !hasOpenGL;
  const int method = lacksOpenGL ? ParticleProperties::kOpenMP : properties.densityMethod();
  const Derived::Sources sources =
      sourcesOf(input, properties, glyphs.serial, glyphs.scale, glyphs.images.vectors, glyphs.images.counts,
                method, translucent ? translucent->serial : 0);
  if (!ranks.any(made_.isStale(sources))) return;
  made_.remake(sources, [&] {
    pyramid_ = nullptr;
    if (properties.occlusion() == ParticleProperties::kOff || input.robustBounds().empty()) return;
    const double reach = properties.occlusionReach();
    const bool sound = isLength(reach);
    if (!sound) warn("The occlusion reach is negative or not finite, so it is chosen automatically.");
    const Ranks holders = input.holdersAmong(ranks);
    const Box bounds = glyphs.images.cover(input.robustBounds());
    const double radius = meanFillingRadius(holders, glyphs, input.owned());
    reach_ = OcclusionPlan::reachFor(bounds, radius, sound ? reach : 0);
    const OcclusionPlan plan =
        OcclusionPlan::of(bounds, radius, reach_, properties.occlusion() != ParticleProperties::kLocal);
    constexpr std::size_t kMostPerVoxel = 2;
    const bool areFew =
        holders.offsets(input.owned()).back() * glyphs.images.size() <= kMostPerVoxel * plan.grid.count();
    const auto wholeDensity = [&](const ColorMap* colors) {
      std::vector<float> density =
          densityOf(input, glyphs, colors, plan.grid, areFew ? glyphs.images : ImageGrid(), method, warn);
      holders.sum(density);
      return repeatedDensity(std::move(density), plan.grid, areFew ? ImageGrid() : glyphs.images);
    };
    std::vector<float> density = wholeDensity(nullptr), opaquePart;
    if (holders.any(translucent != nullptr)) opaquePart = wholeDensity(translucent);
    pyramid_ = std::make_unique<OccupancyPyramid>(plan, std::move(density), std::move(opaquePart));
    ++builds_;
  });
}

}  // namespace myriad
