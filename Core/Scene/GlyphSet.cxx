#include "Core/Scene/GlyphSet.h"

#include <atomic>

#include "Core/Store/Store.h"

namespace myriad {

std::uint64_t GlyphSet::next() {
  static std::atomic<std::uint64_t> count{0};
  return ++count;
}

void GlyphSet::pin(const BrickNode& brick, Pins& pins) const {
  if (stored) pins.add(stored->offsets(), brick.first, brick.count);
  pins.add(pagedRadii, brick.first, brick.count);
}

void GlyphSet::summarizeRadii() {
  const std::vector<BrickNode>& nodes = tree->nodes();
  nodeRadii.assign(nodes.size(), 0);
  float least = HUGE_VALF;
#pragma omp parallel for reduction(min : least)
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (!nodes[i].isBrick()) continue;
    const auto [smallest, largest] =
        std::minmax_element(&radii[nodes[i].first], &radii[nodes[i].first + nodes[i].count]);
    least = std::min(least, *smallest);
    nodeRadii[i] = *largest;
  }
  passMaximaUp(nodes, nodeRadii);

  constexpr std::size_t kSamples = 1001;
  std::vector<float> sample(std::min<std::size_t>(kSamples, tree->size()));
  for (std::size_t i = 0; i < sample.size(); ++i) sample[i] = radii[i * tree->size() / sample.size()];
  std::nth_element(sample.begin(), sample.begin() + sample.size() / 2, sample.end());
  typicalRadius = sample[sample.size() / 2];

  if (least == nodeRadii[0]) {
    commonRadius = least;
    radii = {};
    nodeRadii = {};
  }
}

}  // namespace myriad
