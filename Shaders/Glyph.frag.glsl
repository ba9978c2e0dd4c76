#include "GlyphCommon.glsl"

uniform sampler2D lastLayerDepth;
uniform float depthMargin;  // lets the same glyph win when it is drawn again

in Passed{
#include "GlyphMembers.glsl"
} passed;

out uvec2 surfaceAndColor;
#ifdef GL_ARB_conservative_depth
layout(depth_greater) out float gl_FragDepth;  // keeps the depth test before the shader
#endif

void main() {
  Glyph glyph;
  glyph.centre = passed.sphere.xyz;
  glyph.radius = passed.sphere.w;
  glyph.ownX = passed.ownPixel.x;
  glyph.ownY = passed.ownPixel.y;
#if SHAPE != 0
  glyph.form = Form(passed.pose.xyz, passed.pose.w, passed.sizes.xyz, passed.sizes.w);
#else
  glyph.form = Form(vec3(0.0), 0.0, vec3(0.0), 0.0);
#endif
  vec2 pixel = floor(gl_FragCoord.xy) - kBorder;
  Hit hit = castRay(glyph, pixel.x, pixel.y);
  if (hit.depth == kMiss) discard;
  float stored = storedDepthOf(hit.depth);
#if PEEL
  if (stored <= texelFetch(lastLayerDepth, ivec2(gl_FragCoord.xy), 0).r) discard;
#endif
  gl_FragDepth = stored + depthMargin;
  surfaceAndColor = uvec2(packSurface(hit.normal, passed.look.x, hit.part), passed.look.y);
}
