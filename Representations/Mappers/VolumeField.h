#pragma once

#include <array>

#include "Core/Volume/FieldScales.h"
#include "Core/Volume/VolumeProperties.h"
#include "Representations/Mappers/Sources.h"

namespace myriad {

/// Keeps the density field of an input and its properties, and the values that are derived from all of it.
class VolumeField {
 public:
  void update(Particles& input, const ImageGrid& images, const VolumeProperties& properties,
              const Warn& warn);
  /// Makes the radii, the step and the bounds those of all processes' particles. Collective.
  void synchronize(const Ranks& ranks);
  /// Estimates the range of the density from its values at a few hundred particles. Collective.
  void measureRange(const Ranks& ranks, const Particles& input);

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
  void makeKernels(Particles& input, const VolumeProperties& properties, const Warn& warn);
  void limitRadii();

  double scale_ = 1, step_ = 0;
  DensityField field_;
  FieldScales ownScales_, scales_;
  Box wholeBounds_;
  std::array<double, 2> range_{0, 1};
  Derived kernelsMade_, weightsMade_;
  std::string rangeKey_;
};

/// A step at which a box spans at most `slices`: `step` if possible.
double stepWithin(double slices, double step, const Box& bounds, const Warn& warn);

}  // namespace myriad
