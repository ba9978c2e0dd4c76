// Draws a glyph that is too large for a point as a rectangle.

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

in Passed{
#include "GlyphMembers.glsl"
} given[];
in vec4 corners[];

out Passed{
#include "GlyphMembers.glsl"
} passed;

void main() {
  float depth = gl_in[0].gl_Position.z;
  if (depth > 1.0) return;
  for (int i = 0; i < 4; ++i) {
    passed.sphere = given[0].sphere;
    passed.ownPixel = given[0].ownPixel;
    passed.look = given[0].look;
#if SHAPE != 0
    passed.pose = given[0].pose;
    passed.sizes = given[0].sizes;
#endif
    gl_Position = vec4(mix(corners[0].xy, corners[0].zw, vec2(i & 1, i >> 1)), depth, 1.0);
    EmitVertex();
  }
}
