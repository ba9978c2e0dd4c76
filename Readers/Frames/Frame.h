#pragma once

#include "Core/Base/ArraySummary.h"
#include "Readers/Formats/Trajectory.h"

namespace myriad {

/// A whole column in memory, in its `column.type`.
struct Array {
  struct Free {
    void operator()(void* memory) const { giveBackBlock(memory); }
  };

  Column column;
  std::size_t count = 0;
  std::unique_ptr<void, Free> memory;
  ArraySummary summary;  ///< whoever changes the values must empty it

  Array(Column column, std::size_t count);
  ArrayView view() const { return {memory.get(), column.type, count, column.components}; }
  ArrayView view(std::size_t first, std::size_t tuples) const {
    const std::size_t skipped = first * column.components * view().valueBytes();
    return {static_cast<const char*>(memory.get()) + skipped, column.type, tuples, column.components};
  }

  /// Stores tuples of a chunk from tuple `first` on. If they do not fit, returns the type that they need.
  std::optional<ValueType> store(std::size_t first, const double* values, std::size_t tuples, bool precise);
};

/// One piece of a frame in memory. Text columns have become numbers with `valueNames`.
struct Frame {
  std::size_t count = 0;
  std::size_t ghosts = 0;  ///< the last so many particles belong to other pieces, and are here to end bonds
  std::vector<Array> arrays;        ///< `kPosition` first
  std::vector<std::int64_t> bonds;  ///< pairs of indices into the arrays
  std::optional<Cell> cell;
  FrameStamp stamp;
  std::size_t nonFinite = 0;  ///< particles of all pieces that were left out for their positions
  bool anyPieceHasGhosts = false;

  const Array* find(std::string_view name) const;
  /// Keeps the particles at `order`, in that order, and the bonds between them. Ghosts must stay last.
  void select(const std::vector<std::uint64_t>& order);
  /// Returns how many particles went, ghosts not counted.
  std::size_t removeNonFinite();
  void sortById();
};

}  // namespace myriad
