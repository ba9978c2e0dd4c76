// The constants of a frame of the density field. Settings, Kernel, Span, Ray and March compile both as GLSL
// and as C++, like the files in Shaders/Shared.

const int kMostIsoValues = 16;
const int kTableBins = 2048;

// What a kernel's 32-bit tint holds.
const int kNoTint = 0;
const int kColorTint = 1;
const int kValueTint = 2;  // a place in the table as a float, or kMiss for no number

// Slice i of the field is the plane at the depth `firstSlice + i * sliceStep`.
struct VolumeSettings {
  Float4 walls[6];                   // planes round the part of the field that is shown
  Float4 isoValues[kMostIsoValues];  // in x, rising
  Float4 belowTable;                 // a volume's emission and extinction outside the table
  Float4 aboveTable;

  float firstSlice;
  float sliceStep;
  float tableStart;  // the density at which a volume's table starts
  float binsPerDensity;

  int isoValueCount;  // 0 for a volume
  int tint;
  int endsRaysEarly;
  float opacity;

  int endsRaysThatEnterInside;  // at a wall; another process has drawn an opaque surface in front of them
  int padding1;
  int padding2;
  int padding3;
};
