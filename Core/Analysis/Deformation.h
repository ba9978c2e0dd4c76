#pragma once

#include "Core/Base/Monitor.h"
#include "Core/Neighbors/Partition.h"

namespace myriad {

/// This rank's particles now, and in a reference frame.
struct Deformation {
  ArrayView positions;
  Buffer<Vec3d> references;  ///< NaN for a particle that is not in both frames
  Cell cell, referenceCell;
  /// Whether particles took the short way, as they must be taken to if their positions are wrapped.
  bool useMinimumImage = true;
};

/// The short way is measured in the reference cell.
Buffer<Vec3f> displacementsOf(const Deformation& deformation);

struct Strain {
  float shear, volumetric;  ///< the invariants of the Green-Lagrange tensor (Shimizu et al. 2007)
  float d2min;              ///< what the best affine map leaves unexplained (Falk and Langer 1998)
};

/// For each row, from its neighbours in the reference frame. 0 where those do not span the space, which is
/// the xy plane if it `isFlat`. `partition` is of the references. Collective.
Buffer<Strain> strainsOf(const Deformation& deformation, Partition& partition, double cutoff, bool isFlat,
                         const Monitor& monitor);

}  // namespace myriad
