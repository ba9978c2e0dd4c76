// The start of each shader of the density field.

#include "Prelude.glsl"
#include "Volume/Settings.glsl"

layout(std140) uniform Volume { VolumeSettings volume; };

float quickRoot(float value) { return sqrt(value); }

#include "Volume/Kernel.glsl"
#include "Volume/Span.glsl"
// The order matters.
#include "Volume/Ray.glsl"

// A stack fills this many render targets, each with a gradient and a density, or four densities of a volume.
const int kTargets = 4;
const int kSlicesPerTarget = IS_VOLUME != 0 ? 4 : 1;

uniform float stackSlice;  // the slice that the stack follows

// The depth buffer holds where each ray ends, and a stack is drawn at its own depth, so the depth test
// rejects the rays that have ended.
float maskDepthOf(float slice) { return clamp(storedDepthOf(depthOfSlice(slice)), 1.0e-6, 1.0); }

float stackClipDepth() { return 2.0 * maskDepthOf(stackSlice - 1.0) - 1.0; }
