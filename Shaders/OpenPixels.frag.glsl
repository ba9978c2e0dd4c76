// Starts a translucent layer: pixels that can still change get the scene's depth, and the others keep the
// cleared depth of 0, which hides everything.

#include "Prelude.glsl"

uniform usampler2D lastSurfaces;
uniform sampler2D total;
uniform sampler2D sceneDepth;
uniform int sceneDepthChannel;  // negative if there is none
uniform int isFirst;

void main() {
  ivec2 texel = ivec2(gl_FragCoord.xy);
  ivec2 pixel = texel - int(kBorder);
  if (isFirst == 0) {
    if (texelFetch(lastSurfaces, texel, 0).x == kNoSurface) discard;
    if (1.0 - texelFetch(total, pixel, 0).a < kLeastTransmittance) discard;
  }
  float window = sceneDepthChannel < 0 ? 1.0 : texelFetch(sceneDepth, pixel, 0)[sceneDepthChannel];
  float across = dot(view.windowDepth.xy, vec2(rayU(float(pixel.x)), rayV(float(pixel.y))));
  float depth = view.perspective > 0.0 ? view.windowDepth.w / (window - across - view.windowDepth.z)
                                       : (window - across - view.windowDepth.w) / view.windowDepth.z;
  gl_FragDepth = window >= 0.0 && window < 1.0 ? storedDepthOf(depth) : 1.0;
}
