// Reads the mipmap of maximum depths, whose first level halves the G-buffer.

uniform sampler2D depthPyramid;

// The finest level at which two by two texels hold a rectangle of the G-buffer.
int levelFor(vec2 first, vec2 last) {
  float extent = max(max(last.x - first.x, last.y - first.y), 2.0);
  return int(floatBitsToUint(extent - 1.0) >> 23) - 127;
}

// No stored depth from the texel `first` to the texel `last` is greater (Grottel et al. 2010).
float farthestIn(vec2 first, vec2 last) {
  int level = levelFor(first, last);
  ivec2 lo = ivec2(first) >> (level + 1);
  ivec2 hi = ivec2(last) >> (level + 1);
  return max(max(texelFetch(depthPyramid, lo, level).r, texelFetch(depthPyramid, hi, level).r),
             max(texelFetch(depthPyramid, ivec2(lo.x, hi.y), level).r,
                 texelFetch(depthPyramid, ivec2(hi.x, lo.y), level).r));
}
