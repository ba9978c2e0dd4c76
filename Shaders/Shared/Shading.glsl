// The deferred pass: from a G-buffer pixel to its colour. Needs `view` and `shading`, and from the includer
// `depthBeside(dx, dy)`.

struct Pixel {
  Real u;
  Real v;
  Real depth;
  Real jump;  // a larger difference in depth parts two surfaces
};

// A neighbour's position relative to the pixel's. Across a jump, the pixel itself stands in for it.
Real3 offsetTo(Pixel pixel, int dx, int dy) {
  Real depth = depthBeside(dx, dy);
  Flag joined = abs(depth - pixel.depth) < pixel.jump;
  Real rise = pick(joined, depth - pixel.depth, 0.0f);
  Real width = pick(joined, spread(depth), 0.0f);
  return rayDirection(pixel.u, pixel.v) * rise +
         Real3(width * (view.rays.z * float(dx)), width * (view.rays.w * float(dy)), 0.0f);
}

// The normal in the middle of the quadratic Bezier patch whose control points are the 3 x 3 positions
// (Grottel et al. 2010, section 3.4). `fallback` serves where the neighbours span no surface.
Real3 patchNormal(Pixel pixel, Real3 fallback) {
  Real3 rising = offsetTo(pixel, 1, 1) - offsetTo(pixel, -1, -1);
  Real3 falling = offsetTo(pixel, 1, -1) - offsetTo(pixel, -1, 1);
  Real perPixel = 1.0f / pixelSize(pixel.depth);
  Real3 across = (rising + falling + (offsetTo(pixel, 1, 0) - offsetTo(pixel, -1, 0)) * 2.0f) * perPixel;
  Real3 upward = (rising - falling + (offsetTo(pixel, 0, 1) - offsetTo(pixel, 0, -1)) * 2.0f) * perPixel;
  Real3 normal = cross(upward, across);
  Real size = length(normal);
  return pick(size > 0.5f, normal * (1.0f / max(size, 0.5f)), fallback);
}

// The ray-cast normal is trusted not at all at one pixel across, and wholly from four.
Real3 blendedNormal(Pixel pixel, Real3 normal, Real radiusInPixels) {
  Real confidence = clamp((2.0f * radiusInPixels - 1.0f) * (1.0f / 3.0f), 0.0f, 1.0f);
  if (!anyLane(confidence < 1.0f)) return normal;
  Real3 estimate = patchNormal(pixel, normal);
  return normalize(estimate + (normal - estimate) * confidence);
}

Flag isOnOutline(Pixel pixel) {
  Real farthest = max(max(depthBeside(-1, 0), depthBeside(1, 0)), max(depthBeside(0, -1), depthBeside(0, 1)));
  return farthest - pixel.depth > pixel.jump;
}

// Other processes draw the same glyphs near a border, and each keeps the hits on its own side.
Flag isInRegion(Real3 position) {
  Real inside = 1.0f;
  for (int i = 0; i < REGION_PLANE_COUNT; ++i)
    inside = min(inside, planeDistance(shading.region[i], position));
  return inside >= 0.0f;
}

Real3 colorOfPart(Real3 color, Real part) {
  color = pick(part == kNorthPole, Real3(0.9f, 0.1f, 0.1f), color);
  return pick(part == kSouthPole, Real3(0.1f, 0.75f, 0.1f), color);
}

// A point that shows, before it is lit.
struct Spot {
  Real3 position;
  Real3 normal;
  Real radius;   // of its glyph
  Real dimming;  // by all but occlusion
};

Spot spotAt(Real x, Real y, Real depth, Bits surface) {
  const float kSteepestSlope = 12.0f;
  Real radiusInPixels = unpackRadius(surface);
  Pixel pixel;
  pixel.u = rayU(x);
  pixel.v = rayV(y);
  pixel.depth = depth;
  pixel.jump = (2.0f * radiusInPixels + kSteepestSlope) * pixelSize(depth);

  Spot spot;
  spot.position = rayPoint(pixel.u, pixel.v, depth);
  spot.normal = unpackNormal(surface);
  if (BLENDS_NORMALS != 0) spot.normal = blendedNormal(pixel, spot.normal, radiusInPixels);
  spot.radius = radiusInPixels * pixelSize(depth);
  spot.dimming = clamp(1.0f - (depth - shading.cueStart) * shading.cueSlope, 0.0f, 1.0f);
  if (DRAWS_OUTLINES != 0) spot.dimming = pick(isOnOutline(pixel), 0.15f * spot.dimming, spot.dimming);
  return spot;
}

Real3 litColor(Spot spot, Bits surface, Real3 color, Real unshadowed) {
  Real part = unpackPart(surface);
  return lightSurface(spot.position, spot.normal, colorOfPart(color * xyz(shading.ambient), part),
                      colorOfPart(color * xyz(shading.diffuse), part), unshadowed);
}
