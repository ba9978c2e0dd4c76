// One particle's density along a ray. Needs `view` and `volume`, and from the includer `quickRoot(x)`.

struct Color {
  Real3 rgb;
  Real a;
};

Color colorOf(Real3 rgb, Real a) {
  Color color;
  color.rgb = rgb;
  color.a = a;
  return color;
}

Color noColor() { return colorOf(Real3(0.0f, 0.0f, 0.0f), 0.0f); }

Color scaled(Color color, Real factor) { return colorOf(color.rgb * factor, color.a * factor); }

Color sumOf(Color one, Color other) { return colorOf(one.rgb + other.rgb, one.a + other.a); }

Color pickColor(Flag flag, Color yes, Color no) {
  return colorOf(pick(flag, yes.rgb, no.rgb), pick(flag, yes.a, no.a));
}

Real depthOfSlice(Real slice) { return slice * volume.sliceStep + volume.firstSlice; }

// From slice to slice along a ray, in the data's space.
Real3 strideOf(Real u, Real v) { return directionToData(rayDirection(u, v)) * volume.sliceStep; }

// The squared distance from a kernel's centre, in radii, is `a + b k + c k k` after k strides.
struct Chord {
  Real a;
  Real b;
  Real c;
};

// `offset` leads from the centre to the ray, in the data's space.
Chord chordOf(Real3 offset, Real3 stride, float radius) {
  float perArea = 1.0f / (radius * radius);
  Chord chord;
  chord.a = dot(offset, offset) * perArea;
  chord.b = dot(offset, stride) * (2.0f * perArea);
  chord.c = dot(stride, stride) * perArea;
  return chord;
}

// 1 - q: 1 at the centre, and exactly 0 from the kernel's radius on.
Real nearnessAt(Chord chord, float strides) {
  Real squared = (chord.c * strides + chord.b) * strides + chord.a;
  return max(1.0f - quickRoot(max(squared, 1.0e-20f)), 0.0f);
}

// weight * (1 - 3 q^2 + 2 q^3)
Real densityOf(Real nearness, float weight) {
  return nearness * nearness * (3.0f * weight - nearness * (2.0f * weight));
}

// The change of density over one stride.
Real slopeOf(Chord chord, float strides, Real nearness, float weight) {
  return nearness * (chord.b * (-3.0f * weight) + chord.c * (-6.0f * weight) * strides);
}

// In the data's space, times the step, which keeps it near 1 in any units.
Real3 gradientOf(Real3 offset, float radius, Real nearness, float weight) {
  return offset * (nearness * (-6.0f * weight * volume.sliceStep / (radius * radius)));
}

Color unpackTint(Bits word) {
  if (volume.tint == kValueTint) {
    Real place = uintBitsToFloat(word);
    Real known = pick(place < kMiss, 1.0f, 0.0f);
    return colorOf(Real3(place * known, known, 0.0f), 0.0f);
  }
  Real3 rgb = Real3(toReal(word & 255u), toReal((word >> 8) & 255u), toReal((word >> 16) & 255u));
  return scaled(colorOf(rgb, toReal(word >> 24)), 1.0f / 255.0f);
}

// The sums over all kernels at a point.
struct Field {
  Real density;
  Real3 gradient;  // in view space
  Color tints;     // each times its kernel's density
};
