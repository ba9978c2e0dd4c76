// Takes `ray` from one slice to the next. Needs `view`, `shading` and `volume`, and from the includer
// `tableAt(index)` and `fieldAt(slice, t, slope)`, the field at the share t of the way.

void addHit(Flag shown, Color color, Real slice) {
  shown = shown && color.a > 0.0f && ray.clear >= kLeastTransmittance;
  Color added = pickColor(shown, scaled(color, ray.clear), noColor());
  Flag isFirst = shown && ray.hits == 0.0f;
  ray.total = sumOf(ray.total, added);
  ray.front = pickColor(isFirst, added, ray.front);
  ray.frontDepth = pick(isFirst, depthOfSlice(slice), ray.frontDepth);
  ray.backDepth = pick(shown && ray.hits == 1.0f, depthOfSlice(slice), ray.backDepth);
  ray.hits = ray.hits + pick(shown, 1.0f, 0.0f);
  ray.clear = ray.clear - added.a;
}

// The table holds running sums, so two entries give the mean over all densities that the segment passes.
// Narrow features of a transfer function therefore do not slip between slices.
Color meanOfTable(Real oneDensity, Real otherDensity) {
  float bins = float(kTableBins);
  Real lo = floor((min(oneDensity, otherDensity) - volume.tableStart) * volume.binsPerDensity);
  Real hi = floor((max(oneDensity, otherDensity) - volume.tableStart) * volume.binsPerDensity);
  lo = clamp(lo, -1.0e6f, 1.0e6f);
  hi = clamp(hi, -1.0e6f, 1.0e6f) + 1.0f;
  Color sum = sumOf(tableAt(clamp(hi, 0.0f, bins)), scaled(tableAt(clamp(lo, 0.0f, bins)), -1.0f));
  sum =
      sumOf(sum, scaled(colorOf(xyz(volume.belowTable), volume.belowTable.w), min(hi, 0.0f) - min(lo, 0.0f)));
  sum =
      sumOf(sum, scaled(colorOf(xyz(volume.aboveTable), volume.aboveTable.w), max(hi, bins) - max(lo, bins)));
  return scaled(sum, 1.0f / (hi - lo));
}

// Emission and absorption, with the density linear between the slices.
void marchVolume(float slice, Real nearDensity, Real farDensity, Real strideLength) {
  Real from = clamp(ray.span.start - slice, 0.0f, 1.0f);
  Real to = clamp(ray.span.end - slice, 0.0f, 1.0f);
  Flag shown = from < to && abs(nearDensity) + abs(farDensity) > 0.0f;
  if (!anyLane(shown)) return;
  Color mean = meanOfTable(mix(nearDensity, farDensity, from), mix(nearDensity, farDensity, to));
  Real alpha = 1.0f - exp(-mean.a * (to - from) * strideLength);
  addHit(shown, colorOf(mean.rgb * (alpha / max(mean.a, 1.0e-30f)), alpha), from + slice);
}

Color surfaceColor(Field field) {
  if (volume.tint == kNoTint) return colorOf(Real3(1.0f, 1.0f, 1.0f), 1.0f);
  Color mean = scaled(field.tints, 1.0f / field.density);
  if (volume.tint == kColorTint) return mean;
  // The table's bins lie between the colours for values below and above it; the one for NaN comes last.
  Real entry = clamp(floor(mean.rgb.x / max(mean.rgb.y, 0.5f)), 0.0f, float(kTableBins + 1));
  return tableAt(pick(mean.rgb.y >= 0.5f, entry, float(kTableBins + 2)));
}

// `cap` is the clip plane that the surface lies in, if any.
void addSurface(Flag shown, float slice, Real t, Real slope, Real cap) {
  Field field = fieldAt(slice, t, slope);
  Real3 normal = field.gradient;
  for (int i = 0; i < CLIP_PLANE_COUNT; ++i) normal = pick(cap == float(i), xyz(view.clipPlanes[i]), normal);
  Real3 direction = rayDirection(ray.u, ray.v);
  normal = pick(dot(normal, normal) > 1.0e-36f, normal, direction);
  normal = normalize(normal) * pick(dot(normal, direction) > 0.0f, -1.0f, 1.0f);
  Color color = surfaceColor(field);
  Real3 lit = lightSurface(rayPoint(ray.u, ray.v, depthOfSlice(t + slice)), normal,
                           color.rgb * xyz(shading.ambient), color.rgb * xyz(shading.diffuse), 1.0f);
  lit = Real3(clamp(lit.x, 0.0f, 1.0f), clamp(lit.y, 0.0f, 1.0f), clamp(lit.z, 0.0f, 1.0f));
  // Rounding must not let light through an opaque surface.
  Real alpha = pick(color.a > 0.999f, 1.0f, max(color.a, 0.0f)) * volume.opacity;
  addHit(shown, colorOf(lit * alpha, alpha), t + slice);
}

// The density between two slices, from its values and slopes on them. Unlike a straight line, it has the
// peaks between the slices that make the outlines.
struct Cubic {
  Real start;
  Real linear;
  Real square;
  Real cube;
  Real end;
};

