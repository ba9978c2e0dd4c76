// A glyph on the screen: its pixels and its ray cast. Needs `view`, and from the includer `glyphShape()`
// and `isPlainSphere()`.

struct Glyph {
  Real3 centre;  // in view space
  Real radius;   // of a sphere in view space that holds it
  Real ownX;     // the pixel that it covers however small it is
  Real ownY;
  Form form;
};

// Inclusive pixel bounds; empty if a low end is above its high end.
struct Footprint {
  Real left;
  Real right;
  Real bottom;
  Real top;
};

Glyph placeGlyph(Real3 centre, Real dataRadius, Form form) {
  Real depth = max(centre.z, view.nearDepth);
  Real inverse = 1.0f / spread(depth);
  float shift = KEEPS_OWN_PIXEL != 0 ? 0.5f : -1.0e9f;
  Glyph glyph;
  glyph.centre = centre;
  glyph.form = form;
  glyph.radius = max(dataRadius * view.stretch, pixelSize(depth) * view.leastRadius);
  glyph.ownX = floor((centre.x * inverse - view.rays.x) * (1.0f / view.rays.z) + shift);
  glyph.ownY = floor((centre.y * inverse - view.rays.y) * (1.0f / view.rays.w) + shift);
  return glyph;
}

// Whether the glyph is between the near and far planes, with its centre inside the clip planes.
Flag isInView(Glyph glyph) {
  Flag inside =
      glyph.centre.z + glyph.radius >= view.nearDepth && glyph.centre.z - glyph.radius <= view.farDepth;
  for (int i = 0; i < CLIP_PLANE_COUNT; ++i) {
    inside = inside && planeDistance(view.clipPlanes[i], glyph.centre) >= 0.0f;
  }
  return inside;
}

// No hit on the glyph is nearer, rounding included.
Real frontDepth(Glyph glyph) {
  return glyph.centre.z - glyph.radius * 1.001f - abs(glyph.centre.z) * 1.0e-6f;
}

Real glyphExtent(Glyph glyph, Real3 direction) {
  if (isPlainSphere()) return glyph.radius * length(direction);
  return glyph.radius / view.stretch * shapeExtent(glyphShape(), covectorToData(direction), glyph.form);
}

// Measures the glyph across the ray through its centre, which is tight anywhere in the view. A glyph that
// the near plane cuts is measured from the view's axis, since its centre may be behind the eye.
Footprint footprintOf(Glyph glyph) {
  Real3 centre = glyph.centre;
  Flag whole = centre.z - glyph.radius > view.nearDepth;
  Real front = 1.0f / spread(max(centre.z - glyph.radius, view.nearDepth));
  Real back = pick(whole, front, 1.0f / spread(centre.z + glyph.radius));
  Real inverse = pick(whole, 1.0f / spread(max(centre.z, view.nearDepth)), 0.0f);
  Real u = centre.x * inverse;
  Real v = centre.y * inverse;
  Real x = pick(whole, 0.0f, centre.x);
  Real y = pick(whole, 0.0f, centre.y);
  Real width = glyphExtent(glyph, Real3(1.0f, 0.0f, -u * view.perspective));
  Real height = glyphExtent(glyph, Real3(0.0f, 1.0f, -v * view.perspective));

  const float kSlack = 0.004f;  // pixels, for rounding
  float perU = 1.0f / view.rays.z;
  float perV = 1.0f / view.rays.w;
  Footprint box;
  box.left = ceil((u - view.rays.x + min((x - width) * front, (x - width) * back)) * perU - kSlack);
  box.right = floor((u - view.rays.x + max((x + width) * front, (x + width) * back)) * perU + kSlack);
  box.bottom = ceil((v - view.rays.y + min((y - height) * front, (y - height) * back)) * perV - kSlack);
  box.top = floor((v - view.rays.y + max((y + height) * front, (y + height) * back)) * perV + kSlack);
  if (KEEPS_OWN_PIXEL != 0) {
    box.left = min(box.left, glyph.ownX);
    box.right = max(box.right, glyph.ownX);
    box.bottom = min(box.bottom, glyph.ownY);
    box.top = max(box.top, glyph.ownY);
  }
  return box;
}

Bits packedRadiusOf(Glyph glyph) {
  return packRadius(glyph.radius / pixelSize(max(glyph.centre.z, view.nearDepth)));
}

// The ray starts beside the glyph, at its centre's depth, so that a distant eye costs no precision.
Hit castRay(Glyph glyph, Real x, Real y) {
  Real u = rayU(x);
  Real v = rayV(y);
  Real3 direction = rayDirection(u, v);
  Real width = spread(glyph.centre.z);
  Real3 origin = Real3(u * width - glyph.centre.x, v * width - glyph.centre.y, 0.0f);
  Hit hit;
  if (isPlainSphere()) {
    hit = hitBall(origin, direction, glyph.radius);
  } else {
    Real3 heading = directionToData(direction);
    Real inverse = 1.0f / length(heading);
    Real size = max(glyph.radius / view.stretch, 1.0e-30f);
    hit = hitShape(glyphShape(), directionToData(origin) * (1.0f / size), heading * inverse, glyph.form);
    hit.depth = pick(hit.depth < kMiss, hit.depth * size * inverse, kMiss);
    hit.normal = normalToView(hit.normal);
  }
  Flag asPoint = hit.depth == kMiss && x == glyph.ownX && y == glyph.ownY;
  hit.normal = pick(asPoint, origin - direction * (width * view.rays.w), hit.normal);
  Real depth = glyph.centre.z + pick(asPoint, 0.0f, hit.depth);
  hit.depth = pick(depth >= view.nearDepth && depth <= view.farDepth, depth, kMiss);
  return hit;
}
