#pragma once

#include <array>

#include "Representations/Mappers/ParticleInput.h"

namespace myriad {

/// What the user has chosen about the glyphs. Arrays are given by name.
struct GlyphStyle {
  struct Length {
    double constant = 0;
    std::string array;
  };
  enum DipolePart { kDistance, kFrontRadius, kBackRadius, kBarRadius, kBarLength, kDipoleParts };

  int shape = kSphere;
  Quantization quantization = Quantization::Bits16;
  Length radius;  ///< a constant of 0 is half the particles' spacing
  double scale = 1;
  std::string orientationArray, axesArray;
  bool axesAreDiameters = false;
  std::array<Length, kDipoleParts> dipole{{{0.3, {}}, {0.25, {}}, {0.25, {}}, {0.1, {}}, {1.1, {}}}};
  bool showsBonds = true;
  double bondRadius = 0;  ///< 0 is a fixed share of the spacing
};

/// Keeps the glyph sets for an input and a style, remaking only what a change affects.
class ParticleGlyphs {
 public:
  void update(ParticleInput& input, const GlyphStyle& style, const Warn& warn);

  const GlyphSet& particles() const { return particles_; }
  /// Those that are not empty.
  std::vector<const GlyphSet*> sets() const;
  Box bounds() const;

 private:
  void updateParticles(ParticleInput& input, const GlyphStyle& style, const Warn& warn);
  void updateBonds(ParticleInput& input, const GlyphStyle& style, const Warn& warn);

  GlyphSet particles_, bonds_;
  std::string particleKey_, bondKey_;
};

}  // namespace myriad
