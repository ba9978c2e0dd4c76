// LAYER is 1 for a translucent layer, whose colour is multiplied by its opacity and goes to two targets.

#include "Prelude.glsl"
#include "Shared/Surface.glsl"

layout(std140) uniform Shading { ShadingSettings shading; };

uniform sampler2D depths;
uniform usampler2D surfaces;
uniform sampler3D occupancy;
uniform vec3 perVoxel;
uniform vec2 viewportOrigin;
uniform float opacity;

layout(location = 0) out vec4 color;
#if LAYER
layout(location = 1) out vec4 total;
#else
// ParaView's own ambient occlusion adds these targets, and leaves a pixel alone where they are 0.
layout(location = 1) out vec4 noPosition;
layout(location = 2) out vec4 noNormal;
#endif

ivec2 texel;

float depthBeside(int dx, int dy) { return viewDepthOf(texelFetch(depths, texel + ivec2(dx, dy), 0).r); }

float occupancyAt(int level, vec3 voxel) { return textureLod(occupancy, voxel * perVoxel, float(level)).r; }

#include "Shared/Lighting.glsl"
#include "Shared/Occlusion.glsl"
#include "Shared/Shading.glsl"

void main() {
  vec2 pixel = floor(gl_FragCoord.xy - viewportOrigin);
  texel = ivec2(pixel + kBorder);
  uvec2 stored = texelFetch(surfaces, texel, 0).xy;
  if (stored.x == kNoSurface) discard;
  vec4 given = vec4((uvec4(stored.y) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
  float depth = depthBeside(0, 0);
  Spot spot = spotAt(pixel.x, pixel.y, depth, stored.x);
  vec3 position = spot.position;
  if (OCCLUSION_MODE != kNoOcclusion) spot.dimming *= ambientOcclusion(position, spot.normal, spot.radius);
  color = vec4(clamp(litColor(spot, stored.x, given.rgb, 1.0) * spot.dimming, 0.0, 1.0), 1.0);
  gl_FragDepth = windowDepthOf(position);
#if LAYER
  total = color * (given.a * opacity);
  color = isInRegion(position) ? total : vec4(0.0);
#else
  if (!isInRegion(position)) discard;
  noPosition = vec4(0.0);
  noNormal = vec4(0.0);
#endif
}
