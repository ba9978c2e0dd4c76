#pragma once

#include <cstdint>
#include <vector>

#include "Core/Density/Density.h"
#include "Core/Scene/Camera.h"

namespace myriad {

/// The grid and reach of ambient occlusion for a data set.
struct OcclusionPlan {
  VoxelGrid grid;
  int levels = 1;
  double reach = 1;   ///< in the data's units
  double radius = 1;  ///< of a typical particle

  /// `bounds` leave out strays. A `reach` of 0 is chosen from the bounds and the radius.
  static double reachFor(const Box& bounds, double radius, double reach);
  /// The same, lengthened if the grid cannot resolve it.
  static OcclusionPlan of(const Box& bounds, double radius, double reach, bool forCones);
};

/// How much of the light each voxel stops, from 0 to 255, at ever coarser and smoother levels.
class OccupancyPyramid {
 public:
  static constexpr int kMostLevels = 2;

  struct Level {
    Vec3i size;
    Buffer<std::uint8_t> values;
    /// The same with a border of zeros, each word holding a voxel and its neighbours at +y, +z and both,
    /// so that a trilinear sample is one load of two words.
    Buffer<std::uint32_t> quads;
  };

  /// `density` is the share of each voxel of the plan's grid that spheres fill.
  /// `opaquePart`, unless empty, is the same with each sphere weighed by its opacity.
  OccupancyPyramid(const OcclusionPlan& plan, std::vector<float> density, std::vector<float> opaquePart = {});

  /// Empties what the planes cut away. Does nothing if they are the planes of the last call.
  void clip(const std::vector<Plane>& planes);

  const std::vector<Level>& levels() const { return levels_; }
  /// Changes with the levels.
  std::uint64_t serial() const { return serial_; }
  /// Sets the members of `shading` that place the pyramid in the camera's view.
  void place(const Camera& camera, ShadingSettings& shading) const;

 private:
  void build();

  OcclusionPlan plan_;
  std::vector<float> occupancy_;  ///< of the finest level, unclipped
  std::vector<Plane> planes_;
  std::vector<Level> levels_;
  std::uint64_t serial_ = 0;
};

}  // namespace myriad
