// Starts each ray.

#include "Volume/Common.glsl"

uniform sampler2D sceneDepth;
uniform int sceneDepthChannel;  // negative without one
uniform int bandBottom;

layout(location = 0) out vec4 storedSpan;
layout(location = 1) out vec4 status;

void main() {
  vec2 pixel = floor(gl_FragCoord.xy);
  ivec2 inViewport = ivec2(pixel) + ivec2(0, bandBottom);
  float solid = sceneDepthChannel < 0 ? 1.0 : texelFetch(sceneDepth, inViewport, 0)[sceneDepthChannel];
  Span span = spanOf(rayU(pixel.x), rayV(pixel.y), solid);
  storedSpan = vec4(span.start, span.end, span.startCap, span.endCap);
  status = vec4(0.0);
  gl_FragDepth = span.start < span.end ? maskDepthOf(span.end) : 0.0;
}
