#include "GlyphCommon.glsl"

uniform sampler2D lastLayerDepth;

flat in vec4 sphere;
flat in vec2 ownPixel;
flat in uvec2 look;
#if SHAPE != 0
flat in vec4 formPose;
flat in vec4 formSizes;
#endif

out uvec2 surfaceAndColor;

void main() {
  Glyph glyph;
  glyph.centre = sphere.xyz;
  glyph.radius = sphere.w;
  glyph.ownX = ownPixel.x;
  glyph.ownY = ownPixel.y;
#if SHAPE != 0
  glyph.form = Form(formPose.xyz, formPose.w, formSizes.xyz, formSizes.w);
#else
  glyph.form = Form(vec3(0.0), 0.0, vec3(0.0), 0.0);
#endif
  vec2 pixel = floor(gl_FragCoord.xy) - kBorder;
  Hit hit = castRay(glyph, pixel.x, pixel.y);
  if (hit.depth == kMiss) discard;
  float stored = storedDepthOf(hit.depth);
#if PEEL
  if (stored <= texelFetch(lastLayerDepth, ivec2(gl_FragCoord.xy), 0).r + (SPLAT != 0 ? 1e-6 : 0.0)) discard;
#endif
#if !SPLAT
  gl_FragDepth = stored;
  surfaceAndColor = uvec2(packSurface(hit.normal, look.x, hit.part), look.y);
#endif
}
