#include "Core/Bricks/BrickTree.h"

#include <cstring>
#include <stdexcept>
#include <utility>

#include "Core/Base/Threads.h"
#include "Core/Bricks/BucketBuilder.h"
#include "Core/Bricks/Subdivision.h"

namespace myriad {
namespace {

constexpr std::uint32_t kUsualPerBucket = 16384, kMostPerBucket = 8 * kUsualPerBucket;
constexpr double kMostCells = 16384;  // ranks must fit 16 bits

/// Beyond this, differences of positions would overflow a float.
template <class T>
bool isUsable(const T* position) {
  constexpr T kFarthest = kLongest;
  return (std::abs(position[0]) < kFarthest) & (std::abs(position[1]) < kFarthest) &
         (std::abs(position[2]) < kFarthest);
}

/// Splits the particles into buckets. All threads work on each split, and only indices move, so the build
/// needs no copy of the positions.
template <class T>
class BucketSorter {
 public:
  BucketSorter(const T* positions, std::uint32_t* order, std::vector<BrickNode>& nodes)
      : positions_(positions), order_(order), nodes_(nodes) {}

  /// Returns the nodes that are buckets.
  std::vector<std::uint32_t> sort(std::uint32_t count) {
    nodes_.resize(1);
    nodes_[0].count = count;
    split(0, [](std::size_t i) { return static_cast<std::uint32_t>(i); });
    if (nodes_[0].count == 0) nodes_.clear();
    return buckets_;
  }

 private:
  template <class Ids>
  void split(std::uint32_t node, Ids ids) {
    const double cells = std::min(kMostCells, static_cast<double>(nodes_[node].count) / kUsualPerBucket);
    const CellGrid grid(divisible(sampledBounds(nodes_[node].count, ids)), cells);
    const std::vector<std::uint32_t> starts = sortByRank(nodes_[node], ids, grid);
    nodes_[node].count = starts.back();
    if (starts.back() <= 2 * kUsualPerBucket) {
      if (starts.back() > 0) buckets_.push_back(node);
      return;
    }
    std::vector<std::uint32_t> ends;
    addRegions(nodes_, node, grid, grid.root(), starts, kUsualPerBucket, ends);
    for (const std::uint32_t end : ends)
      nodes_[end].count > kMostPerBucket ? resplit(end) : buckets_.push_back(end);
  }

  void resplit(std::uint32_t node) {
    struct Listed {
      const std::uint32_t* ids;
      std::uint32_t operator()(std::size_t i) const { return ids[i]; }
    };
    Buffer<std::uint32_t> ids(nodes_[node].count);
    std::copy_n(order_ + nodes_[node].first, ids.size(), ids.data());
    split(node, Listed{ids.data()});
  }

  /// A sample is enough: the grid's outer cells take in what lies beyond it.
  template <class Ids>
  Box sampledBounds(std::uint32_t count, Ids ids) const {
    constexpr std::uint32_t kSamples = 2048;
    constexpr std::uint64_t kGoldenRatio = 0x9e3779b9;  // spreads samples without a lattice's period
    Box box;
    for (std::uint64_t i = 0; i < std::min(count, kSamples); ++i) {
      const T* position = positions_ + std::size_t{3} * ids((i * kGoldenRatio & 0xffffffff) * count >> 32);
      if (isUsable(position)) box.add(Vec3d{position[0], position[1], position[2]});
    }
    return box;
  }

  template <class Ids>
  void findRanks(std::size_t first, std::size_t end, Ids ids, const CellGrid& grid, std::uint16_t* ranks,
                 std::uint32_t* counts) const {
    constexpr std::size_t kAtOnce = 512;
    const std::uint32_t unusable = grid.cellCount();
    const BuildLoops<T> loops = BuildLoops<T>::forThisProcessor();
    T gathered[3 * kAtOnce];
    std::uint32_t cells[kAtOnce];
    for (; first < end; first += kAtOnce) {
      const std::size_t count = std::min(kAtOnce, end - first);
      const bool isRun = ids(first + count - 1) - ids(first) == count - 1;  // ids rise
      for (std::size_t i = 0; i < count && !isRun; ++i)
        std::copy_n(positions_ + std::size_t{3} * ids(first + i), 3, gathered + 3 * i);
      loops.locateInterleaved(isRun ? positions_ + std::size_t{3} * ids(first) : gathered, count,
                              grid.locator<T>(), unusable, cells);
      for (std::size_t i = 0; i < count; ++i)
        ++counts[ranks[first + i] = cells[i] == unusable ? unusable : grid.rank(cells[i])];
    }
  }

