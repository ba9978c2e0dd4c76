#pragma once

#include "Core/Bricks/BrickTree.h"
#include "Core/Bricks/CellGrid.h"

namespace myriad {

/// The loops of the tree's build, for the processor's own vectors. `T` is float or double.
template <class T>
struct BuildLoops {
  using Locator = CellGrid::Locator<T>;
  struct Axes {
    T *x, *y, *z;
  };

  /// Of interleaved positions. One whose differences would overflow a float gets the cell `unusable`.
  void (*locateInterleaved)(const T* positions, std::size_t count, const Locator& locator,
                            std::uint32_t unusable, std::uint32_t* cells);
  void (*locate)(Axes axes, std::size_t count, const Locator& locator, std::uint32_t* cells);
  Box (*bounds)(Axes axes, std::size_t count);
  /// Whether any other particle is nearer than `distance` to one, without coinciding with it.
  bool (*hasNeighbor)(Axes axes, std::size_t count, std::size_t one, T distance);
  bool (*areUsable)(Axes axes, std::size_t count);
  /// `(value - lo) * scale`, rounded.
  void (*quantize)(const T* values, std::size_t count, T lo, T scale, std::uint16_t* offsets);

  static BuildLoops forThisProcessor();
};

template <>
BuildLoops<float> BuildLoops<float>::forThisProcessor();
template <>
BuildLoops<double> BuildLoops<double>::forThisProcessor();

}  // namespace myriad
