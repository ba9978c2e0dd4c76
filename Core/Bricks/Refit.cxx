#include <cstring>

#include "Core/Base/Threads.h"
#include "Core/Bricks/BucketBuilder.h"

namespace myriad {
namespace {

/// How long a node's sides may have become. The slack is for bricks of a few particles.
class SideLimits {
 public:
  SideLimits(const std::vector<BrickNode>& nodes, const std::vector<float>& sides) : sides_(sides) {
    std::vector<float> sample;
    for (std::size_t i = 0; i < nodes.size(); i += nodes.size() / 256 + 1) {
      if (nodes[i].isBrick()) sample.push_back(sides[i]);
    }
    std::sort(sample.begin(), sample.end());
    slack_ = sample.empty() ? 0 : 0.1f * sample[sample.size() / 2];
  }

  float operator[](std::size_t node) const { return 1.25f * sides_[node] + slack_; }

 private:
  const std::vector<float>& sides_;
  float slack_;
};

template <class T>
bool refitBricks(const T* positions, Quantization quantization, std::uint32_t* order, std::uint8_t* offsets,
                 const SideLimits& limits, std::vector<BrickNode>& nodes) {
  constexpr std::size_t kAtOnce = 256;
  constexpr std::uint32_t kLookAhead = 256;
  const std::uint32_t slots = nodes[0].count;
  std::atomic<bool> fits{true};
  forEachInParallel((nodes.size() + kAtOnce - 1) / kAtOnce, [&](std::size_t part, int) {
    BucketBuilder<T> builder(positions, quantization, order, offsets);
    for (std::size_t i = part * kAtOnce; i < std::min(nodes.size(), (part + 1) * kAtOnce) && fits; ++i) {
      if (!nodes[i].isBrick()) continue;
      const std::uint32_t ahead = std::min(kLookAhead, slots - nodes[i].first - nodes[i].count);
      if (!builder.refit(nodes[i], limits[i], ahead)) fits = false;
    }
  });
  return fits;
}

}  // namespace

/// A tree that has left particles out has no slots for them.
bool BrickTree::hasSlotsFor(const ArrayView& positions) const {
  return sorting_ && positions.count == size() && positions.count + kPadding == sorting_->order.size();
}

std::optional<BrickTree> BrickTree::refitted(const ArrayView& positions) const& {
  return hasSlotsFor(positions) ? refittedInto(Buffer<std::uint8_t>(offsets_.size()), positions)
                                : std::nullopt;
}

std::optional<BrickTree> BrickTree::refitted(const ArrayView& positions) && {
  return hasSlotsFor(positions) ? refittedInto(std::move(offsets_), positions) : std::nullopt;
}

std::optional<BrickTree> BrickTree::refittedInto(Buffer<std::uint8_t> offsets,
                                                 const ArrayView& positions) const {
  BrickTree tree;
  tree.quantization_ = quantization_, tree.nodes_ = nodes_, tree.sorting_ = sorting_;
  tree.offsets_ = std::move(offsets);
  const SideLimits limits(nodes_, sorting_->sides);
  const bool fits = positions.visitReal([&](auto* values) {
    return refitBricks(values, quantization_, sorting_->order.data(), tree.offsets_.data(), limits,
                       tree.nodes_);
  });
  if (!fits) return std::nullopt;
  fitInnerNodes(tree.nodes_);
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    if (largest(tree.nodes_[i].size) > limits[i]) return std::nullopt;
  }
  std::memset(tree.offsets_.data() + size() * slotBytes(), 0, kPadding * slotBytes());
  return tree;
}

}  // namespace myriad
