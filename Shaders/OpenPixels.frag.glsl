// Starts a translucent layer: pixels that can still change get the scene's depth, and the others keep a depth
// of 0, which hides everything. Blending keeps each pixel's least `stop`.

#include "Prelude.glsl"

uniform usampler2D lastSurfaces;
uniform sampler2D lastLayerDepth;
uniform sampler2D total;
uniform sampler2D sceneDepth;
uniform int sceneDepthChannel;  // negative if there is none
uniform int isFirst;

out float stop;  // nothing behind this depth shows

void main() {
  ivec2 texel = ivec2(gl_FragCoord.xy);
  ivec2 pixel = texel - int(kBorder);
  if (isFirst == 0 && texelFetch(lastSurfaces, texel, 0).x == kNoSurface) discard;
  float window = sceneDepthChannel < 0 ? 1.0 : texelFetch(sceneDepth, pixel, 0)[sceneDepthChannel];
  float across = dot(view.windowDepth.xy, vec2(rayU(float(pixel.x)), rayV(float(pixel.y))));
  float depth = view.perspective > 0.0 ? view.windowDepth.w / (window - across - view.windowDepth.z)
                                       : (window - across - view.windowDepth.w) / view.windowDepth.z;
  bool isClosed = 1.0 - texelFetch(total, pixel, 0).a < kLeastTransmittance;
  float end = window >= 0.0 && window < 1.0 ? storedDepthOf(depth) : 1.0;
  stop = isClosed ? texelFetch(lastLayerDepth, texel, 0).r : end;
  gl_FragDepth = isClosed ? 0.0 : end;
}
