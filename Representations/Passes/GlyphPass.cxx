#include "Representations/Passes/GlyphPass.h"

namespace myriad {
namespace {

/// The largest radius in pixels whose footprint is sure to fit a point, anywhere in the view.
float largestPointRadius(const Camera& camera) {
  constexpr float kLargestUseful = 128;
  GLfloat range[2] = {1, 1};
  glGetFloatv(GL_POINT_SIZE_RANGE, range);
  const Float4& rays = camera.settings().rays;
  const float steepest =
      std::max({std::abs(rays.x), std::abs(rays.x + rays.z * static_cast<float>(camera.viewport().right)),
                std::abs(rays.y), std::abs(rays.y + rays.w * static_cast<float>(camera.viewport().top))});
  const float stretch = (camera.perspective() ? 2 + 2 * steepest : 1) * std::max(1.f, rays.w / rays.z);
  return (std::min(range[1], kLargestUseful) - 4) / (2 * stretch);
}

}  // namespace

std::size_t GlyphPass::draw(const GlState& state, const Scene& scene, const GlyphSet& glyphs,
                            BrickCache& cache, const std::vector<ProjectedNode>& bricks,
                            const Options& options, GBuffer& target) {
  const Camera& camera = scene.camera;
  options.splats ? target.drawIntoDepth() : target.drawIntoAll();
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_PROGRAM_POINT_SIZE);
  glDepthFunc(GL_LESS);
  glDepthMask(GL_TRUE);

  GLint frameUniform = -1;
  const auto useProgram = [&](bool quads) {
    const ViewSettings& view = camera.settings();
    program_.use({{"SHAPE", glyphs.shape},
                  {"PLAIN", glyphs.shape == kSphere && view.keepsShapes},
                  {"RADII", !glyphs.radii.empty()},
                  {"SPLAT", options.splats},
                  {"QUADS", quads},
                  {"CULL", options.depthPyramid != nullptr},
                  {"PEEL", options.lastLayerDepth != nullptr},
                  {"CLIP_PLANE_COUNT", view.clipPlaneCount},
                  {"KEEPS_OWN_PIXEL", view.keepsOwnPixel}});
    glUniform1f(program_.uniform("radiusScale"),
                glyphs.scale * camera.perUnit() * (glyphs.radii.empty() ? glyphs.commonRadius : 1));
    glUniform2f(program_.uniform("targetSize"), static_cast<float>(target.depth.width()),
                static_cast<float>(target.depth.height()));
    if (options.depthPyramid)
      glUniform1i(program_.uniform("depthPyramid"), state.bindTexture(0, options.depthPyramid->name()));
    if (options.lastLayerDepth)
      glUniform1i(program_.uniform("lastLayerDepth"), state.bindTexture(1, options.lastLayerDepth->name()));
    frameUniform = program_.uniform("brickFrame");
  };

  const float pointRadius = largestPointRadius(camera);
  bool usingQuads = false;
  return cache.forEach(bricks, [&](const ProjectedNode& node, const BrickCache::Place& place) {
    const BrickNode& brick = glyphs.tree->nodes()[node.index];
    const bool quads = camera.radiusInPixels(glyphs.radiusIn(node.index), node.box.front) > pointRadius;
    if (frameUniform < 0 || quads != usingQuads) useProgram(usingQuads = quads);
    const BrickFrame frame = node.frameIn(camera, glyphs);
    glUniform3fv(frameUniform, 4, &frame.origin.x);
    if (quads) {
      cache.bindAsInstances(place);
      glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(scene.countOf(glyphs, brick)));
    } else {
      cache.bindAsPoints(place);
      glDrawArrays(GL_POINTS, place.firstVertex, static_cast<GLsizei>(scene.countOf(glyphs, brick)));
    }
  });
}

}  // namespace myriad
