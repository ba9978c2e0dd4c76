#pragma once

#include "Core/Scene/Shapes.h"
#include "Representations/Mappers/Sources.h"

namespace myriad {

/// Keeps the glyph sets for an input and its properties, remaking only what a change affects.
class ParticleGlyphs {
 public:
  void update(Particles& input, const ImageGrid& images, const ParticleProperties& properties,
              const Warn& warn);
  /// From the next update on, arrows have the same automatic scale on all ranks. Collective.
  void shareMeasures(const Ranks& ranks) { commonLongest_ = ranks.largest(ownLongest_); }
  /// Likewise, the scale that the other's arrows have.
  void takeMeasures(const ParticleGlyphs& other) {
    commonLongest_ = std::max(other.commonLongest_, other.ownLongest_);
  }

  const GlyphSet& particles() const { return particles_; }
  /// Those that are not empty.
  std::vector<const GlyphSet*> sets() const;
  Box bounds() const;

 private:
  void updateBonds(Particles& input, const ShapeSource& source);

  GlyphSet particles_, bonds_;
  double ownLongest_ = 0, commonLongest_ = 0;  ///< of the arrows' vectors
  Derived particlesMade_, bondsMade_;
};

}  // namespace myriad
