#include "Core/Bricks/BucketBuilder.h"

#include <numeric>
#include <random>

#include "Core/Bricks/Subdivision.h"

namespace myriad {
namespace {

constexpr std::uint32_t kUsualPerBrick = 256;
/// Bounds the quantisation error by a share of the particles' spacing, whatever strays there are.
constexpr double kMostSpacingsPerBrick = 512;

/// A fixed pseudo-random permutation, so that a brick's first particles are a fair sample of it.
const std::vector<std::uint16_t>& scrambledOrder(std::uint32_t count) {
  static const auto kOrders = [] {
    std::vector<std::vector<std::uint16_t>> orders(BrickTree::kMostPerBrick + 1);
    std::minstd_rand random;
    for (std::uint16_t last = 0; last < BrickTree::kMostPerBrick; ++last) {
      std::vector<std::uint16_t>& order = orders[last + 1] = orders[last];
      order.push_back(last);
      std::swap(order[last], order[random() % order.size()]);
    }
    return orders;
  }();
  return kOrders[count];
}

}  // namespace

template <class T>
std::vector<BrickNode> BucketBuilder<T>::build(std::uint32_t first, std::uint32_t count) {
  for (Buffer<T>& values : axes_) values.reserve(count);
  ids_.reserve(count);
  cells_.reserve(count);
  nodes_.assign(1, {});
  nodes_[0].first = first;
  nodes_[0].count = count;
  refine(0);
  return nodes_;
}

template <class T>
void BucketBuilder<T>::gather(const std::uint32_t* ids, std::uint32_t count) {
  constexpr std::uint32_t kAhead = 32;  // hides the cache misses
  const auto [x, y, z] = axes();
  const T* positions = positions_;
  const std::uint32_t prefetched = count > BrickTree::kMostPerBrick ? count - kAhead : 0;
  for (std::uint32_t i = 0; i < count; ++i) {
    if (i < prefetched) __builtin_prefetch(positions + std::size_t{3} * ids[i + kAhead] + 1);
    const T* position = positions + std::size_t{3} * ids[i];
    x[i] = position[0], y[i] = position[1], z[i] = position[2];
  }
}

template <class T>
void BucketBuilder<T>::refine(std::uint32_t node) {
  const std::uint32_t count = nodes_[node].count;
  if (count <= BrickTree::kMostPerBrick && store(nodes_[node])) return;
  gather(order_ + nodes_[node].first, count);
  const CellGrid grid(divisible(loops_.bounds(axes(), count)), static_cast<double>(count) / kUsualPerBrick);
  const std::vector<std::uint32_t> starts = sortByRank(nodes_[node], grid);
  std::vector<std::uint32_t> ends;
  addRegions(nodes_, node, grid, grid.root(), starts, kUsualPerBrick, ends);
  for (const std::uint32_t end : ends) refine(end);
}

template <class T>
std::vector<std::uint32_t> BucketBuilder<T>::sortByRank(const BrickNode& node, const CellGrid& grid) {
  const std::uint32_t count = node.count;
  std::uint32_t *cells = cells_.data(), *ids = ids_.data(), *sorted = order_ + node.first;
  loops_.locate(axes(), count, grid.locator<T>(), cells);
  std::vector<std::uint32_t> next(grid.cellCount()), starts(grid.cellCount() + 1);
  for (std::uint32_t i = 0; i < count; ++i) ++next[cells[i]];
  for (std::uint32_t cell = 0; cell < next.size(); ++cell) starts[grid.rank(cell) + 1] = next[cell];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (std::uint32_t cell = 0; cell < next.size(); ++cell) next[cell] = starts[grid.rank(cell)];
  std::copy_n(sorted, count, ids);
  for (std::uint32_t i = 0; i < count; ++i) sorted[next[cells[i]]++] = ids[i];
  return starts;
}

template <class T>
bool BucketBuilder<T>::store(BrickNode& node) {
  const std::uint32_t count = node.count;
  const std::uint16_t* scrambled = scrambledOrder(count).data();
  std::uint32_t *ids = ids_.data(), *order = order_ + node.first;
  for (std::uint32_t i = 0; i < count; ++i) ids[i] = order[scrambled[i]];
  gather(ids, count);
  const Box box = loops_.bounds(axes(), count);
  const auto close = static_cast<T>(largest(box.size()) / kMostSpacingsPerBrick);
  // Two probes, as one may be the stray.
  if (loops_.hasNeighbor(axes(), count, 0, close) || loops_.hasNeighbor(axes(), count, count - 1, close))
    return false;
  node.setBox(box);
  std::copy_n(ids, count, order);
  writeOffsets(node);
  return true;
}

template <class T>
bool BucketBuilder<T>::refit(BrickNode& brick, float longest, std::uint32_t lookAhead) {
  for (Buffer<T>& values : axes_) values.reserve(BrickTree::kMostPerBrick);
  const std::uint32_t* ids = order_ + brick.first;
  const auto [x, y, z] = axes();
  const T* positions = positions_;
  for (std::uint32_t i = 0, count = brick.count; i < count; ++i) {
    __builtin_prefetch(positions + std::size_t{3} * ids[i + lookAhead] + 1, 0, 2);
    const T* position = positions + std::size_t{3} * ids[i];
    x[i] = position[0], y[i] = position[1], z[i] = position[2];
  }
  const Box box = loops_.bounds(axes(), brick.count);
  if (!loops_.areUsable(axes(), brick.count) || largest(box.size()) > longest) return false;
  brick.setBox(box);
  writeOffsets(brick);
  return true;
}

template <class T>
void BucketBuilder<T>::writeOffsets(const BrickNode& node) {
  constexpr double kMostScale = 1e38;  // still a float
  const std::uint32_t count = node.count;
  for (std::size_t axis = 0, first = std::size_t{3} * node.first; axis < 3; ++axis, first += count) {
    const T* values = axes_[axis].data();
    const auto lo = static_cast<T>(node.lo[axis]);
    const auto scale =
        static_cast<T>(std::min(stepsPerBrick(quantization_) / double{node.size[axis]}, kMostScale));
    if (quantization_ == Quantization::Off) {
      std::transform(values, values + count, reinterpret_cast<float*>(offsets_) + first,
                     [&](T value) { return static_cast<float>((value - lo) * scale); });
    } else {
      loops_.quantize(values, count, lo, scale, reinterpret_cast<std::uint16_t*>(offsets_) + first);
    }
  }
}

template class BucketBuilder<float>;
template class BucketBuilder<double>;

}  // namespace myriad
