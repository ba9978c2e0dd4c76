#pragma once

#include "Core/Sampling/Subject.h"
#include "Core/Scene/ParticleProperties.h"
#include "Core/Scene/Scene.h"

namespace myriad {

using DrawScene = std::function<void(const Scene& samples, const float* ends, std::vector<Image>& layers)>;

/// The scene of an ordinary frame as part of a picture of samples, with the secondary rays that the
/// properties ask for. `reach` is that of traced occlusion.
Subject subjectOf(const Scene& scene, const ParticleProperties& properties, double reach, DrawScene draw);

}  // namespace myriad
