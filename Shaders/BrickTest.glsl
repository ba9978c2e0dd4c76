// Whether a brick can show in front of the depth pyramid. It bounds a brick as `Camera::project` does.

#include "Prelude.glsl"
// The order matters.
#include "Nodes.glsl"
#include "Pyramid.glsl"

uniform vec2 targetSize;
uniform vec3 confines[2];  // from the pivot
uniform float radiusScale;
uniform float paddingInPixels;
uniform float inverseStretch;  // the most that a length grows from view space to the data's

struct Bounds {
  vec3 centre;    // in view space
  vec3 halfSize;  // in the data's space, glyphs included
  float front;
  float back;
  vec2 first;  // texels of the G-buffer; none if one of `first` is above `last`
  vec2 last;
};

float largest(vec3 v) { return max(max(v.x, v.y), v.z); }

bool isClippedAway(vec3 fromPivot, Bounds box) {
  bool away = any(lessThan(fromPivot + box.halfSize, confines[0])) ||
              any(greaterThan(fromPivot - box.halfSize, confines[1]));
  for (int i = 0; i < view.clipPlaneCount; ++i) {
    vec4 plane = view.clipPlanes[i];
    away = away || planeDistance(plane, box.centre) + dot(abs(covectorToData(plane.xyz)), box.halfSize) < 0.0;
  }
  return away || box.back < view.nearDepth || box.front > view.farDepth;
}

Bounds boundsOf(Node node, vec3 shift, float growth) {
  vec3 fromPivot = node.corner + shift + 0.5 * node.size;
  vec3 depthRow = abs(view.toView[2].xyz);
  Bounds box;
  box.centre = positionInView(fromPivot);
  float padding = paddingInPixels * inverseStretch *
                  pixelSize(max(box.centre.z + 0.5 * dot(depthRow, node.size), view.nearDepth));
  float rounding =
      4e-6 * (largest(abs(node.corner) + abs(shift) + node.size) + abs(pivot[2].z) * inverseStretch);
  box.halfSize = 0.5 * node.size + growth * largest(node.size) +
                 max(node.radius * radiusScale, padding) * 1.002 + rounding;
  float reach = dot(depthRow, box.halfSize);
  box.front = max(box.centre.z - reach, view.nearDepth);
  box.back = box.centre.z + reach;

  bool acrossRay = view.perspective > 0.0 && box.front > view.nearDepth;
  vec2 slope = acrossRay ? box.centre.xy / box.centre.z : vec2(0.0);
  vec2 aside = acrossRay ? vec2(0.0) : box.centre.xy;
  vec2 extent = vec2(dot(abs(view.toView[0].xyz - view.toView[2].xyz * slope.x), box.halfSize),
                     dot(abs(view.toView[1].xyz - view.toView[2].xyz * slope.y), box.halfSize));
  vec2 lo = slope + min((aside - extent) / spread(box.front), (aside - extent) / spread(box.back));
  vec2 hi = slope + max((aside + extent) / spread(box.front), (aside + extent) / spread(box.back));
  box.first = max(ceil((lo - view.rays.xy) / view.rays.zw - 0.02) + kBorder, 0.0);
  box.last = min(floor((hi - view.rays.xy) / view.rays.zw + 0.02) + kBorder, targetSize - 1.0);
  if (node.count == 0.0 || isClippedAway(fromPivot, box)) box.last = vec2(-1.0);
  return box;
}

// The depth at which a pixel's ray enters the box with a margin round it.
float entryOf(Bounds box, vec2 pixel, float margin) {
  float u = rayU(pixel.x), v = rayV(pixel.y);
  vec3 origin = directionToData(rayPoint(u, v, box.centre.z) - box.centre);
  vec3 direction = directionToData(rayDirection(u, v));
  vec3 run = 1.0 / mix(vec3(1e-18), direction, greaterThan(abs(direction), vec3(1e-18)));
  vec3 middle = -origin * run, reach = abs(run) * (box.halfSize + margin);
  float entry = largest(middle - reach);
  return entry <= -largest(-middle - reach) ? box.centre.z + entry : kMiss;
}

// A box's nearest corner is far in front of most of it, so each texel is tested against its own ray.
bool mayShow(Bounds box) {
  if (box.first.x > box.last.x || box.first.y > box.last.y) return false;
  float front = storedDepthOf(box.front);
  if (front > farthestIn(box.first, box.last)) return false;
  int level = max(levelFor(box.first, box.last) - 3, 0);
  float side = float(2 << level);
  float margin = 0.71 * (side - 1.0) * max(view.rays.z, view.rays.w) * spread(box.back) * inverseStretch;
  ivec2 lo = ivec2(box.first) >> (level + 1), hi = ivec2(box.last) >> (level + 1);
  int columns = hi.x - lo.x + 1;
  for (int i = 0; i < columns * (hi.y - lo.y + 1); ++i) {
    ivec2 texel = lo + ivec2(i % columns, i / columns);
    float entry = entryOf(box, (vec2(texel) + 0.5) * side - 0.5 - kBorder, margin);
    if (entry < kMiss && max(storedDepthOf(entry), front) <= texelFetch(depthPyramid, texel, level).r)
      return true;
  }
  return false;
}
