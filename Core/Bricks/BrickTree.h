#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "Core/Base/ArrayView.h"
#include "Core/Base/Buffer.h"

namespace myriad {

/// How a position is stored as an offset within its brick.
enum class Quantization : std::uint8_t { Bits16, Bits10, Off };

/// The number of steps across a brick; offsets that are not quantised run from 0 to 1.
constexpr float stepsPerBrick(Quantization quantization) {
  return quantization == Quantization::Bits16 ? 65535.f : quantization == Quantization::Bits10 ? 1023.f : 1.f;
}

/// A node of the tree; a leaf is a brick. Its particles fill the slots `[first, first + count)`.
struct BrickNode {
  Vec3d lo;  ///< with `size`, the tight box of the particles' centres
  Vec3f size;
  std::uint32_t first = 0, count = 0;
  std::uint32_t firstChild = 0, childCount = 0;
  std::uint32_t reserved = 0;  ///< no byte is padding, since nodes are written to stores as they are

  bool isBrick() const { return childCount == 0; }
  Vec3d centre() const { return lo + size.as<double>() * 0.5; }
  Box box() const { return {lo, lo + size.as<double>()}; }
  void setBox(const Box& box);
};

/// Sets the box of each inner node from its children, which follow it in `nodes`.
void fitInnerNodes(std::vector<BrickNode>& nodes);

/// Gives each inner node the greatest of its children's values.
void passMaximaUp(const std::vector<BrickNode>& nodes, std::vector<float>& values);

/// An octree over particle centres, with the particles sorted into slots brick by brick.
/// It knows nothing of radii or colours, so changing them never rebuilds it.
class BrickTree {
 public:
  static constexpr std::uint32_t kMostPerBrick = 512;
  /// Vector loads may read this many values past the last slot of any array in slot order.
  static constexpr std::size_t kPadding = 64;
  static constexpr std::size_t kMostParticles = 0xfff00000;

  BrickTree() = default;
  /// `positions` are float or double triples; those not finite are left out. The tree is the same for any
  /// number of threads. Throws `std::length_error` above `kMostParticles`.
  BrickTree(const ArrayView& positions, Quantization quantization);

  /// The same bricks round the same particles at new positions, which takes half the time of a new tree.
  /// Nothing unless they have hardly moved among themselves since the tree was built.
  std::optional<BrickTree> refitted(const ArrayView& positions) const&;
  /// The same in this tree's memory, which spares a second copy of the positions.
  std::optional<BrickTree> refitted(const ArrayView& positions) &&;

  /// A tree from a store, over 16-bit offsets that it does not own.
  BrickTree(std::vector<BrickNode> nodes, const void* offsets)
      : nodes_(std::move(nodes)), offsets_(Buffer<std::uint8_t>::borrow(offsets, size() * slotBytes())) {}

  bool empty() const { return nodes_.empty(); }
  std::uint32_t size() const { return empty() ? 0 : nodes_[0].count; }
  /// The root comes first.
  const std::vector<BrickNode>& nodes() const { return nodes_; }
  Quantization quantization() const { return quantization_; }
  /// For each slot, the particle's index in the input. Null for a store, whose arrays are in slot order.
  const std::uint32_t* order() const { return sorting_ ? sorting_->order.data() : nullptr; }

  std::uint32_t particleAt(std::size_t slot) const {
    return order() ? order()[slot] : static_cast<std::uint32_t>(slot);
  }

  /// A brick's offsets: all x, then all y, then all z, as `uint16_t`, or `float` if not quantised.
  const void* offsets(const BrickNode& brick) const { return offsets_.data() + brick.first * slotBytes(); }
  std::size_t slotBytes() const { return quantization_ == Quantization::Off ? 12 : 6; }
  /// The stored position of a brick's particle `index`.
  Vec3d position(const BrickNode& brick, std::uint32_t index) const;

 private:
  /// What refitted trees share.
  struct Sorting {
    Buffer<std::uint32_t> order;
    std::vector<float> sides;  ///< each node's longest, as it was built
  };

  bool hasSlotsFor(const ArrayView& positions) const;
  std::optional<BrickTree> refittedInto(Buffer<std::uint8_t> offsets, const ArrayView& positions) const;

  Quantization quantization_ = Quantization::Bits16;
  std::vector<BrickNode> nodes_;
  std::shared_ptr<Sorting> sorting_;
  Buffer<std::uint8_t> offsets_;
};

}  // namespace myriad
