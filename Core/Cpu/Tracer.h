#pragma once

#include "Core/Cpu/RayFan.h"
#include "Core/Scene/Scene.h"

namespace myriad {

/// The rays of a fan from one point of a surface, in the data's space.
struct RayBundle {
  const RayFan& fan;
  Vec3d origin;
  Vec3f normal;
  RayFan::Cone whole;  ///< holds all rays that leave the surface
  double reach;
};

/// The share of the rays that gets past the scene's glyphs, weighted by the cosine with the normal. A glyph
/// that holds the origin stops none.
float passingShare(const Scene& scene, const RayBundle& bundle, Pins& pins);

}  // namespace myriad
