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
  first_ = first;
  for (Particles& side : sides_) {
    for (Buffer<T>& values : side.axes) values.reserve(count);
    side.ids.reserve(count);
  }
  cells_.reserve(count);
  gather(count);
  nodes_.assign(1, {});
  nodes_[0].first = first;
  nodes_[0].count = count;
  refine(0, 0);
  return nodes_;
}

template <class T>
void BucketBuilder<T>::gather(std::uint32_t count) {
  constexpr std::uint32_t kAhead = 24;  // hides the cache misses of shuffled input
  const std::uint32_t* ids = order_ + first_;
  T *x = sides_[0].axes[0].data(), *y = sides_[0].axes[1].data(), *z = sides_[0].axes[2].data();
  for (std::uint32_t i = 0; i < count; ++i) {
    if (i + kAhead < count) __builtin_prefetch(positions_ + std::size_t{3} * ids[i + kAhead] + 1);
    const T* position = positions_ + std::size_t{3} * ids[i];
    x[i] = position[0], y[i] = position[1], z[i] = position[2];
  }
  std::copy_n(ids, count, sides_[0].ids.data());
}

template <class T>
void BucketBuilder<T>::refine(std::uint32_t node, int side) {
  const Box box = boundsOf(nodes_[node], side);
  if (nodes_[node].count <= BrickTree::kMostPerBrick && !isTooWide(nodes_[node], side, box)) {
    nodes_[node].setBox(box);
    quantization_ == Quantization::Off ? store<float>(nodes_[node], side)
                                       : store<std::uint16_t>(nodes_[node], side);
    return;
  }
  const CellGrid grid(divisible(box), static_cast<double>(nodes_[node].count) / kUsualPerBrick);
  const std::vector<std::uint32_t> starts = sortByRank(nodes_[node], side, grid);
  std::vector<std::uint32_t> ends;
  addRegions(nodes_, node, grid, grid.root(), starts, kUsualPerBrick, ends);
  for (const std::uint32_t end : ends) refine(end, 1 - side);
}

template <class T>
Box BucketBuilder<T>::boundsOf(const BrickNode& node, int side) const {
  const T *x = axis(node, side, 0), *y = axis(node, side, 1), *z = axis(node, side, 2);
  T x0 = x[0], x1 = x0, y0 = y[0], y1 = y0, z0 = z[0], z1 = z0;
#pragma omp simd reduction(min : x0, y0, z0) reduction(max : x1, y1, z1)
  for (std::size_t i = 0; i < node.count; ++i) {
    x0 = x0 < x[i] ? x0 : x[i], x1 = x1 > x[i] ? x1 : x[i];
    y0 = y0 < y[i] ? y0 : y[i], y1 = y1 > y[i] ? y1 : y[i];
    z0 = z0 < z[i] ? z0 : z[i], z1 = z1 > z[i] ? z1 : z[i];
  }
  return {{x0, y0, z0}, {x1, y1, z1}};
}

template <class T>
bool BucketBuilder<T>::isTooWide(const BrickNode& node, int side, const Box& box) const {
  const T *x = axis(node, side, 0), *y = axis(node, side, 1), *z = axis(node, side, 2);
  const auto close = static_cast<T>(largest(box.size()) / kMostSpacingsPerBrick);
  const T closeSquared = close * close;
  int closePairs = 0;
  // Two probes, as one may be the stray.
  for (const std::uint32_t probe : {node.count / 3, 2 * node.count / 3}) {
    const T px = x[probe], py = y[probe], pz = z[probe];
#pragma omp simd reduction(+ : closePairs)
    for (std::size_t i = 0; i < node.count; ++i) {
      const T squared = (x[i] - px) * (x[i] - px) + (y[i] - py) * (y[i] - py) + (z[i] - pz) * (z[i] - pz);
      closePairs += (squared > 0) & (squared < closeSquared);
    }
  }
  return closePairs > 0;
}

template <class T>
std::vector<std::uint32_t> BucketBuilder<T>::sortByRank(const BrickNode& node, int side,
                                                        const CellGrid& grid) {
  const T *x = axis(node, side, 0), *y = axis(node, side, 1), *z = axis(node, side, 2);
  const std::uint32_t base = node.first - first_, count = node.count;
  const CellGrid::Locator<T> locator = grid.locator<T>();
  std::uint32_t* cells = cells_.data();
#pragma omp simd
  for (std::size_t i = 0; i < count; ++i) cells[i] = locator.cell(x[i], y[i], z[i]);

  std::vector<std::uint32_t> next(grid.cellCount()), starts(grid.cellCount() + 1);
  for (std::uint32_t i = 0; i < count; ++i) ++next[cells[i]];
  for (std::uint32_t cell = 0; cell < next.size(); ++cell) starts[grid.rank(cell) + 1] = next[cell];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (std::uint32_t cell = 0; cell < next.size(); ++cell) next[cell] = base + starts[grid.rank(cell)];

  Particles& target = sides_[1 - side];
  T *toX = target.axes[0].data(), *toY = target.axes[1].data(), *toZ = target.axes[2].data();
  std::uint32_t* toIds = target.ids.data();
  const std::uint32_t* ids = sides_[side].ids.data() + base;
  for (std::uint32_t i = 0; i < count; ++i) {
    const std::uint32_t to = next[cells[i]]++;
    toX[to] = x[i], toY[to] = y[i], toZ[to] = z[i], toIds[to] = ids[i];
  }
  return starts;
}

template <class T>
template <class Offset>
void BucketBuilder<T>::store(const BrickNode& brick, int side) {
  constexpr T kRounding = std::is_integral_v<Offset> ? 0.5 : 0;
  constexpr double kMostScale = 1e38;  // still a float
  const std::size_t count = brick.count;
  const std::vector<std::uint16_t>& scrambled = scrambledOrder(brick.count);
  Offset* offsets = reinterpret_cast<Offset*>(offsets_) + std::size_t{3} * brick.first;
  for (int a = 0; a < 3; ++a, offsets += count) {
    const T* values = axis(brick, side, a);
    const auto lo = static_cast<T>(brick.lo[a]);
    const auto scale =
        static_cast<T>(std::min(stepsPerBrick(quantization_) / double{brick.size[a]}, kMostScale));
    Offset inOrder[BrickTree::kMostPerBrick];
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i)
      inOrder[i] = static_cast<Offset>((values[i] - lo) * scale + kRounding);
    for (std::size_t i = 0; i < count; ++i) offsets[i] = inOrder[scrambled[i]];
  }
  const std::uint32_t* ids = sides_[side].ids.data() + (brick.first - first_);
  for (std::size_t i = 0; i < count; ++i) order_[brick.first + i] = ids[scrambled[i]];
}

template class BucketBuilder<float>;
template class BucketBuilder<double>;

}  // namespace myriad
