#pragma once

#include "Core/Neighbors/Neighbors.h"

namespace myriad {

/// Sums over a particle's neighbours, of the vector d to each and of the difference e of their two excesses.
struct StrainSums {
  Vec3d spread[3];  ///< d times each component of d
  Vec3d mixed[3];   ///< d times each component of e
  double squares;   ///< of e
};

StrainSums strainSumsOf(const Neighborhood& near, const Vec3d* excesses);

}  // namespace myriad
