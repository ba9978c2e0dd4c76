#include "Representations/Passes/BrickTestPass.h"

#include <cstring>

namespace myriad {

void Occlusion::bind(GlProgram& program, BrickCache& cache) const {
  NodeTable& nodes = cache.nodes();
  nodes.bind(state, program);
  glUniform1i(program.uniform("depthPyramid"), state.bindTexture(0, pyramid.name()));
  program.setSize("targetSize", depth);
  const Vec3f farthest{kMiss, kMiss, kMiss};
  const std::optional<Box>& box = camera.confines();
  const Vec3f confines[2] = {box ? nodes.fromPivot(box->lo) : farthest * -1,
                             box ? nodes.fromPivot(box->hi) : farthest};
  glUniform3fv(program.uniform("confines"), 2, &confines[0].x);
  glUniform1f(program.uniform("radiusScale"), cache.glyphs().scale * camera.perUnit());
  glUniform1f(program.uniform("paddingInPixels"), camera.paddingInPixels());
  glUniform1f(program.uniform("inverseStretch"), camera.inverseStretch() * camera.perUnit());
  glUniform1ui(program.uniform("nodeCount"), cache.glyphs().tree->nodes().size());
}

bool BrickTestPass::canTest(const GlyphSet& glyphs) {
  constexpr std::uint64_t kMostItems = 1 << 23;
  return glyphs.tree->nodes().size() * glyphs.images.size() <= kMostItems;
}

void BrickTestPass::test(const Occlusion& occlusion, BrickCache& cache, float nearness) {
  constexpr std::uint32_t kRow = NodeTable::kNodesPerRow;
  const ImageGrid& images = cache.glyphs().images;
  nodes_ = cache.glyphs().tree->nodes().data();
  nodeCount_ = cache.glyphs().tree->nodes().size();
  itemCount_ = nodeCount_ * images.size();
  target_.allocate(static_cast<int>(std::min(itemCount_, kRow)),
                   static_cast<int>((itemCount_ + kRow - 1) / kRow),
                   {GL_R8UI, GL_RED_INTEGER, GL_UNSIGNED_BYTE});
  framebuffer_.drawInto({&target_}, nullptr);
  program_.use();
  occlusion.bind(program_, cache);
  Vec3f vectors[3];
  for (int axis = 0; axis < 3; ++axis)
    vectors[axis] = (images.vectors[axis] * occlusion.camera.perUnit()).as<float>();
  glUniform3fv(program_.uniform("imageVectors"), 3, &vectors[0].x);
  glUniform3ui(program_.uniform("imageCounts"), images.counts.x, images.counts.y, images.counts.z);
  glUniform1f(program_.uniform("nearness"), nearness);
  triangle_.draw();
}

void BrickTestPass::readVerdicts() {
  verdicts_.resize(static_cast<std::size_t>(target_.width()) * target_.height() + sizeof(std::uint64_t));
  glBindTexture(GL_TEXTURE_2D, target_.name());
  glGetTexImage(GL_TEXTURE_2D, 0, GL_RED_INTEGER, GL_UNSIGNED_BYTE, verdicts_.data());
}

BrickList BrickTestPass::listFrom(std::uint8_t leastVerdict) const {
  BrickList bricks;
  for (std::uint32_t first = 0; first < itemCount_; first += sizeof(std::uint64_t)) {
    std::uint64_t several = 0;
    std::memcpy(&several, &verdicts_[first], sizeof several);
    for (std::uint32_t i = first;
         several != 0 && i < std::min<std::size_t>(itemCount_, first + sizeof several); ++i) {
      // A driver that has lost its context may answer anything.
      if (verdicts_[i] >= leastVerdict && nodes_[i % nodeCount_].isBrick())
        bricks.push_back({i / nodeCount_, i % nodeCount_});
    }
  }
  return bricks;
}

bool IndirectDraws::canDraw(const DriverFeatures& driver, BrickCache& cache) {
  constexpr std::size_t kMostCommands = 1 << 20;  // the least storage block that a driver must offer
  const GlyphSet& glyphs = cache.glyphs();
  if (!driver.indirectDraws || glyphs.images.repeats() || glyphs.tree->nodes().size() > kMostCommands)
    return false;
  try {
    if (!compiles_) program_.use(), compiles_ = true;
  } catch (const DriverError&) {
    compiles_ = false;
  }
  if (*compiles_) cache.fillAhead();
  return *compiles_ && cache.holdsAll();
}

void IndirectDraws::start(const BrickCache& cache, const BrickList& visible) {
  struct Command {
    GLuint vertices, instances, firstVertex, firstInstance;
  };
  const std::vector<BrickNode>& nodes = cache.glyphs().tree->nodes();
  auto commands = Buffer<Command>::generate(count_ = nodes.size(), [&](std::size_t i) {
    return nodes[i].isBrick() ? Command{nodes[i].count, 0, static_cast<GLuint>(cache.firstVertexOf(i)), 0}
                              : Command{};
  });
  for (const PlacedBrick& brick : visible) commands[brick.node].instances = 1;
  fillBuffer(GL_SHADER_STORAGE_BUFFER, commands_, count_ * sizeof(Command), commands.data(), GL_DYNAMIC_COPY);
  generation_ = cache.generation();
}

void IndirectDraws::test(const Occlusion& occlusion, BrickCache& cache) {
  constexpr std::size_t kGroup = 64;
  constexpr GLuint kNone[2] = {};
  program_.use();
  occlusion.bind(program_, cache);
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 0, commands_.name());
  glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 1, totals_.name());
  glBufferData(GL_SHADER_STORAGE_BUFFER, sizeof kNone, kNone, GL_STREAM_READ);
  glDispatchCompute((count_ + kGroup - 1) / kGroup, 1, 1);
  glMemoryBarrier(GL_COMMAND_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT | GL_SHADER_STORAGE_BARRIER_BIT);
  for (const GLuint binding : {0, 1}) glBindBufferBase(GL_SHADER_STORAGE_BUFFER, binding, 0);
}

void IndirectDraws::draw() {
  glBindBuffer(GL_DRAW_INDIRECT_BUFFER, commands_.name());
  glMultiDrawArraysIndirect(GL_POINTS, nullptr, static_cast<GLsizei>(count_), 0);
  glBindBuffer(GL_DRAW_INDIRECT_BUFFER, 0);
}

FrameStatistics IndirectDraws::statistics() {
  GLuint totals[2] = {};
  glBindBuffer(GL_SHADER_STORAGE_BUFFER, totals_.name());
  glGetBufferSubData(GL_SHADER_STORAGE_BUFFER, 0, sizeof totals, totals);
  glBindBuffer(GL_SHADER_STORAGE_BUFFER, 0);
  return {totals[0], totals[1], 0};
}

}  // namespace myriad
