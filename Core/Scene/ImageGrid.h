#pragma once

#include <cstdint>

#include "Core/Base/Cell.h"

namespace myriad {

/// A block of periodic images.
struct ImageRange {
  using Triple = Vector3<std::uint16_t>;
  Triple first, count{1, 1, 1};

  bool isOne() const { return count == Triple{1, 1, 1}; }
  std::uint64_t key() const {
    std::uint64_t bits = 0;
    for (int axis = 0; axis < 3; ++axis) bits = bits << 20 | first[axis] << 10 | count[axis];
    return bits;
  }

  /// Calls `visit(part)` for the two to eight halves of a block of several.
  template <class Visit>
  void forEachPart(Visit&& visit) const {
    for (int corner = 0; corner < 8; ++corner) {
      ImageRange part = *this;
      for (int axis = 0; axis < 3; ++axis) {
        const bool isUpper = corner >> axis & 1;
        part.first[axis] += isUpper ? count[axis] / 2 : 0;
        part.count[axis] = (count[axis] + isUpper) / 2;
      }
      if (part.count.x > 0 && part.count.y > 0 && part.count.z > 0) visit(part);
    }
  }

  bool holds(Triple image) const {
    const Vec3i place = image.as<int>() - first.as<int>();
    return lower(upper(place, Vec3i{}), count.as<int>() - 1) == place;
  }
};

/// Copies of the particles along the cell's vectors, from the original onwards. Only the walk of the tree
/// knows of them: above its root, it halves blocks of images as the tree halves space.
struct ImageGrid {
  static constexpr int kMostAlongAxis = 1000;

  std::array<Vec3d, 3> vectors{};  ///< zero along an axis without copies
  Vec3i counts{1, 1, 1};

  /// An axis whose vector is zero or not finite gets no copies.
  static ImageGrid of(const Cell& cell, Vec3i wanted) {
    ImageGrid grid;
    for (int axis = 0; axis < 3; ++axis) {
      const double size = length(cell.vectors[axis]);
      if (wanted[axis] < 2 || size == 0 || !isLength(size * kMostAlongAxis)) continue;
      grid.vectors[axis] = cell.vectors[axis];
      grid.counts[axis] = std::min(wanted[axis], kMostAlongAxis);
    }
    return grid;
  }

  bool repeats() const { return size() > 1; }
  std::uint64_t size() const { return std::uint64_t{1} * counts.x * counts.y * counts.z; }
  ImageRange all() const { return {{}, counts.as<std::uint16_t>()}; }
  /// Images are numbered along the first vector first.
  ImageRange::Triple imageAt(std::uint64_t number) const {
    return Vector3<std::uint64_t>{number % counts.x, number / counts.x % counts.y,
                                  number / counts.x / counts.y}
        .as<std::uint16_t>();
  }
  std::uint32_t numberOf(ImageRange::Triple image) const {
    return (image.z * counts.y + image.y) * counts.x + image.x;
  }
  Vec3d shiftOf(ImageRange::Triple image) const { return Cell{vectors, {}}.span(image.as<double>()); }

  /// Holds the copies of a box in a block of images.
  Box cover(Box box, const ImageRange& range) const {
    if (box.empty()) return box;
    box = {box.lo + shiftOf(range.first), box.hi + shiftOf(range.first)};
    for (int axis = 0; axis < 3; ++axis) {
      const Vec3d farthest = vectors[axis] * (range.count[axis] - 1);
      box.add({box.lo + farthest, box.hi + farthest});
    }
    return box;
  }
  Box cover(const Box& box) const { return cover(box, all()); }

  bool operator==(const ImageGrid& other) const { return vectors == other.vectors && counts == other.counts; }
};

}  // namespace myriad
