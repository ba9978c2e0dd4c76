#include <stdexcept>

#include "Core/Density/ThrustDensity.h"

namespace myriad {

std::vector<float> depositDensityWithThrust(const ArrayView&, const Radii&, const VoxelGrid&, Deposit) {
  throw std::runtime_error("Myriad was built without the CUDA toolkit");
}

}  // namespace myriad
