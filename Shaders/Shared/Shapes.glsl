// Ray intersections and extents of the glyphs, each scaled to fit the unit sphere at the origin.
//   ellipsoid: `pose` is the quaternion's x, y, z, `poseW` its w, and `sizes` the semi-axes
//   dipole:    `pose` is the axis and `poseW` half the spheres' distance; `sizes` holds the radii of the
//              front sphere, the back sphere and the bar, and `sizesW` half the bar's length
//   cylinder:  the dipole's bar alone

struct Form {
  Real3 pose;
  Real poseW;
  Real3 sizes;
  Real sizesW;
};

struct Hit {
  Real depth;  // along the ray; kMiss for none
  Real3 normal;
  Real part;
};

Hit nearerHit(Hit a, Hit b) {
  Flag first = a.depth <= b.depth;
  Hit hit;
  hit.depth = min(a.depth, b.depth);
  hit.normal = pick(first, a.normal, b.normal);
  hit.part = pick(first, a.part, b.part);
  return hit;
}

// Goes through the ray's closest point, which keeps its digits where the usual discriminant cancels.
Hit hitBall(Real3 origin, Real3 direction, Real radius) {
  Real inverse = 1.0f / dot(direction, direction);
  Real closest = -dot(origin, direction) * inverse;
  Real3 nearest = origin + direction * closest;
  Real inside = radius * radius - dot(nearest, nearest);
  Real halfChord = sqrt(max(inside * inverse, 0.0f));
  Hit hit;
  hit.depth = pick(inside > 0.0f, closest - halfChord, kMiss);
  hit.normal = nearest - direction * halfChord;
  hit.part = kBody;
  return hit;
}

Real3 rotate(Real3 axis, Real w, Real3 v) { return v + cross(axis, cross(axis, v) + v * w) * 2.0f; }

Hit hitEllipsoid(Real3 origin, Real3 direction, Form form) {
  Real3 squeeze = Real3(1.0f / form.sizes.x, 1.0f / form.sizes.y, 1.0f / form.sizes.z);
  Hit hit = hitBall(rotate(form.pose, -form.poseW, origin) * squeeze,
                    rotate(form.pose, -form.poseW, direction) * squeeze, 1.0f);
  hit.normal = rotate(form.pose, form.poseW, hit.normal * squeeze);
  return hit;
}

// The ray is in the bar where it is both within the tube and between the caps. `direction` has unit length.
Hit hitBar(Real3 origin, Real3 direction, Form form) {
  Real height = dot(origin, form.pose);
  Real climb = dot(direction, form.pose);
  Real3 across = origin - form.pose * height;
  Real3 drift = direction - form.pose * climb;
  Real inverse = 1.0f / max(dot(drift, drift), 1.0e-14f);  // finite for a bar seen end-on
  Real closest = -dot(across, drift) * inverse;
  Real3 nearest = across + drift * closest;
  Real inside = form.sizes.z * form.sizes.z - dot(nearest, nearest);
  Real halfChord = sqrt(max(inside * inverse, 0.0f));

  Real run = 1.0f / pick(abs(climb) > 1.0e-12f, climb, 1.0e-12f);
  Real firstCap = -height * run - form.sizesW * abs(run);
  Real lastCap = -height * run + form.sizesW * abs(run);
  Real entry = max(closest - halfChord, firstCap);

  Hit hit;
  hit.depth = pick(inside > 0.0f && entry < min(closest + halfChord, lastCap), entry, kMiss);
  hit.normal = pick(firstCap >= entry, form.pose * -climb, across + drift * entry);
  hit.part = pick(height + climb * entry > 0.0f, kNorthPole, kSouthPole);
  return hit;
}

Hit hitShape(int shape, Real3 origin, Real3 direction, Form form) {
  if (shape == kSphere) return hitBall(origin, direction, 1.0f);
  if (shape == kEllipsoid) return hitEllipsoid(origin, direction, form);
  Hit bar = hitBar(origin, direction, form);
  if (shape == kCylinder) {
    bar.part = kBody;
    return bar;
  }
  Real3 apart = form.pose * form.poseW;
  Hit front = hitBall(origin - apart, direction, form.sizes.x);
  Hit back = hitBall(origin + apart, direction, form.sizes.y);
  return nearerHit(nearerHit(front, back), bar);
}

// The largest |dot(direction, p)| over the shape's points p.
Real shapeExtent(int shape, Real3 direction, Form form) {
  Real size = length(direction);
  if (shape == kSphere) return size;
  if (shape == kEllipsoid) return length(rotate(form.pose, -form.poseW, direction) * form.sizes);
  Real along = abs(dot(direction, form.pose));
  Real bar = along * form.sizesW + length(cross(direction, form.pose)) * form.sizes.z;
  return max(bar, along * form.poseW + size * max(form.sizes.x, form.sizes.y));
}
