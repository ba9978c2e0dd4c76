#pragma once

#include <array>

#include "Core/Base/PeriodicImages.h"
#include "Core/Base/Ranks.h"

namespace myriad {

/// A particle of a selection.
struct Landmark {
  std::int64_t id;
  Vec3d position;
  Vec3d anchor;  ///< the particle moves by whole cells only together with this point
};

/// How many of each cell vector bring `anchor` into a cell about `centre`.
inline Vec3i cellsTowards(Vec3d centre, Vec3d anchor, const PeriodicImages& images) {
  return images.wholeCells(images.toFractions().direction(centre - anchor));
}

inline Vec3d shiftTowards(Vec3d centre, Vec3d anchor, const PeriodicImages& images) {
  return images.cell().span(cellsTowards(centre, anchor, images).as<double>());
}

/// Moves the landmarks of all ranks to the images that lie about their own mean, and returns that mean. The
/// search starts from the circular mean of Bai and Breen (2008), so it does not matter how boundaries cut
/// them. Collective.
Vec3d gatherAboutMean(const Ranks& ranks, std::vector<Landmark>& landmarks, const PeriodicImages& images);

/// A rigid motion, with its rotation also as a quaternion (w, x, y, z).
struct Motion {
  Affine map;
  std::array<double, 4> turn{1, 0, 0, 0};
};

/// The motion that takes the landmarks of all ranks closest to those of `reference` with the same ids, in the
/// least squares (Kabsch 1976). `reference` is whole and sorted by id. Collective.
Motion fitOnto(const Ranks& ranks, const std::vector<Landmark>& landmarks,
               const std::vector<Landmark>& reference);

}  // namespace myriad
