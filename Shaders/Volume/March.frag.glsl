// Takes each ray through a stack; blending adds the outputs to those of the stacks before.

#include "Volume/Common.glsl"

layout(std140) uniform Shading { ShadingSettings shading; };

uniform sampler2DArray slices;  // a ring of kTargets + 1 layers, then one for the tints
uniform sampler2D spans;
uniform sampler2D status;
uniform sampler2D table;
uniform int carriedLayer;     // holds the last slice of the stack before
uniform ivec4 carriedPixels;  // outside these, that slice is empty
uniform int targetCount;      // kTargets; as a constant it would make the compiler unroll a large loop

layout(location = 0) out vec4 total;
layout(location = 1) out vec4 marks;
layout(location = 2) out vec4 front;

Ray ray;
vec4 nearTexel, farTexel, nearTints, farTints;

vec4 texelOf(int target, int ring) {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  bool carried = all(greaterThanEqual(pixel, carriedPixels.xy)) && all(lessThan(pixel, carriedPixels.zw));
  int layer = (carriedLayer + target) % (kTargets + 1) + ring * (kTargets + 1);
  return target > 0 || carried ? texelFetch(slices, ivec3(pixel, layer), 0) : vec4(0.0);
}

Color tableAt(float index) {
  vec4 entry = texelFetch(table, ivec2(index, 0), 0);
  return colorOf(entry.rgb, entry.a);
}

// Along the ray, the cubic's slope is more exact than the slices' gradients.
Field fieldAt(float slice, float t, float slope) {
  vec4 texel = mix(nearTexel, farTexel, t);
  vec4 tints = mix(nearTints, farTints, t);
  vec3 along = directionToData(rayDirection(ray.u, ray.v));
  vec3 gradient = texel.xyz + along * ((slope - dot(texel.xyz, along)) / dot(along, along));
  return Field(texel.w, normalToView(gradient), colorOf(tints.rgb, tints.a));
}

#include "Shared/Lighting.glsl"
#include "Volume/March.glsl"

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 span = texelFetch(spans, pixel, 0);
  vec2 before = texelFetch(status, pixel, 0).xy;
  ray = startRay(rayU(float(pixel.x)), rayV(float(pixel.y)), Span(span.x, span.y, span.z, span.w));
  ray.hits = before.x;
  ray.clear = 1.0 - before.y;

  vec3 along = directionToData(rayDirection(ray.u, ray.v));
  farTexel = texelOf(0, 0);
  farTints = TINTED != 0 ? texelOf(0, 1) : vec4(0.0);
  for (int i = 0; i < targetCount; ++i) {
    nearTexel = farTexel;
    nearTints = farTints;
    farTexel = texelOf(i + 1, 0);
    if (TINTED != 0) farTints = texelOf(i + 1, 1);
    float slice = stackSlice + float(i * kSlicesPerTarget);
#if IS_VOLUME
    vec4 nearer = vec4(nearTexel.w, farTexel.xyz);
    for (int j = 0; j < 4; ++j)
      marchVolume(slice + float(j), nearer[j], farTexel[j], length(along) * volume.sliceStep);
#else
    marchSurfaces(slice, nearTexel.w, dot(nearTexel.xyz, along), farTexel.w, dot(farTexel.xyz, along));
#endif
  }
  bool isHidden = ray.hits == 0.0 && ray.clear == 0.0 && before.y == 0.0;
  if (ray.hits == before.x && !isHidden) discard;
  total = vec4(ray.total.rgb, ray.total.a);
  marks = vec4(ray.frontDepth, ray.backDepth, ray.hits - before.x, isHidden ? 1.0 : ray.total.a);
  front = vec4(ray.front.rgb, ray.front.a);
}
