#pragma once

#include "Core/Cpu/Image.h"
#include "Core/Cpu/Tile.h"
#include "Core/Scene/Scene.h"

namespace myriad {

/// Pixels to shade, column by column. Each array has room for a vector beyond `count`.
struct ShadingRun {
  int count = 0;
  const float* x = nullptr;  ///< null for a row of a tile, which starts at pixel `left`, `row`
  const float* y = nullptr;
  int left = 0, row = 0;
  const float* depth = nullptr;
  const std::uint32_t* surface = nullptr;
  Rgba* color = nullptr;  ///< the particle's on entry, then shaded; its alpha is kept
  float* windowDepth = nullptr;
  const float* ambient = nullptr;  ///< of a traced scene: the two parts of each `Exposure`
  const float* key = nullptr;
};

/// Runs Shaders/Shared/Shading.glsl with vector instructions. Only a row of a tile has neighbours, so only
/// it gets blended normals and outlines.
void shade(const Scene& scene, const ShadingRun& run);

/// The unit normal in a surface word.
Vec3f normalOf(std::uint32_t surface);

}  // namespace myriad
