#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "Core/Bricks/BrickTree.h"
#include "Core/Bricks/CellGrid.h"

namespace myriad {

/// Builds the subtree of a bucket: a run of slots small enough for one thread's cache.
template <class T>
class BucketBuilder {
 public:
  /// `order` and `offsets` are the tree's arrays. A bucket's part of `order` is read and then rewritten.
  BucketBuilder(const T* positions, Quantization quantization, std::uint32_t* order, std::uint8_t* offsets)
      : positions_(positions), quantization_(quantization), order_(order), offsets_(offsets) {}

  /// Returns the subtree, root first, with only the bricks' boxes set.
  std::vector<BrickNode> build(std::uint32_t first, std::uint32_t count);

 private:
  struct Particles {
    std::array<Buffer<T>, 3> axes;
    Buffer<std::uint32_t> ids;
  };

  void gather(std::uint32_t count);
  void refine(std::uint32_t node, int side);
  Box boundsOf(const BrickNode& node, int side) const;
  bool isTooWide(const BrickNode& node, int side, const Box& box) const;
  std::vector<std::uint32_t> sortByRank(const BrickNode& node, int side, const CellGrid& grid);
  template <class Offset>
  void store(const BrickNode& brick, int side);
  const T* axis(const BrickNode& node, int side, int axis) const {
    return sides_[side].axes[axis].data() + (node.first - first_);
  }

  const T* positions_;
  Quantization quantization_;
  std::uint32_t* order_;
  std::uint8_t* offsets_;
  std::uint32_t first_ = 0;
  std::array<Particles, 2> sides_;  ///< each sort moves a node's particles to the other side
  Buffer<std::uint32_t> cells_;
  std::vector<BrickNode> nodes_;
};

}  // namespace myriad
