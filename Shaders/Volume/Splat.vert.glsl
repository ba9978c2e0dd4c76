// A rectangle round the part of a kernel that lies in the stack.

#include "Volume/Common.glsl"

layout(location = 0) in float x;
layout(location = 1) in float y;
layout(location = 2) in float z;
layout(location = 3) in float radius;
layout(location = 4) in float weight;
layout(location = 5) in uint tint;

uniform vec2 targetSize;

flat out vec4 sphere;
flat out float kernelWeight;
flat out vec4 kernelTint;

void main() {
  sphere = vec4(x, y, z, radius);
  kernelWeight = weight;
  Color unpacked = unpackTint(tint);
  kernelTint = vec4(unpacked.rgb, unpacked.a);

  float reach = radius * view.stretch;
  float front = max(z - reach, depthOfSlice(stackSlice + 1.0));
  float back = min(z + reach, depthOfSlice(stackSlice + float(kTargets * kSlicesPerTarget)));
  float beside = max(max(front - z, z - back), 0.0);
  float width = sqrt(max(reach * reach - beside * beside, 0.0));
  vec2 side = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
  vec2 corner = side;  // a kernel round the eye covers the view
  if (min(spread(front), spread(back)) > 0.0) {
    vec2 edge = vec2(x, y) * side + width;
    vec2 slope = max(edge / spread(front), edge / spread(back)) * side;
    vec2 pixel = (slope - view.rays.xy) / view.rays.zw + 0.5 + 0.02 * side;
    corner = clamp(2.0 * pixel / targetSize - 1.0, -1.0, 1.0);
  }
  gl_Position = vec4(corner, stackClipDepth(), 1.0);
}
