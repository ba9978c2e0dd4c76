// The constants of a frame. The files in this folder compile both as GLSL and as C++; see
// docs/architecture.md. Members are 16-byte vectors or groups of four scalars, so that the C++ layout is
// std140.

const int kSphere = 0;
const int kEllipsoid = 1;
const int kDipole = 2;
const int kCylinder = 3;
const int kArrow = 4;
const int kCapsule = 5;
const int kSuperquadric = 6;

// The parts of a glyph.
const float kBody = 0.0f;
const float kNorthPole = 1.0f;
const float kSouthPole = 2.0f;

// In a packed surface: the leading bits of the float 0.25.
const uint kLeastRadiusCode = 1000u;

const int kNoOcclusion = 0;
const int kLocalOcclusion = 1;
const int kLocalOcclusionPerGlyph = 2;
const int kConeOcclusion = 3;
const int kTracedOcclusion = 4;  // only on the CPU

const int kMostClipPlanes = 6;
const int kMostLights = 16;

// Translucent layers behind this transmittance would change no pixel.
const float kLeastTransmittance = 1.0f / 512.0f;

// The depth of a pixel that shows nothing.
const float kMiss = 3.0e38f;

// View space has x to the right, y up and z, the depth, away from the eye.
// Pixel (i, j) looks along (u, v, 1) in perspective, and from (u, v, 0) along z otherwise.
struct ViewSettings {
  Float4 rays;         // u and v of pixel (0, 0), then their steps from pixel to pixel
  Float4 toData[3];    // rows that take a direction to the data's own space, in units that suit floats
  Float4 toView[3];    // and back
  Float4 windowDepth;  // times (position, 1), over the perspective divisor: OpenGL's depth
  Float4 clipPlanes[kMostClipPlanes];

  float perspective;  // 1 or 0
  float nearDepth;
  float farDepth;
  float stretch;  // the most that the transform lengthens anything

  float leastRadius;  // in pixels
  int keepsOwnPixel;  // whether a glyph always covers the pixel that holds its centre
  int clipPlaneCount;
  int keepsShapes;  // whether the transform leaves spheres round
};

struct Light {
  Float4 color;
  Float4 direction;    // w: the cosine of a spot's half angle, or below -1
  Float4 position;     // w: 1 if positional
  Float4 attenuation;  // constant, linear, quadratic, and a spot's exponent
};

struct ShadingSettings {
  Float4 ambient;      // a tint for the particle's colour; w: the term's weight
  Float4 diffuse;      // likewise
  Float4 specular;     // w: the exponent
  Float4 toVoxels[3];  // rows that take (position, 1) to the finest level of the occupancy pyramid
  Float4 region[6];    // planes round the part of space that this process shows
  Light lights[kMostLights];

  int lightCount;
  int blendsNormals;
  int drawsOutlines;
  int occlusionMode;

  float occlusionStrength;
  float occlusionReach;  // in voxels
  float cueStart;        // the depth at which dimming starts
  float cueSlope;        // dimming per unit of depth

  int regionPlaneCount;
  int hasShadows;
  int shadowedLight;
  int padding;
};
