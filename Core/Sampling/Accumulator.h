#pragma once

#include "Core/Cpu/Image.h"
#include "Core/Sampling/Line.h"

namespace myriad {

/// What one pass has drawn, in the samples of its grid.
struct Samples {
  std::vector<const Image*> opaque;
  std::vector<const Image*> translucent;  ///< with colours times their alpha
  std::vector<Line> lines;

  /// Holds all that shows in `window`.
  PixelRect coveredIn(const PixelRect& window) const;
  /// The nearest opaque sample in the columns `[left, right)` of a row.
  void mergeOpaqueRow(int y, int left, int right, Rgba* colors, float* depths) const;
};

/// The window depth of other geometry, one for each pixel of the viewport.
struct DepthMap {
  std::vector<float> values;  ///< empty if there is none
  int width = 0;

  float at(int x, int y) const {
    return values.empty() ? 1 : values[static_cast<std::size_t>(y) * width + x];
  }
};

/// For each sample of a grid, the window depth behind which nothing shows.
void findOpaqueDepths(const SampleGrid& grid, const Samples& samples, const DepthMap& scene,
                      std::vector<float>& depths);

/// Takes the mean of a patch's samples. The result is translucent veils, from the front, and then one layer
/// of all that is opaque. Blended in that order over the scene, they give the mean of the blended samples.
class Accumulator {
 public:
  /// Its colour is times its alpha.
  struct Pixel {
    Rgba color;
    float depth;
  };

  /// For some rows of a patch. Surfaces beyond the last veil join it.
  void start(const PixelRect& pixels, int veils);
  void add(const SampleGrid& grid, const Samples& samples, const DepthMap& scene);
  /// The layers of the first pixel, then those of the next.
  std::vector<Pixel> mean() const;

 private:
  /// Of colours from 0 to 255, each weighed by the light that gets to the eye.
  struct Sum {
    Vec3f color;
    float alpha = 0;
    float depth = -1;  ///< the farthest, so that a ray through the pixel's centre passes a test against it

    void add(Rgba sample, float weight, float sampleDepth);
  };
  class Row;

  PixelRect pixels_;
  int layers_ = 1, samplesPerPixel_ = 0;
  std::vector<Sum> sums_;
};

}  // namespace myriad
