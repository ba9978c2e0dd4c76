#pragma once

#include "Core/Cpu/Image.h"
#include "Core/Volume/VolumeScene.h"

namespace myriad {

/// Draws a density field into one layer, or two: the first surface and all behind it. `sceneDepth` is the
/// viewport's window depth at which rays end, or null. Returns how often a kernel was part of a stack.
std::uint64_t drawFieldOnCpu(const VolumeScene& scene, const float* sceneDepth, std::vector<Image>& layers);

}  // namespace myriad
