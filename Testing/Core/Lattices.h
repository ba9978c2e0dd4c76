#pragma once

#include <vector>

#include "Core/Base/ArrayView.h"
#include "Core/Base/Cell.h"
#include "Testing/Core/InstructionSets.h"

namespace myriad {

struct System {
  std::vector<Vec3d> positions;
  Cell cell;

  ArrayView view() const { return ArrayView::ofVectors(positions.data(), positions.size()); }
};

/// `basis` is in fractions of a box with these sides.
inline System lattice(const std::vector<Vec3d>& basis, Vec3d sides, Vec3i counts) {
  System system{{}, Cell::fromBox({}, sides * counts.as<double>())};
  for (int i = 0; i < counts.x * counts.y * counts.z; ++i) {
    const Vec3i corner{i % counts.x, i / counts.x % counts.y, i / counts.x / counts.y};
    for (const Vec3d site : basis) system.positions.push_back((corner.as<double>() + site) * sides);
  }
  return system;
}

inline const std::vector<Vec3d> kFccBasis{{0, 0, 0}, {0.5, 0.5, 0}, {0.5, 0, 0.5}, {0, 0.5, 0.5}};

}  // namespace myriad
