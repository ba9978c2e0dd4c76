// What a ray has gathered, front to back. Colours are multiplied by their alpha.

struct Ray {
  Real u;
  Real v;
  Span span;
  Color total;
  Color front;  // of the first hit alone, so that VTK can put other translucent surfaces behind it
  Real frontDepth;
  Real backDepth;  // of the second hit
  Real hits;
  Real clear;  // the transmittance so far
};

Ray startRay(Real u, Real v, Span span) {
  Ray fresh;
  fresh.u = u;
  fresh.v = v;
  fresh.span = span;
  fresh.total = noColor();
  fresh.front = noColor();
  fresh.frontDepth = 0.0f;
  fresh.backDepth = 0.0f;
  fresh.hits = 0.0f;
  fresh.clear = 1.0f;
  return fresh;
}

// The least transmittance at which a ray goes on.
float leastClear() { return volume.endsRaysEarly != 0 ? kLeastTransmittance : -1.0f; }

struct Fragment {
  Color color;
  Real windowDepth;  // 2 for nothing
};

// The picture is one layer, or two: the first hit, and all behind it.
Fragment fragmentOf(Ray done, int layer, int layers) {
  Fragment fragment;
  fragment.color = layers == 1 ? done.total : done.front;
  Real depth = layer == 0 ? done.frontDepth : done.backDepth;
  if (layer == 1) {
    fragment.color =
        scaled(sumOf(done.total, scaled(done.front, -1.0f)), 1.0f / max(1.0f - done.front.a, 1.0e-6f));
  }
  Real windowDepth = clamp(windowDepthOf(rayPoint(done.u, done.v, depth)), 1.0e-6f, 1.0f);
  fragment.windowDepth = pick(done.hits > float(layer), windowDepth, 2.0f);
  return fragment;
}
