#include "Core/Volume/FieldScales.h"

namespace myriad {
namespace {

/// Judged from the smallest node round a slot that has enough particles.
double crowdedRadiusAt(const BrickTree& tree, std::size_t slot) {
  const BrickNode* node = tree.nodes().data();
  while (!node->isBrick() && childWithSlot(tree, *node, slot).count >= FieldScales::kMostNeighbours)
    node = &childWithSlot(tree, *node, slot);
  return largest(node->size) * std::cbrt(FieldScales::kMostNeighbours / (node->count * 4 * kPi / 3));
}

double crowdedRadiusOf(const BrickTree& tree) {
  constexpr std::size_t kSamples = 15;
  if (tree.size() <= FieldScales::kMostNeighbours) return HUGE_VAL;
  double radii[kSamples];
  for (std::size_t i = 0; i < kSamples; ++i)
    radii[i] = crowdedRadiusAt(tree, (2 * i + 1) * tree.size() / (2 * kSamples));
  std::sort(radii, radii + kSamples);
  // No radius parts particles that coincide.
  return radii[kSamples / 2] > 0 ? radii[kSamples / 2] : HUGE_VAL;
}

}  // namespace

FieldScales FieldScales::of(const GlyphSet& kernels, std::size_t owned) {
  FieldScales scales;
  if (kernels.empty()) return scales;
  scales.crowdedRadius = crowdedRadiusOf(*kernels.tree);
  const auto note = [&](double radius, double count) {
    if (radius > 0) scales.add({count, radius * radius * count, radius, radius});
  };
  if (kernels.radii.empty()) {
    note(kernels.commonRadius, static_cast<double>(owned));
    return scales;
  }
  for (std::uint32_t slot = 0; slot < kernels.tree->size(); ++slot)
    note(kernels.radii[slot], kernels.tree->particleAt(slot) < owned ? 1 : 0);
  return scales;
}

void FieldScales::add(const FieldScales& other) {
  count += other.count;
  squaredRadii += other.squaredRadii;
  leastRadius = std::min(leastRadius, other.leastRadius);
  largestRadius = std::max(largestRadius, other.largestRadius);
  crowdedRadius = std::min(crowdedRadius, other.crowdedRadius);
}

}  // namespace myriad
