// Ray set-up: the part of a ray in which the field is shown. Needs `view` and `volume`.

const float kNoCap = -1.0f;
const float kHiddenCap = -2.0f;  // a wall that ends the rays which are inside the surface there

// In slices. A cap is the index of the clip plane that ends the span there.
struct Span {
  Real start;
  Real end;
  Real startCap;
  Real endCap;
};

Span cutSpan(Span span, Float4 plane, Real u, Real v, float cap) {
  const float kLevel = 1.0e-20f;
  Real slope = dot(xyz(plane), rayDirection(u, v));
  slope = pick(abs(slope) > kLevel, slope, kLevel);
  Real depth = -planeDistance(plane, rayPoint(u, v, 0.0f)) / slope;
  Flag enters = slope > 0.0f && depth >= span.start;
  Flag leaves = slope < 0.0f && depth <= span.end;
  span.start = pick(enters, depth, span.start);
  span.startCap = pick(enters, cap, span.startCap);
  span.end = pick(leaves, depth, span.end);
  span.endCap = pick(leaves, cap, span.endCap);
  return span;
}

// `sceneDepth` is the window depth of the opaque geometry.
Span spanOf(Real u, Real v, Real sceneDepth) {
  Real rest = sceneDepth - u * view.windowDepth.x - v * view.windowDepth.y;
  Real solid = view.perspective > 0.0f ? view.windowDepth.w / (rest - view.windowDepth.z)
                                       : (rest - view.windowDepth.w) / view.windowDepth.z;
  Span span;
  span.start = view.nearDepth;
  span.end = pick(sceneDepth >= 0.0f && sceneDepth < 1.0f, solid, view.farDepth);
  span.startCap = kNoCap;
  span.endCap = kNoCap;
  float wallCap = volume.endsRaysThatEnterInside != 0 ? kHiddenCap : kNoCap;
  for (int i = 0; i < 6; ++i) span = cutSpan(span, volume.walls[i], u, v, wallCap);
  for (int i = 0; i < CLIP_PLANE_COUNT; ++i) span = cutSpan(span, view.clipPlanes[i], u, v, float(i));
  Flag shown = span.start < span.end;
  span.start = pick(shown, (span.start - volume.firstSlice) / volume.sliceStep, kMiss);
  span.end = pick(shown, (span.end - volume.firstSlice) / volume.sliceStep, -kMiss);
  return span;
}
