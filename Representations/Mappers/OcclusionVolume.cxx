#include "Representations/Mappers/OcclusionVolume.h"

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

std::vector<float> densityOf(const ParticleInput& input, const GlyphSet& glyphs, const VoxelGrid& grid,
                             DensityMethod method, const Warn&) {
  const Buffer<float> values = fillingRadii(glyphs, input.share().drawn);
  const Radii radii{glyphs.commonRadius, ArrayView::of(values.data(), values.size()), glyphs.scale};
  const ArrayView positions = input.positions(input.share().owned);
  if (method == DensityMethod::GLSL) return splatDensity(positions, radii, grid);
  return depositDensity(positions, radii, grid, Deposit::Smooth);
}

}  // namespace

void OcclusionVolume::update(const ParticleInput& input, const GlyphSet& glyphs, const Settings& settings,
                             vtkMultiProcessController*, const Warn& warn) {
  const bool wanted = settings.mode != kNoOcclusion, forCones = settings.mode == kConeOcclusion;
  const std::string key =
      keyOf(glyphs.serial, glyphs.scale, wanted, forCones, settings.reach, settings.method);
  if (key == key_) return;
  pyramid_ = nullptr;
  key_ = key;
  if (std::exchange(boundsStamp_, input.stamp()) != input.stamp())
    bounds_ = robustBounds(input.positions(input.share().owned));
  if (!wanted || bounds_.empty()) return;

  const bool sound = settings.reach >= 0 && settings.reach < 1e30;
  if (!sound) warn("The occlusion reach is negative or not finite, so it is chosen automatically.");
  const OcclusionPlan plan =
      OcclusionPlan::of(bounds_, glyphs.typicalRadius * glyphs.scale, sound ? settings.reach : 0, forCones);
  pyramid_ =
      std::make_unique<OccupancyPyramid>(plan, densityOf(input, glyphs, plan.grid, settings.method, warn));
  ++builds_;
}

}  // namespace myriad
