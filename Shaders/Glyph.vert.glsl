#include "GlyphCommon.glsl"

layout(location = 0) in vec3 offset;
layout(location = 1) in uint color;
layout(location = 2) in float radius;
layout(location = 3) in vec4 pose;
layout(location = 4) in vec4 sizes;

uniform vec3 brickFrame[4];  // the origin, then a step along each axis
uniform float radiusScale;
uniform vec2 targetSize;
uniform sampler2D depthPyramid;  // its first level halves the G-buffer

flat out vec4 sphere;
flat out vec2 ownPixel;
flat out uvec2 look;  // the packed radius and the colour
#if SHAPE != 0
flat out vec4 formPose;
flat out vec4 formSizes;
#endif

// At the level whose texels are as large as the glyph, four of them hold it (Grottel et al. 2010).
bool isOccluded(Glyph glyph, vec2 first, vec2 last) {
  float extent = max(max(last.x - first.x, last.y - first.y), 2.0);
  int level = int(floatBitsToUint(extent - 1.0) >> 23) - 127;
  ivec2 lo = ivec2(first) >> (level + 1);
  ivec2 hi = ivec2(last) >> (level + 1);
  float farthest = max(max(texelFetch(depthPyramid, lo, level).r, texelFetch(depthPyramid, hi, level).r),
                       max(texelFetch(depthPyramid, ivec2(lo.x, hi.y), level).r,
                           texelFetch(depthPyramid, ivec2(hi.x, lo.y), level).r));
  return storedDepthOf(frontDepth(glyph)) > farthest;
}

// On a ray at slope s to the view's axis, a sphere's front lies at most r * s behind its centre.
float splatDepth(Glyph glyph) {
  float slope =
      view.perspective * (length(glyph.centre.xy) + 2.0 * glyph.radius) / max(frontDepth(glyph), 1e-30);
  float behind = isPlainSphere() ? min(slope, 1.0) : 1.0;
  return storedDepthOf(glyph.centre.z * (1.0 + 2e-6) + glyph.radius * (behind + 0.01)) + 5e-7;
}

void main() {
  vec3 centre =
      brickFrame[0] + brickFrame[1] * offset.x + brickFrame[2] * offset.y + brickFrame[3] * offset.z;
  Glyph glyph = placeGlyph(centre, (RADII != 0 ? radius : 1.0) * radiusScale,
                           Form(pose.xyz, pose.w, sizes.xyz, sizes.w));
  Footprint box = footprintOf(glyph);
  vec2 first = max(vec2(box.left, box.bottom) + kBorder, 0.0);
  vec2 last = min(vec2(box.right, box.top) + kBorder, targetSize - 1.0);
  bool shown = isInView(glyph) && first.x <= last.x && first.y <= last.y;
#if CULL
  shown = shown && !isOccluded(glyph, first, last);
#endif

  sphere = vec4(glyph.centre, glyph.radius);
  ownPixel = vec2(glyph.ownX, glyph.ownY);
  look = uvec2(packedRadiusOf(glyph), color);
#if SHAPE != 0
  formPose = pose;
  formSizes = sizes;
#endif

#if SPLAT
  float depth = splatDepth(glyph);
  shown = shown && depth < 1.0;
#else
  float depth = 0.5;
#endif
#if QUADS
  vec2 place = mix(first, last + 1.0, vec2(gl_VertexID & 1, gl_VertexID >> 1));
#else
  // A point is clipped by its centre, so that stays inside the target.
  float size = max(last.x - first.x, last.y - first.y) + 1.0;
  vec2 place = min(first + 0.5 * size, max(targetSize - 0.5 * size, 0.5 * targetSize));
  gl_PointSize = size;
#endif
  gl_Position =
      shown ? vec4(2.0 * place / targetSize - 1.0, 2.0 * depth - 1.0, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
}