Real valueAt(Cubic cubic, Real t) {
  return pick(t < 1.0f, ((cubic.cube * t + cubic.square) * t + cubic.linear) * t + cubic.start, cubic.end);
}

Real slopeAt(Cubic cubic, Real t) {
  return (cubic.cube * (3.0f * t) + cubic.square * 2.0f) * t + cubic.linear;
}

Real safeRatio(Real over, Real under) { return over / pick(abs(under) > 1.0e-30f, under, 1.0e-30f); }

Real crossingOf(Cubic cubic, Real value, Real from, Real to, Flag rises) {
  Real under = pick(rises, from, to);
  Real over = pick(rises, to, from);
  for (int i = 0; i < 5; ++i) {
    Real middle = (under + over) * 0.5f;
    Flag isUnder = valueAt(cubic, middle) < value;
    under = pick(isUnder, middle, under);
    over = pick(isUnder, over, middle);
  }
  Real low = valueAt(cubic, under);
  return mix(under, over, clamp(safeRatio(value - low, valueAt(cubic, over) - low), 0.0f, 1.0f));
}

// The cubic only rises or only falls from `from` to `to`.
void crossIsoValues(Cubic cubic, float slice, Real from, Real to) {
  Real first = valueAt(cubic, from);
  Real last = valueAt(cubic, to);
  Flag rises = first < last;
  for (int i = 0; i < volume.isoValueCount; ++i) {
    Real value = pick(rises, volume.isoValues[i].x, volume.isoValues[volume.isoValueCount - 1 - i].x);
    Flag crosses = min(first, last) < value && max(first, last) >= value && ray.clear >= kLeastTransmittance;
    if (!anyLane(crosses)) continue;
    Real t = crossingOf(cubic, value, from, to, rises);
    addSurface(crosses, slice, t, slopeAt(cubic, t), kNoCap);
  }
}

Flag holdsIsoValue(Real lo, Real hi) {
  Flag holds = lo < volume.isoValues[0].x && hi >= volume.isoValues[0].x;
  for (int i = 1; i < volume.isoValueCount; ++i) {
    holds = holds || (lo < volume.isoValues[i].x && hi >= volume.isoValues[i].x);
  }
  return holds;
}

// Whether a surface lies between here and empty space.
Flag isInside(Real density) { return holdsIsoValue(min(density, 0.0f), max(density, 0.0f)); }

// Beyond a clip plane the density is 0, so the surface closes on the plane (Falk et al. 2010, figure 10).
void addCap(Flag here, Cubic cubic, float slice, Real t, Real cap) {
  Flag shown = here && cap >= 0.0f && isInside(valueAt(cubic, t));
  if (anyLane(shown)) addSurface(shown, slice, t, 0.0f, cap);
}

void marchSurfaces(float slice, Real nearDensity, Real nearSlope, Real farDensity, Real farSlope) {
  Real from = clamp(ray.span.start - slice, 0.0f, 1.0f);
  Real to = clamp(ray.span.end - slice, from, 1.0f);
  Flag startsHere = ray.span.start >= slice && ray.span.start < slice + 1.0f;
  Flag endsHere = ray.span.end > slice && ray.span.end <= slice + 1.0f;
  // The cubic stays between its Bezier points.
  Real second = nearDensity + nearSlope * (1.0f / 3.0f);
  Real third = farDensity - farSlope * (1.0f / 3.0f);
  Flag mayCross = holdsIsoValue(min(min(nearDensity, second), min(third, farDensity)),
                                max(max(nearDensity, second), max(third, farDensity)));
  Flag mayCap = (startsHere && (ray.span.startCap >= 0.0f || ray.span.startCap == kHiddenCap)) ||
                (endsHere && ray.span.endCap >= 0.0f);
  if (!anyLane(((mayCross && from < to) || mayCap) && ray.clear >= kLeastTransmittance)) return;

  Cubic cubic;
  cubic.start = nearDensity;
  cubic.linear = nearSlope;
  cubic.square = (farDensity - nearDensity) * 3.0f - nearSlope * 2.0f - farSlope;
  cubic.cube = (nearDensity - farDensity) * 2.0f + nearSlope + farSlope;
  cubic.end = farDensity;
  Real root = sqrt(max(cubic.square * cubic.square - cubic.cube * cubic.linear * 3.0f, 0.0f));
  Real stable = pick(cubic.square > 0.0f, -root, root) - cubic.square;
  Real oneTurn = clamp(safeRatio(stable, cubic.cube * 3.0f), from, to);
  Real otherTurn = clamp(safeRatio(cubic.linear, stable), from, to);

  Flag isHidden = startsHere && ray.span.startCap == kHiddenCap && isInside(valueAt(cubic, from));
  ray.clear = pick(isHidden, 0.0f, ray.clear);
  addCap(startsHere, cubic, slice, from, ray.span.startCap);
  for (int piece = 0; piece < 3; ++piece) {
    Real next = piece == 0 ? min(oneTurn, otherTurn) : piece == 1 ? max(oneTurn, otherTurn) : to;
    crossIsoValues(cubic, slice, from, next);
    from = next;
  }
  addCap(endsHere, cubic, slice, to, ray.span.endCap);
}
