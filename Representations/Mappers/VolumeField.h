#pragma once

#include <array>

#include "Core/Volume/FieldScales.h"
#include "Representations/Mappers/ParticleInput.h"

namespace myriad {

class Ranks;

/// What the user has chosen about the kernels. Arrays are given by name.
struct KernelStyle {
  double radius = 0;  ///< 0 follows the particles' spacing
  double scale = 1;
  double step = 0;  ///< 0 follows the radii
  std::string radiusArray, weightArray;
};

/// Keeps the density field of an input and a style, and the values that are derived from all of it.
class VolumeField {
 public:
  void update(ParticleInput& input, const KernelStyle& style, const Warn& warn);
  /// Makes the radii, the step and the bounds those of all processes' particles. Collective.
  void synchronize(const Ranks& ranks);
  /// Estimates the range of the density from its values at a few hundred particles. Collective.
  void measureRange(const Ranks& ranks, const ParticleInput& input);

  const DensityField& field() const { return field_; }
  /// Whether it shows nothing in this process.
  bool empty() const { return field_.kernels.empty() || !(usualRadius() > 0); }
  double usualRadius() const { return scales_.usualRadius() * field_.kernels.scale; }
  double largestRadius() const { return scales_.largestRadius * field_.kernels.scale; }
  /// Of all processes' kernels.
  const Box& wholeBounds() const { return wholeBounds_; }
  /// As last measured; it holds 0.
  const std::array<double, 2>& range() const { return range_; }

  /// The distance between slices.
  double step(const Warn& warn) const;

 private:
  void updateKernels(ParticleInput& input, const Warn& warn);
  void limitRadii();

  KernelStyle style_;
  DensityField field_;
  FieldScales ownScales_, scales_;
  Box wholeBounds_;
  std::array<double, 2> range_{0, 1};
  std::string kernelKey_, weightKey_, rangeKey_;
};

/// A step at which the particles, strays apart, span at most `slices`: `step` if possible.
double stepWithin(double slices, double step, ParticleInput& input, const Warn& warn);

}  // namespace myriad
