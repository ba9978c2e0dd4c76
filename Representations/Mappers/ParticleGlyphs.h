#pragma once

#include "Core/Scene/Shapes.h"
#include "Representations/Mappers/Sources.h"

namespace myriad {

/// Keeps the glyph sets for an input and its properties, remaking only what a change affects.
class ParticleGlyphs {
 public:
  void update(Particles& input, const ParticleProperties& properties, const Warn& warn);

  const GlyphSet& particles() const { return particles_; }
  /// Those that are not empty.
  std::vector<const GlyphSet*> sets() const;
  Box bounds() const;

 private:
  void updateBonds(Particles& input, const ShapeSource& source);

  GlyphSet particles_, bonds_;
  Derived particlesMade_, bondsMade_;
};

}  // namespace myriad
