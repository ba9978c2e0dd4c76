#pragma once

#include "Core/Density/Density.h"
#include "Representations/Passes/GlProgram.h"

namespace myriad {

/// `depositDensity` with the smooth deposit, by additive blending into the layers of a 3D texture
/// (Grottel et al. 2012, section 4). It waits for the result. Needs a `GlState`.
std::vector<float> splatDensity(const ArrayView& positions, const Radii& radii, const VoxelGrid& grid);

}  // namespace myriad
