// A kernel's share of each slice of the stack; blending adds them up. The tints follow the slices.

#include "Volume/Common.glsl"

flat in vec4 sphere;
flat in float kernelWeight;
flat in vec4 kernelTint;

layout(location = 0) out vec4 targets[TARGET_COUNT];

void main() {
  float u = rayU(floor(gl_FragCoord.x));
  float v = rayV(floor(gl_FragCoord.y));
  vec3 offset = directionToData(rayPoint(u, v, depthOfSlice(stackSlice)) - sphere.xyz);
  vec3 stride = strideOf(u, v);
  Chord chord = chordOf(offset, stride, sphere.w);
  for (int i = 0; i < kTargets; ++i) {
#if IS_VOLUME
    for (int j = 0; j < 4; ++j)
      targets[i][j] = densityOf(nearnessAt(chord, float(4 * i + j + 1)), kernelWeight);
#else
    float nearness = nearnessAt(chord, float(i + 1));
    float density = densityOf(nearness, kernelWeight);
    targets[i] = vec4(gradientOf(offset + stride * float(i + 1), sphere.w, nearness, kernelWeight), density);
#if TINTED
    targets[kTargets + i] = kernelTint * density;
#endif
#endif
  }
}
