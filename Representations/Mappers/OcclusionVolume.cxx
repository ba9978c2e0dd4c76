#include "Representations/Mappers/OcclusionVolume.h"

#include "Core/Density/ThrustDensity.h"
#include "Data/Ranks.h"
#include "Representations/Mappers/CacheKey.h"
#include "Representations/Passes/DensitySplatPass.h"

namespace myriad {
namespace {

/// The radius of the sphere with the volume of a glyph in the unit sphere.
float equivalentRadius(int shape, const GlyphForm& form) {
  const Float4& size = form.sizes;
  if (shape == kEllipsoid) return std::cbrt(size.x * size.y * size.z);
  return std::cbrt(size.x * size.x * size.x + size.y * size.y * size.y + 1.5f * size.z * size.z * size.w);
}

/// The radii that fill space as the glyphs do, in the input's order.
Buffer<float> fillingRadii(const GlyphSet& glyphs, std::size_t count) {
  if (glyphs.empty() || (glyphs.radii.empty() && glyphs.forms.empty())) return {};
  Buffer<float> radii(count);
  if (glyphs.tree->size() < count) std::fill_n(radii.data(), count, 0.f);
#pragma omp parallel for
  for (std::size_t slot = 0; slot < glyphs.tree->size(); ++slot) {
    const float bound = glyphs.radii.empty() ? glyphs.commonRadius : glyphs.radii[slot];
    radii[glyphs.tree->order()[slot]] =
        bound * (glyphs.forms.empty() ? 1 : equivalentRadius(glyphs.shape, glyphs.forms[slot]));
  }
  return radii;
}

/// Over all ranks. The mean, unlike a sampled median, does not depend on how the particles are shared out.
double meanRadius(const Ranks& ranks, const Radii& radii, std::size_t count) {
  double sum = radii.array ? 0 : radii.constant * static_cast<double>(count);
  const auto* values = static_cast<const float*>(radii.array.data);
#pragma omp parallel for reduction(+ : sum)
  for (std::size_t i = 0; i < (values ? count : 0); ++i) sum += values[i];
  double total = 0, particles = 0;
  for (const auto& [part, size] : ranks.gather(std::array{sum, static_cast<double>(count)}))
    total += part, particles += size;
  return radii.scale * total / std::max(particles, 1.0);
}

std::vector<float> densityOf(const ArrayView& positions, const Radii& radii, const VoxelGrid& grid,
                             DensityMethod method, const Warn& warn) {
  if (method == DensityMethod::GLSL) return splatDensity(positions, radii, grid);
  try {
    if (method == DensityMethod::CUDA)
      return depositDensityWithThrust(positions, radii, grid, Deposit::Smooth);
  } catch (const std::exception& error) {
    warn(std::string("CUDA cannot be used (") + error.what() + "), so OpenMP makes the density volume.");
  }
  return depositDensity(positions, radii, grid, Deposit::Smooth);
}

}  // namespace

void OcclusionVolume::update(ParticleInput& input, const GlyphSet& glyphs, const Settings& settings,
                             vtkMultiProcessController* controller, const Warn& warn) {
  const Ranks ranks(controller);
  const bool wanted = settings.mode != kNoOcclusion, forCones = settings.mode == kConeOcclusion;
  const std::string key =
      keyOf(glyphs.serial, glyphs.scale, wanted, forCones, settings.reach, settings.method);
  if (!ranks.any(key != key_)) return;
  pyramid_ = nullptr;
  key_ = key;
  if (!wanted || input.robustBounds().empty()) return;

  const bool sound = settings.reach >= 0 && settings.reach < 1e30;
  if (!sound) warn("The occlusion reach is negative or not finite, so it is chosen automatically.");
  OcclusionPlan plan;
  const auto planFor = [&](double radius) {
    plan = OcclusionPlan::of(input.robustBounds(), radius, sound ? settings.reach : 0, forCones);
  };
  std::vector<float> density;
  if (input.stored()) {
    planFor(glyphs.typicalRadius * glyphs.scale);
    density = storedDensity(*input.stored(), glyphs, plan.grid);
  } else {
    Buffer<float> values;
    ranks.together([&] { values = fillingRadii(glyphs, input.share().drawn); });
    const Radii radii{glyphs.commonRadius, ArrayView::of(values.data(), values.size()), glyphs.scale};
    const ArrayView positions = input.positions(input.share().owned);
    planFor(meanRadius(ranks, radii, positions.count));
    ranks.together([&] { density = densityOf(positions, radii, plan.grid, settings.method, warn); });
    ranks.sum(density);
  }
  pyramid_ = std::make_unique<OccupancyPyramid>(plan, std::move(density));
  ++builds_;
}

}  // namespace myriad
