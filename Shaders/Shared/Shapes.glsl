// Ray intersections and extents of the glyphs, each scaled to fit the unit sphere at the origin.
//   ellipsoid: `pose` is the quaternion's x, y, z, `poseW` its w, and `sizes` the semi-axes
//   dipole:    `pose` is the axis and `poseW` half the spheres' distance; `sizes` holds the radii of the
//              front sphere, the back sphere and the bar, and `sizesW` half the bar's length
//   cylinder:  the dipole's bar alone
//   capsule:   a dipole whose three radii are the same, and whose bar ends at the spheres' centres
//   arrow:     `pose` is the axis; along it, `poseW` is the tail, `sizes.z` the neck and `sizesW` the tip;
//              `sizes.x` and `sizes.y` are the radii of the shaft and the head
//   superquadric: `pose` is the quaternion's x, y, z over 1 + w, and `sizes` the semi-axes; `poseW` and
//              `sizesW` are the exponents along z and about z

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

// The cone's side or its base. `direction` has unit length.
Hit hitArrowHead(Real3 origin, Real3 direction, Form form) {
  Real start = dot(form.pose * form.sizesW - origin, direction);  // beside the tip, where little cancels
  Real3 fromTip = origin + direction * start - form.pose * form.sizesW;
  Real height = dot(fromTip, form.pose);
  Real climb = dot(direction, form.pose);
  Real3 across = fromTip - form.pose * height;
  Real3 drift = direction - form.pose * climb;
  Real base = form.sizes.z - form.sizesW;
  Real flare = form.sizes.y * form.sizes.y / (base * base);
  Real a = dot(drift, drift) - flare * climb * climb;
  Real b = dot(across, drift) - flare * height * climb;
  Real c = dot(across, across) - flare * height * height;
  Real root = sqrt(max(b * b - a * c, 0.0f));
  Real side = pick(b > 0.0f, (-b - root) / pick(abs(a) > 1.0e-12f, a, 1.0e-12f), c / max(root - b, 1.0e-20f));
  Real level = height + climb * side;
  side = pick(b * b >= a * c && level <= 0.0f && level >= base, side, kMiss);

  Real under = (base - height) / max(climb, 1.0e-12f);
  Real3 onBase = across + drift * under;
  Flag entersBase = climb > 1.0e-12f && dot(onBase, onBase) < form.sizes.y * form.sizes.y;
  Hit hit;
  hit.depth = pick(entersBase, start + under, pick(side < kMiss, start + side, kMiss));
  hit.normal = pick(entersBase, form.pose * -1.0f,
                    across + drift * min(side, 2.0f) + form.pose * max(-flare * level, 1.0e-12f));
  hit.part = kBody;
  return hit;
}

Hit hitArrow(Real3 origin, Real3 direction, Form form) {
  Form shaft = form;
  shaft.sizes.z = form.sizes.x;
  shaft.sizesW = 0.5f * (form.sizes.z - form.poseW);
  Hit bar = hitBar(origin - form.pose * (form.poseW + shaft.sizesW), direction, shaft);
  bar.part = kBody;
  return nearerHit(hitArrowHead(origin, direction, form), bar);
}

// The norm (|a|^n + |b|^n)^(1/n), and then its slopes along a and along b.
Real3 normAndSlopes(Real a, Real b, Real n) {
  Real most = max(max(abs(a), abs(b)), 1.0e-20f);
  Real ratio = max(min(abs(a), abs(b)) / most, 1.0e-6f);
  Real power = pow(ratio, n);
  Real growth = pow(1.0f + power, 1.0f / n);
  Real steep = growth / (1.0f + power);
  Real gentle = steep * power / ratio;
  Flag isFirst = abs(a) >= abs(b);
  return Real3(most * growth, pick(isFirst, steep, gentle) * pick(a < 0.0f, -1.0f, 1.0f),
               pick(isFirst, gentle, steep) * pick(b < 0.0f, -1.0f, 1.0f));
}

// A superquadric's `pose` keeps its digits at any angle, and leaves room for both exponents.
Real3 rotateByPose(Real3 pose, Real3 v) {
  Real scale = 2.0f / (1.0f + dot(pose, pose));
  return rotate(pose * scale, scale - 1.0f, v);
}

// The shape is where a norm is at most 1 (Barr 1981). A norm is convex, so Newton's steps from outside never
// pass the surface, and a ray along which it has stopped falling has missed.
Hit hitSuperquadric(Real3 origin, Real3 direction, Form form) {
  const int kMostSteps = 24;
  const float kOnSurface = 1.00002f;
  Real3 squeeze = Real3(1.0f / form.sizes.x, 1.0f / form.sizes.y, 1.0f / form.sizes.z);
  Real3 start = rotateByPose(form.pose * -1.0f, origin) * squeeze;
  Real3 heading = rotateByPose(form.pose * -1.0f, direction) * squeeze;
  Hit hit = hitBall(start, heading, 1.733f);
  Flag going = hit.depth < kMiss;
  for (int i = 0; i < kMostSteps && anyLane(going); ++i) {
    Real3 point = start + heading * pick(going, hit.depth, 0.0f);
    Real3 about = normAndSlopes(point.x, point.y, form.sizesW);
    Real3 whole = normAndSlopes(about.x, point.z, form.poseW);
    hit.normal = pick(going, Real3(about.y * whole.y, about.z * whole.y, whole.z), hit.normal);
    going = going && whole.x > kOnSurface;
    Real fall = -dot(hit.normal, heading);
    Real next = hit.depth + (whole.x - 1.0f) / max(fall, 1.0e-6f);
    hit.depth = pick(going, pick(next < 4.0f, next, kMiss), hit.depth);
    going = going && next < 4.0f;
  }
  hit.normal = rotateByPose(form.pose, hit.normal * squeeze);
  return hit;
}

Hit hitShape(int shape, Real3 origin, Real3 direction, Form form) {
  if (shape == kSphere) return hitBall(origin, direction, 1.0f);
  if (shape == kEllipsoid) return hitEllipsoid(origin, direction, form);
  if (shape == kArrow) return hitArrow(origin, direction, form);
  if (shape == kSuperquadric) return hitSuperquadric(origin, direction, form);
  Hit bar = hitBar(origin, direction, form);
  if (shape != kDipole) bar.part = kBody;
  if (shape == kCylinder) return bar;
  Real3 apart = form.pose * form.poseW;
  Hit front = hitBall(origin - apart, direction, form.sizes.x);
  Hit back = hitBall(origin + apart, direction, form.sizes.y);
  return nearerHit(nearerHit(front, back), bar);
}

// No point p of the shape has a larger |dot(direction, p)|.
Real shapeExtent(int shape, Real3 direction, Form form) {
  Real size = length(direction);
  if (shape == kSphere) return size;
  if (shape == kEllipsoid) return length(rotate(form.pose, -form.poseW, direction) * form.sizes);
  if (shape == kSuperquadric) {
    Real3 corner = rotateByPose(form.pose * -1.0f, direction) * form.sizes;
    return min(size, abs(corner.x) + abs(corner.y) + abs(corner.z));
  }
  Real along = abs(dot(direction, form.pose));
  if (shape == kArrow)
    return min(size,
               along * max(-form.poseW, form.sizesW) + length(cross(direction, form.pose)) * form.sizes.y);
  Real bar = along * form.sizesW + length(cross(direction, form.pose)) * form.sizes.z;
  return max(bar, along * form.poseW + size * max(form.sizes.x, form.sizes.y));
}
