// What the stages of the glyph pass share. The pass defines:
//   SHAPE   a shape constant
//   PLAIN   1 for spheres that the transform leaves round
//   RADII   1 if each glyph has its own radius
//   QUADS   1 if a geometry shader draws the glyphs, since some are beyond the largest point size
//   PEEL    1 to keep only what lies behind the last layer

#include "Prelude.glsl"
#include "Shared/Shapes.glsl"
#include "Shared/Surface.glsl"

int glyphShape() { return SHAPE; }
bool isPlainSphere() { return PLAIN != 0; }

#include "Shared/Glyph.glsl"
