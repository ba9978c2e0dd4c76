#include "Prelude.glsl"

// The three faces of a box that can face the eye, as a fan of eight vertices round its nearest corner.

uniform vec3 box[2];  // the centre in view space, and half the size in the data's
uniform vec2 targetSize;

out float depth;

const int kFlips[8] = int[8](0, 1, 3, 2, 6, 4, 5, 1);

void main() {
  vec3 away = directionToData(view.perspective > 0.0 ? box[0] : vec3(0.0, 0.0, 1.0));
  int flips = kFlips[gl_VertexID];
  vec3 side = (1.0 - 2.0 * step(0.0, away)) * (1.0 - 2.0 * vec3(flips & 1, (flips >> 1) & 1, flips >> 2));
  vec3 corner = side * box[1];
  vec3 position = box[0] + vec3(dot(view.toView[0].xyz, corner), dot(view.toView[1].xyz, corner),
                                dot(view.toView[2].xyz, corner));
  float divisor = spread(position.z);
  vec2 pixel = (position.xy / divisor - view.rays.xy) / view.rays.zw + (kBorder + 0.5);
  depth = storedDepthOf(position.z);
  gl_Position = vec4(2.0 * pixel / targetSize - 1.0, 0.0, 1.0) * divisor;
}
