#include "Representations/Passes/NodeTable.h"

#include "Core/Base/CacheKey.h"

namespace myriad {
namespace {

/// Where most particles are, whatever strays there may be.
Vec3d cornerOfFullestBranch(const std::vector<BrickNode>& nodes) {
  const BrickNode* node = nodes.data();
  while (!node->isBrick()) {
    const BrickNode* first = &nodes[node->firstChild];
    node = std::max_element(first, first + node->childCount,
                            [](const BrickNode& a, const BrickNode& b) { return a.count < b.count; });
  }
  return node->lo;
}

/// The nearest floats, and what those leave over.
std::array<Vec3f, 2> highAndLow(Vec3d value) {
  std::array<Vec3f, 2> parts;
  for (int axis = 0; axis < 3; ++axis) {
    const volatile auto high = static_cast<float>(value[axis]);  // GCC 12 drops a vectorised round trip
    parts[0][axis] = high;
    parts[1][axis] = static_cast<float>(value[axis] - high);
  }
  return parts;
}

}  // namespace

void NodeTable::update(const GlyphSet& glyphs, const Camera& camera) {
  const std::string contents = keyOf(glyphs.serial, camera.perUnit());
  if (contents != contents_) {
    perUnit_ = camera.perUnit();
    anchor_ = cornerOfFullestBranch(glyphs.tree->nodes());
    upload(glyphs);
    contents_ = contents;
  }
  // In perspective, an error that grows with the distance from the eye is the same share of each pixel.
  pivotDepth_ = camera.perspective() ? 0 : static_cast<float>(camera.dataToView().point(anchor_).z);
  pivot_ = camera.dataToView().inverse().point({0, 0, pivotDepth_});
}

void NodeTable::upload(const GlyphSet& glyphs) {
  const std::vector<BrickNode>& nodes = glyphs.tree->nodes();
  const int count = static_cast<int>(nodes.size());
  const PixelRect all{0, 0, 3 * std::min(count, kNodesPerRow), (count + kNodesPerRow - 1) / kNodesPerRow};
  texture_.allocate(all.width(), all.height(), kRgba32f);
  const auto texels = Buffer<std::array<Float4, 3>>::generate(
      static_cast<std::size_t>(all.width() / 3) * all.height(), [&](std::size_t i) -> std::array<Float4, 3> {
        if (i >= nodes.size() || !nodes[i].isBrick()) return {};
        const auto [high, low] = highAndLow((nodes[i].lo - anchor_) * perUnit_);
        const float radius = glyphs.radii.empty() ? glyphs.commonRadius : glyphs.nodeRadii[i];
        return {Float4{high.x, high.y, high.z, radius}, Float4::of(low.as<double>(), nodes[i].count),
                Float4::of(nodes[i].size.as<double>() * perUnit_)};
      });
  texture_.upload(all, texels.data());
}

void NodeTable::bind(const GlState& state, GlProgram& program) {
  glUniform1i(program.uniform("nodes"), state.bindTexture(kTextureSlot, texture_.name()));
  moveToImage(program, {});
}

void NodeTable::moveToImage(GlProgram& program, Vec3d shift) const {
  const auto [high, low] = highAndLow((pivot_ - shift - anchor_) * perUnit_);
  const Vec3f pivot[3] = {high, low, {0, 0, pivotDepth_}};
  glUniform3fv(program.uniform("pivot"), 3, &pivot[0].x);
}

Vec3f NodeTable::fromPivot(Vec3d point) const {
  const Vec3d farthest{kMiss, kMiss, kMiss};
  return lower(upper((point - pivot_) * perUnit_, farthest * -1), farthest).as<float>();
}

}  // namespace myriad
