#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "Core/Bricks/BuildLoops.h"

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

  /// Stores a brick's particles anew, unless one is not finite or they need a side longer than `longest`.
  /// It prefetches the particles of the slots that are `lookAhead` further on.
  bool refit(BrickNode& brick, float longest, std::uint32_t lookAhead);

 private:
  void refine(std::uint32_t node);
  void gather(const std::uint32_t* ids, std::uint32_t count);
  /// Stores the node as a brick, unless it would be too wide.
  bool store(BrickNode& node);
  void writeOffsets(const BrickNode& node);
  std::vector<std::uint32_t> sortByRank(const BrickNode& node, const CellGrid& grid);
  typename BuildLoops<T>::Axes axes() { return {axes_[0].data(), axes_[1].data(), axes_[2].data()}; }

  BuildLoops<T> loops_ = BuildLoops<T>::forThisProcessor();
  const T* positions_;
  Quantization quantization_;
  std::uint32_t* order_;
  std::uint8_t* offsets_;
  std::array<Buffer<T>, 3> axes_;  ///< of the node at hand
  Buffer<std::uint32_t> ids_, cells_;
  std::vector<BrickNode> nodes_;
};

}  // namespace myriad
