// From pixels to rays and positions. Needs `view`.

// How much wider a pixel is at this depth than its step in u.
Real spread(Real depth) { return depth * view.perspective + (1.0f - view.perspective); }

Real pixelSize(Real depth) { return spread(depth) * view.rays.w; }

Real rayU(Real x) { return x * view.rays.z + view.rays.x; }

Real rayV(Real y) { return y * view.rays.w + view.rays.y; }

Real3 rayDirection(Real u, Real v) { return Real3(u * view.perspective, v * view.perspective, 1.0f); }

Real3 rayPoint(Real u, Real v, Real depth) { return Real3(u * spread(depth), v * spread(depth), depth); }

Real planeDistance(Float4 plane, Real3 position) { return dot(xyz(plane), position) + plane.w; }

Real3 directionToData(Real3 direction) {
  return Real3(dot(xyz(view.toData[0]), direction), dot(xyz(view.toData[1]), direction),
               dot(xyz(view.toData[2]), direction));
}

// The vector whose dot product with a direction in the data equals `covector`'s with its image in the view.
Real3 covectorToData(Real3 covector) {
  return xyz(view.toView[0]) * covector.x + xyz(view.toView[1]) * covector.y +
         xyz(view.toView[2]) * covector.z;
}

Real3 normalToView(Real3 normal) {
  return xyz(view.toData[0]) * normal.x + xyz(view.toData[1]) * normal.y + xyz(view.toData[2]) * normal.z;
}

Real windowDepthOf(Real3 position) { return planeDistance(view.windowDepth, position) / spread(position.z); }
