// After a stack: copies what the next one must read, and ends the rays that have become opaque.

#include "Volume/Common.glsl"

uniform sampler2D spans;
uniform sampler2D marks;

layout(location = 0) out vec4 status;  // the hits, and the opacity

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  status = texelFetch(marks, pixel, 0).zwzw;
  vec2 span = texelFetch(spans, pixel, 0).xy;
  gl_FragDepth = span.x < span.y && 1.0 - status.y >= leastClear() ? maskDepthOf(span.y) : 0.0;
}
