#pragma once

#include "Core/Cpu/Image.h"
#include "Core/Scene/Scene.h"

namespace myriad {

// The level of detail while dragging. A coarse frame has pixels several times as wide. A glyph smaller than
// one still covers it, so a brick draws only as many of its glyphs as keep their share of the picture. Those
// are a fair sample, and the real particles, so colours, clipping and selections need no care.

/// `minimumSize` is that of the full picture.
Scene coarsened(const Scene& scene, int coarseness, double minimumSize);

/// How many of its first `count` glyphs a brick draws in a coarse scene.
std::uint32_t sampleCount(const Scene& scene, const GlyphSet& glyphs, const ProjectedNode& brick,
                          std::uint32_t count);

/// Every `coarseness`th of a viewport's depths.
std::vector<float> coarseDepths(const float* depths, const PixelRect& viewport, const Scene& coarse);

void enlarge(const Image& coarse, int coarseness, const PixelRect& viewport, Image& full);

/// Chooses the coarseness from the times of earlier frames.
class DetailControl {
 public:
  static constexpr int kCoarsest = 4;

  /// For a frame that the view wants at this rate; a still one has a rate below 1.
  int coarsenessAt(double rate) const;
  void note(int coarseness, double seconds);

 private:
  std::array<double, kCoarsest + 1> seconds_{};  ///< by coarseness; 0 if unknown
};

}  // namespace myriad
