#include "GlyphCommon.glsl"
// The order matters.
#include "BrickVertex.glsl"
#include "Pyramid.glsl"

uniform vec2 targetSize;
uniform int pyramidAge;  // in frames; negative if there is none
uniform vec4 toThen[3];  // for an old one: rows that take (position, 1) to the view space of its frame,
uniform vec4 raysThen;   // that frame's rays,
uniform vec2 depthThen;  // and its near depth and range of depths

out Passed{
#include "GlyphMembers.glsl"
} passed;
#if QUADS
out vec4 corners;
#endif

// An old pyramid only chooses the glyphs that hide others, so its test need not be exact.
bool isOccluded(Glyph glyph, vec2 first, vec2 last) {
  float front = storedDepthOf(frontDepth(glyph));
  if (pyramidAge > 0) {
    vec4 centre = vec4(glyph.centre, 1.0);
    vec3 then = vec3(dot(toThen[0], centre), dot(toThen[1], centre), dot(toThen[2], centre));
    vec2 move = (then.xy / spread(max(then.z, depthThen.x)) - raysThen.xy) / raysThen.zw -
                (centre.xy / spread(max(centre.z, view.nearDepth)) - view.rays.xy) / view.rays.zw;
    first += round(move);
    last += round(move);
    // Deeper glyphs show through new gaps, and one pixel left open uncovers every brick behind it.
    front = (then.z - 5.0 * max(glyph.radius, pixelSize(then.z)) - depthThen.x) / depthThen.y;
  }
  bool isKnown = all(greaterThanEqual(first, vec2(0.0))) && all(lessThan(last, targetSize));
  return isKnown && front > farthestIn(first, last);
}

void main() {
  Glyph glyph = placeGlyph(vertexCentre(), vertexRadius(), Form(pose.xyz, pose.w, sizes.xyz, sizes.w));
  Footprint box = footprintOf(glyph);
  vec2 first = max(vec2(box.left, box.bottom) + kBorder, 0.0);
  vec2 last = min(vec2(box.right, box.top) + kBorder, targetSize - 1.0);
  bool shown = isInView(glyph) && first.x <= last.x && first.y <= last.y;
#if PEEL
  shown = shown && colorAndNode.x >> 24 != 0u;
#else
  if (shown && pyramidAge >= 0) shown = !isOccluded(glyph, first, last);
#endif

  passed.sphere = vec4(glyph.centre, glyph.radius);
  passed.ownPixel = vec2(glyph.ownX, glyph.ownY);
  passed.look = uvec2(packedRadiusOf(glyph), colorAndNode.x);
#if SHAPE != 0
  passed.pose = pose;
  passed.sizes = sizes;
#endif

#if QUADS
  corners = 2.0 * vec4(first, last + 1.0) / targetSize.xyxy - 1.0;
  vec2 place = first;
#else
  // A point is clipped by its centre, so that stays inside the target.
  float size = max(last.x - first.x, last.y - first.y) + 1.0;
  vec2 place = min(first + 0.5 * size, max(targetSize - 0.5 * size, 0.5 * targetSize));
  gl_PointSize = size;
#endif
  // In front of every hit, as the fragment shader promises.
  float depth = clamp(storedDepthOf(frontDepth(glyph)) - 1e-6, 0.0, 1.0);
  gl_Position =
      shown ? vec4(2.0 * place / targetSize - 1.0, 2.0 * depth - 1.0, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
}
