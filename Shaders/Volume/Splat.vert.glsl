// Places a kernel, and a rectangle round the part of it that lies in the stack. WEIGHTS is 1 if it has one.

#include "Volume/Common.glsl"
// The order matters.
#include "BrickVertex.glsl"

uniform vec2 targetSize;

out Kernel {
  vec4 sphere;
  vec4 tint;
  vec4 corners;  // none if the first is above the third
  float weight;
  float depth;
}
kernel;

void main() {
  vec3 centre = vertexCentre();
  kernel.sphere = vec4(centre, vertexRadius());
  kernel.weight = WEIGHTS != 0 ? ownWeight : 1.0;
  Color unpacked = unpackTint(colorAndNode.x);
  kernel.tint = vec4(unpacked.rgb, unpacked.a);
  kernel.depth = stackClipDepth();

  float reach = vertexRadius() * view.stretch;
  float front = max(centre.z - reach, depthOfSlice(stackSlice + 1.0));
  float back = min(centre.z + reach, depthOfSlice(stackSlice + float(kTargets * kSlicesPerTarget)));
  float beside = max(max(front - centre.z, centre.z - back), 0.0);
  float width = sqrt(max(reach * reach - beside * beside, 0.0));
  vec4 side = vec4(-1.0, -1.0, 1.0, 1.0);
  kernel.corners = side;  // a kernel round the eye covers the view
  if (min(spread(front), spread(back)) > 0.0) {
    vec4 edge = centre.xyxy * side + width;
    vec4 slope = max(edge / spread(front), edge / spread(back)) * side;
    vec4 pixel = (slope - view.rays.xyxy) / view.rays.zwzw + 0.5 + 0.02 * side;
    kernel.corners = clamp(2.0 * pixel / targetSize.xyxy - 1.0, -1.0, 1.0);
  }
  if (!(front <= back && reach > 0.0)) kernel.corners = -side;
  gl_Position = vec4(0.0);
}
