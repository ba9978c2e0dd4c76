// What both stages of the glyph pass share. The pass defines:
//   SHAPE   a shape constant
//   PLAIN   1 for spheres that the transform leaves round
//   RADII   1 if each glyph has its own radius
//   SPLAT   1 to draw only a depth that the glyph is sure to hide what lies behind
//   QUADS   1 to draw instanced quads, for glyphs beyond the largest point size
//   CULL    1 to test glyphs against the depth pyramid
//   PEEL    1 to keep only what lies behind the last layer

#include "Prelude.glsl"
#include "Shared/Shapes.glsl"
#include "Shared/Surface.glsl"

int glyphShape() { return SHAPE; }
bool isPlainSphere() { return PLAIN != 0; }

#include "Shared/Glyph.glsl"
