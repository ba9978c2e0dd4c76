// Object-space ambient occlusion (Grottel et al. 2012, and cones beyond it). Needs `view` and `shading`, and
// from the includer `occupancyAt(level, voxel)`. Lengths are in the finest level's voxels.

Real3 directionToVoxels(Real3 direction) {
  return Real3(dot(xyz(shading.toVoxels[0]), direction), dot(xyz(shading.toVoxels[1]), direction),
               dot(xyz(shading.toVoxels[2]), direction));
}

Real3 positionToVoxels(Real3 position) {
  return directionToVoxels(position) +
         Real3(shading.toVoxels[0].w, shading.toVoxels[1].w, shading.toVoxels[2].w);
}

Real localOpenness(Real3 voxel, Real3 direction) {
  return 1.0f - occupancyAt(0, voxel + direction * (0.5f * shading.occlusionReach));
}

// Six samples about the glyph's centre, of which the three that face the normal count.
Real glyphOpenness(Real3 centre, Real3 normal) {
  Real3 side = Real3(pick(normal.x < 0.0f, -1.0f, 1.0f), pick(normal.y < 0.0f, -1.0f, 1.0f),
                     pick(normal.z < 0.0f, -1.0f, 1.0f));
  return normal.x * normal.x * localOpenness(centre, Real3(side.x, 0.0f, 0.0f)) +
         normal.y * normal.y * localOpenness(centre, Real3(0.0f, side.y, 0.0f)) +
         normal.z * normal.z * localOpenness(centre, Real3(0.0f, 0.0f, side.z));
}

Real passage(int level, Real3 voxel, float opacity) {
  return 1.0f - min(occupancyAt(level, voxel) * opacity, 1.0f);
}

Real farPassage(Real3 voxel, Real3 reach) {
  const float kConeMiddlePlace = 0.23f, kConeMiddleOpacity = 0.8f, kConeFarPlace = 0.74f,
              kConeFarOpacity = 1.44f;
  return passage(0, voxel + reach * kConeMiddlePlace, kConeMiddleOpacity) *
         passage(1, voxel + reach * kConeFarPlace, kConeFarOpacity);
}

// Five cones share the hemisphere by their cosine weights: one along the normal and four tilted by 52
// degrees. Near the surface they overlap, so they share their first sample. The places and opacities of the
// samples are a least-squares fit to ray tracing of porous crystals, a liquid, a chain and a gas.
// Scripts/fit_occlusion.py makes such a fit. The optimum is flat, so its constants differ for little gain.
Real coneOpenness(Real3 voxel, Real3 normal, Real3 tangent) {
  const float kConeRise = 0.614f, kConeSpread = 0.79f, kConeUprightWeight = 0.28f;
  const float kConeNearPlace = 0.18f, kConeNearOpacity = 0.63f;
  Real3 up = normal * shading.occlusionReach;
  Real3 rise = up * kConeRise;
  Real3 first = tangent * (kConeSpread * shading.occlusionReach);
  Real3 second = cross(normal, first);
  Real tilted = farPassage(voxel, rise + first) + farPassage(voxel, rise - first) +
                farPassage(voxel, rise + second) + farPassage(voxel, rise - second);
  return passage(0, voxel + up * kConeNearPlace, kConeNearOpacity) *
         (kConeUprightWeight * farPassage(voxel, up) + (1.0f - kConeUprightWeight) / 4.0f * tilted);
}

Real dimmingBy(Real open) { return max(1.0f - shading.occlusionStrength * (1.0f - open), 0.0f); }

// The share of the light that reaches a point of a glyph.
Real ambientOcclusion(Real3 position, Real3 normal, Real radius) {
  Real3 outward = normalize(covectorToData(normal));
  Real open = 1.0f;
  if (OCCLUSION_MODE == kConeOcclusion) {
    // Visible normals point away from +z, so this tangent never degenerates and turns smoothly.
    Real bend = normal.x / max(1.0f - normal.z, 1.0e-3f);
    Real3 tangent = Real3(1.0f - normal.x * bend, -normal.y * bend, normal.x);
    open = coneOpenness(positionToVoxels(position), outward, normalize(directionToData(tangent)));
  } else if (OCCLUSION_MODE == kLocalOcclusion) {
    open = localOpenness(positionToVoxels(position), outward);
  } else {
    open = glyphOpenness(positionToVoxels(position - normal * radius), outward);
  }
  return dimmingBy(open);
}
