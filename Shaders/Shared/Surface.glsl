// The G-buffer's surface word. From the lowest bit: 11 + 11 bits of the normal's place on an octahedron,
// the sign of its z, 7 bits of the glyph's radius in pixels as a small float, and 2 bits of its part.

Bits packRadius(Real pixels) {
  return ((floatBitsToUint(clamp(pixels, 0.25f, 8192.0f) * 1.04f) >> 20) - kLeastRadiusCode) << 23;
}

// `normal` need not have unit length.
Bits packSurface(Real3 normal, Bits packedRadius, Real part) {
  Real scale = 1023.0f / max(abs(normal.x) + abs(normal.y) + abs(normal.z), 1.0e-30f);
  return toBits(normal.x * scale + 1023.5f) | (toBits(normal.y * scale + 1023.5f) << 11) |
         ((floatBitsToUint(normal.z) >> 31) << 22) | packedRadius | (toBits(part) << 30);
}

Real3 unpackNormal(Bits surface) {
  Real x = toReal(surface & 2047u) - 1023.0f;
  Real y = toReal((surface >> 11) & 2047u) - 1023.0f;
  Real z = uintBitsToFloat(floatBitsToUint(abs(1023.0f - abs(x) - abs(y))) | ((surface >> 22) << 31));
  return normalize(Real3(x, y, z));
}

Real unpackRadius(Bits surface) {
  return uintBitsToFloat((((surface >> 23) & 127u) + kLeastRadiusCode) << 20);
}

Real unpackPart(Bits surface) { return toReal(surface >> 30); }
