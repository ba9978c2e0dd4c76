#include "Representations/Passes/GlyphPass.h"

namespace myriad {
namespace {

/// The largest radius in pixels whose footprint is sure to fit a point, anywhere in the view.
float largestPointRadius(const Camera& camera, float largestPoint) {
  constexpr float kLargestUseful = 128;
  const Float4& rays = camera.settings().rays;
  const float steepest =
      std::max({std::abs(rays.x), std::abs(rays.x + rays.z * static_cast<float>(camera.viewport().right)),
                std::abs(rays.y), std::abs(rays.y + rays.w * static_cast<float>(camera.viewport().top))});
  const float stretch = (camera.perspective() ? 2 + 2 * steepest : 1) * std::max(1.f, rays.w / rays.z);
  return (std::min(largestPoint, kLargestUseful) - 4) / (2 * stretch);
}

void describeEarlierView(GlProgram& program, const Camera& now, const Camera& then) {
  const Affine toThen = then.dataToView().after(now.dataToView().inverse());
  Float4 rows[3];
  for (int i = 0; i < 3; ++i) rows[i] = Float4::of(toThen.rows[i], toThen.shift[i]);
  const ViewSettings& view = then.settings();
  glUniform4fv(program.uniform("toThen"), 3, &rows[0].x);
  glUniform4fv(program.uniform("raysThen"), 1, &view.rays.x);
  glUniform2f(program.uniform("depthThen"), view.nearDepth, view.farDepth - view.nearDepth);
}

}  // namespace

GlProgram& GlyphPass::start(const GlState& state, const DriverFeatures& driver, const Camera& camera,
                            BrickCache& cache, const Options& options, GBuffer& target) {
  constexpr float kOccluderMargin = 1e-6f;
  target.drawIntoAll();
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_PROGRAM_POINT_SIZE);
  glDepthFunc(GL_LESS);
  glDepthMask(GL_TRUE);

  const GlyphSet& glyphs = cache.glyphs();
  const ViewSettings& view = camera.settings();
  const float nearest = rootInView(camera, glyphs, camera.viewport()).box.front;
  const bool quads =
      camera.radiusInPixels(glyphs.radiusIn(0), nearest) > largestPointRadius(camera, driver.largestPoint);
  GlProgram& program = quads ? quads_ : points_;
  program.use({{"SHAPE", glyphs.shape},
               {"PLAIN", glyphs.shape == kSphere && view.keepsShapes},
               {"RADII", !glyphs.radii.empty()},
               {"QUADS", quads},
               {"PEEL", options.lastLayerDepth != nullptr},
               {"CLIP_PLANE_COUNT", view.clipPlaneCount},
               {"KEEPS_OWN_PIXEL", view.keepsOwnPixel}});
  cache.bind(state, program);
  program.setSize("targetSize", target.depth);
  if (options.lastLayerDepth) {
    glUniform1i(program.uniform("lastLayerDepth"), state.bindTexture(1, options.lastLayerDepth->name()));
    return program;
  }
  glUniform1f(program.uniform("depthMargin"), options.areOccluders ? kOccluderMargin : 0);
  glUniform1i(program.uniform("pyramidAge"), options.depthPyramid ? options.pyramidCamera != nullptr : -1);
  // A sampler that is not read must still have a texture.
  glUniform1i(program.uniform("depthPyramid"), options.depthPyramid
                                                   ? state.bindTexture(0, options.depthPyramid->name())
                                                   : state.unitOf(NodeTable::kTextureSlot));
  if (options.pyramidCamera) describeEarlierView(program, camera, *options.pyramidCamera);
  return program;
}

}  // namespace myriad