  template <class Ids>
  std::vector<std::uint32_t> sortByRank(const BrickNode& node, Ids ids, const CellGrid& grid) {
    const std::size_t count = node.count, bins = grid.cellCount() + 1;
    const std::size_t parts = std::min<std::size_t>(omp_get_max_threads(), count / kUsualPerBucket + 1);
    Buffer<std::uint16_t> ranks(count);
    std::vector<std::uint32_t> next(parts * bins), starts(bins);
    forEachInParallel(parts, [&](std::size_t part, int) {
      findRanks(count * part / parts, count * (part + 1) / parts, ids, grid, ranks.data(),
                &next[part * bins]);
    });
    std::uint32_t total = 0;
    for (std::size_t rank = 0; rank < bins; ++rank) {
      starts[rank] = total;
      for (std::size_t part = 0; part < parts; ++part)
        total += std::exchange(next[part * bins + rank], total);
    }
    std::uint32_t* sorted = order_ + node.first;
    forEachInParallel(parts, [&](std::size_t part, int) {
      std::uint32_t* places = &next[part * bins];
      for (std::size_t i = count * part / parts, end = count * (part + 1) / parts; i < end; ++i) {
        sorted[places[ranks[i]]++] = ids(i);
      }
    });
    return starts;
  }

  const T* positions_;
  std::uint32_t* order_;
  std::vector<BrickNode>& nodes_;
  std::vector<std::uint32_t> buckets_;
};

template <class T>
std::vector<BrickNode> buildNodes(const T* positions, std::uint32_t count, Quantization quantization,
                                  std::uint32_t* order, std::uint8_t* offsets) {
  std::vector<BrickNode> nodes;
  const std::vector<std::uint32_t> buckets = BucketSorter<T>(positions, order, nodes).sort(count);
  std::vector<BucketBuilder<T>> builders;
  builders.reserve(omp_get_max_threads());
  for (int i = 0; i < omp_get_max_threads(); ++i)
    builders.emplace_back(positions, quantization, order, offsets);
  std::vector<std::vector<BrickNode>> subtrees(buckets.size());
  forEachInParallel(buckets.size(), [&](std::size_t i, int thread) {
    subtrees[i] = builders[thread].build(nodes[buckets[i]].first, nodes[buckets[i]].count);
  });
  std::size_t total = nodes.size();
  for (const auto& subtree : subtrees) total += subtree.size() - 1;
  nodes.reserve(total);
  for (std::size_t i = 0; i < buckets.size(); ++i) graft(nodes, buckets[i], std::move(subtrees[i]));
  fitInnerNodes(nodes);
  return nodes;
}

}  // namespace

void BrickNode::setBox(const Box& box) {
  lo = box.lo;
  for (int axis = 0; axis < 3; ++axis) {
    const double exact = box.size()[axis];
    size[axis] = static_cast<float>(exact);
    if (size[axis] < exact) size[axis] = std::nextafter(size[axis], HUGE_VALF);
  }
}

void fitInnerNodes(std::vector<BrickNode>& nodes) {
  for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) {
    if (node->isBrick()) continue;
    Box box;
    for (std::uint32_t i = 0; i < node->childCount; ++i) box.add(nodes[node->firstChild + i].box());
    node->setBox(box);
  }
}

void passMaximaUp(const std::vector<BrickNode>& nodes, std::vector<float>& values) {
  for (std::size_t i = values.size(); i-- > 0;) {
    for (std::uint32_t child = 0; child < nodes[i].childCount; ++child)
      values[i] = std::max(values[i], values[nodes[i].firstChild + child]);
  }
}

BrickTree::BrickTree(const ArrayView& positions, Quantization quantization) : quantization_(quantization) {
  if (positions.count > kMostParticles)
    throw std::length_error("more than 4.29 billion particles in one process");
  if (positions.count == 0) return;
  sorting_ = std::make_shared<Sorting>(Sorting{Buffer<std::uint32_t>(positions.count + kPadding), {}});
  offsets_ = Buffer<std::uint8_t>((positions.count + kPadding) * slotBytes());
  nodes_ = positions.visitReal([&](auto* values) {
    return buildNodes(values, static_cast<std::uint32_t>(positions.count), quantization,
                      sorting_->order.data(), offsets_.data());
  });
  std::memset(offsets_.data() + size() * slotBytes(), 0, kPadding * slotBytes());
  sorting_->sides.reserve(nodes_.size());
  for (const BrickNode& node : nodes_) sorting_->sides.push_back(largest(node.size));
}

Vec3d BrickTree::position(const BrickNode& brick, std::uint32_t index) const {
  const ValueType type = quantization_ == Quantization::Off ? ValueType::Float32 : ValueType::UInt16;
  const ArrayView values{offsets(brick), type, std::size_t{3} * brick.count};
  const Vec3d steps{values.at(index), values.at(brick.count + index), values.at(2 * brick.count + index)};
  return brick.lo + steps * brick.size.as<double>() / stepsPerBrick(quantization_);
}

}  // namespace myriad
