#include "Representations/Mappers/ParticleSubject.h"

#include "Core/Base/CacheKey.h"
#include "Core/Scene/OccupancyPyramid.h"
#include "Representations/Mappers/VtkView.h"

namespace myriad {
namespace {

Scene withSecondaryRays(Scene scene, const ParticleProperties& properties, double reach) {
  if (properties.occlusion() == ParticleProperties::kTraced && scene.occupancy) {
    scene.tracedReach = reach;
    scene.shading.occlusionMode = kTracedOcclusion;
    scene.shading.occlusionStrength = static_cast<float>(properties.occlusionStrength());
  }
  scene.shading.hasShadows = properties.shadows() && scene.shading.lightCount > 0;
  scene.shading.shadowedLight = keyLightOf(scene.shading);
  return scene;
}

/// A layer starts at its first hit, which may be in the halo and not shown. Ranks' layers are sorted by
/// depth, so each is moved back to where its ray enters the rank's region.
void startInRegion(const Scene& scene, Image& layer) {
  const ViewSettings& view = scene.camera.settings();
  const PixelRect pixels = layer.shownPart();
  const auto along = [](const Float4& plane, Vec3f v) { return dot(Vec3f{plane.x, plane.y, plane.z}, v); };
#pragma omp parallel for
  for (int y = pixels.bottom; y < pixels.top; ++y) {
    for (int x = pixels.left; x < pixels.right; ++x) {
      float& depth = layer.depth[layer.indexOf(x, y)];
      if (!(depth < 1)) continue;
      const Vec3f offset{view.rays.x + view.rays.z * x, view.rays.y + view.rays.w * y, 0};
      const Vec3f start = offset * (1 - view.perspective), way = offset * view.perspective + Vec3f{0, 0, 1};
      float entry = view.nearDepth;
      for (int i = 0; i < scene.shading.regionPlaneCount; ++i) {
        const Float4& plane = scene.shading.region[i];
        if (along(plane, way) > 0)
          entry = std::max(entry, -(along(plane, start) + plane.w) / along(plane, way));
      }
      const float window = along(view.windowDepth, start + way * entry) + view.windowDepth.w;
      depth = std::max(depth, view.perspective > 0 ? window / entry : window);
    }
  }
}

std::string keyOfScene(const Scene& scene) {
  std::string key =
      keyOf(scene.camera.settings(), scene.camera.dataToView(), scene.shading, scene.colors->serial,
            scene.opacity, scene.tracedReach, scene.occupancy ? scene.occupancy->serial() : 0, scene.culling);
  for (const GlyphSet* glyphs : scene.glyphSets)
    key += keyOf(glyphs->serial, glyphs->scale, glyphs->images.vectors, glyphs->images.counts);
  return key;
}

}  // namespace

Subject subjectOf(const Scene& scene, const ParticleProperties& properties, double reach, DrawScene draw) {
  const Scene finished = withSecondaryRays(scene, properties, reach);
  Subject subject;
  subject.region = scene.region();
  subject.key = keyOfScene(finished);
  subject.needsWholePixels = scene.shading.drawsOutlines;
  subject.isSlow = finished.isTraced();
  subject.draw = [scene, finished, minimumSize = properties.minimumSize(), draw = std::move(draw)](
                     const SampleGrid& grid, const float* ends, std::vector<Image>& layers) {
    Scene samples = grid.isPreview ? scene : finished;
    samples.camera = grid.viewOf(scene.camera, minimumSize);
    samples.samplesAcross = grid.across;
    if (samples.region().empty()) return;
    draw(samples, ends, layers);
    if (!ends || samples.shading.regionPlaneCount == 0) return;
    for (Image& layer : layers) startInRegion(samples, layer);
  };
  return subject;
}

}  // namespace myriad
