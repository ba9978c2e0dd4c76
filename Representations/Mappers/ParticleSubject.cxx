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
    if (!samples.region().empty()) draw(samples, ends, layers);
  };
  return subject;
}

}  // namespace myriad
