// Makes Shaders/Shared compile as GLSL, and declares the frame's constants.

#ifdef GL_ARB_conservative_depth
#extension GL_ARB_conservative_depth : enable
#endif

#define Real float
#define Real3 vec3
#define Flag bool
#define Bits uint
#define Float4 vec4

float pick(bool flag, float yes, float no) { return flag ? yes : no; }
vec3 pick(bool flag, vec3 yes, vec3 no) { return flag ? yes : no; }
bool anyLane(bool flag) { return flag; }
uint toBits(float value) { return uint(int(value)); }
float toReal(uint value) { return float(int(value)); }
vec3 xyz(vec4 value) { return value.xyz; }

#include "Shared/Settings.glsl"
#include "Shared/Variants.glsl"

layout(std140) uniform View { ViewSettings view; };

#include "Shared/Rays.glsl"

// The G-buffer has a border of one pixel round the viewport. Its depth runs evenly from near to far.
const float kBorder = 1.0;
const uint kNoSurface = 0xffffffffu;

float storedDepthOf(float depth) { return (depth - view.nearDepth) / (view.farDepth - view.nearDepth); }

float viewDepthOf(float stored) {
  return stored < 1.0 ? view.nearDepth + stored * (view.farDepth - view.nearDepth) : kMiss;
}
