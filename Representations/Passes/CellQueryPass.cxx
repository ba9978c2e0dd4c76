#include "Representations/Passes/CellQueryPass.h"

namespace myriad {

std::size_t CellQueryPass::ask(const Camera& camera, const std::vector<ProjectedNode>& nodes,
                               GBuffer& target) {
  const std::size_t first = count_;
  queries_.resize(std::max(queries_.size(), first + nodes.size()));
  asked_.resize(queries_.size());
  target.drawIntoDepth();
  glEnable(GL_DEPTH_TEST);
  glDepthFunc(GL_LEQUAL);
  glDepthMask(GL_FALSE);
  program_.use();
  glUniform2f(program_.uniform("targetSize"), static_cast<float>(target.depth.width()),
              static_cast<float>(target.depth.height()));
  const GLint boxUniform = program_.uniform("box");
  glBindVertexArray(noAttributes_.name());
  for (const ProjectedNode& node : nodes) {
    const std::size_t query = count_++;
    // A box that reaches the near plane may hold the eye, and counts as seen.
    asked_[query] = node.box.front > camera.settings().nearDepth;
    if (!asked_[query]) continue;
    // The rasteriser snaps corners to a fraction of a pixel, which must not shrink the box.
    const float snap =
        0.07f * camera.pixelSize(2 * node.box.centre.z - node.box.front) * camera.inverseStretch();
    const Vec3f box[2] = {node.box.centre, (node.box.halfSize + snap) * camera.perUnit()};
    glUniform3fv(boxUniform, 2, &box[0].x);
    glBeginQuery(GL_SAMPLES_PASSED, queries_[query].name());
    glDrawArrays(GL_TRIANGLE_FAN, 0, 8);
    glEndQuery(GL_SAMPLES_PASSED);
  }
  glDepthMask(GL_TRUE);
  return first;
}

GLuint CellQueryPass::pixelsShown(std::size_t query) {
  GLuint pixels = ~0u;
  if (asked_[query]) glGetQueryObjectuiv(queries_[query].name(), GL_QUERY_RESULT, &pixels);
  return pixels;
}

}  // namespace myriad
