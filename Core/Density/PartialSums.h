#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Density/Density.h"

namespace myriad {

/// One thread's sums, in doubles so that a crowded voxel does not saturate.
///
/// The smooth deposit keeps, beside each voxel's sum, a sum for the next voxel along y. That puts the four
/// sums that a particle changes in one layer into one vector.
class PartialSums {
 public:
  /// How many doubles a grid takes.
  static std::size_t length(const VoxelGrid& grid, Deposit deposit);

  /// Throws `std::bad_alloc`.
  PartialSums(const VoxelGrid& grid, Deposit deposit);

  /// Sets the sums to those of particles `first` to `end`.
  void compute(const ArrayView& positions, const Radii& radii, std::size_t first, std::size_t end);

  double operator[](std::size_t voxel) const {
    if (deposit_ == Deposit::Nearest) return sums_[voxel];
    const std::size_t row = grid_.size.x;
    return sums_[2 * voxel] + (voxel < row ? 0 : sums_[2 * (voxel - row) + 1]);
  }

 private:
  VoxelGrid grid_;
  Deposit deposit_;
  Buffer<double> sums_;
};

}  // namespace myriad
