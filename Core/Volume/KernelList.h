#pragma once

#include <vector>

#include "Core/Scene/NodesInView.h"
#include "Core/Volume/Field.h"

namespace myriad {

/// Kernels, with their centres in view space and their radii in the shaders' units of the data.
struct KernelList {
  std::size_t size = 0;
  std::vector<float> x, y, z, radius;  ///< these are longer than `size`, for vector loads and stores
  std::vector<std::uint32_t> slot;

  void makeRoom(std::size_t count);
  /// Replaces the contents. The tree must have 16-bit offsets.
  void setToBrick(const DensityField& field, const ProjectedNode& node, const Camera& camera);
  /// Keeps the first `kept` kernels, and adds those of `from` that reach into a box of view space. `from` may
  /// be this list if `kept` is 0.
  void select(const KernelList& from, const BasicBox<float>& box, const Camera& camera, std::size_t kept = 0);
};

/// Holds the rays of some pixels between two depths.
inline BasicBox<float> boxOfRays(const Camera& camera, const PixelRect& pixels, float front, float back) {
  const Float4& rays = camera.settings().rays;
  BasicBox<float> box;
  for (const float depth : {front, back}) {
    const float spread = camera.perspective() ? depth : 1;
    for (const auto& [x, y] :
         {std::pair{pixels.left, pixels.bottom}, std::pair{pixels.right - 1, pixels.top - 1}}) {
      box.add(Vec3f{(rays.x + static_cast<float>(x) * rays.z) * spread,
                    (rays.y + static_cast<float>(y) * rays.w) * spread, depth});
    }
  }
  return box;
}

}  // namespace myriad
