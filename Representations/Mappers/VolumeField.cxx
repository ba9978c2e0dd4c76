#include "Representations/Mappers/VolumeField.h"

#include "Core/Base/Threads.h"
#include "Core/Scene/Shapes.h"

namespace myriad {
namespace {

/// `value`, or `fallback` and a warning if it is no usable length.
double checked(double value, const char* name, double fallback, const Warn& warn) {
  if (value == 0 || (value > 1e-30 && isLength(value))) return value;
  warn(std::string("The ") + name + " is not between 1e-30 and 8e37, so a default is used.");
  return fallback;
}

/// Away from 0, to two digits.
double roundedOutwards(double value) {
  if (value == 0) return 0;
  const double unit = std::pow(10, std::floor(std::log10(std::abs(value))) - 1);
  return std::copysign(std::floor(std::abs(value) / unit + 0.99) * unit, value);
}

}  // namespace

void VolumeField::update(Particles& input, const ImageGrid& images, const VolumeProperties& properties,
                         const Warn& warn) {
  scale_ = checked(properties.radiusScale(), "kernel radius scale", 1, warn);
  step_ = checked(properties.step(), "step", 0, warn);
  kernelsMade_.refresh(sourcesOf(input, properties), [&] { makeKernels(input, properties, warn); });
  weightsMade_.refresh(sourcesOf(input, properties, field_.kernels.serial), [&] {
    if (field_.setWeights(input.array(properties.weightArray(), {1}, "weight", warn).view) > 0)
      warn("Some particles have a weight that is not finite; they add no density.");
  });
  field_.kernels.images = images;
  limitRadii();
  if (field_.kernels.scale < static_cast<float>(scale_)) {
    warn("The kernel radius is so large that each kernel would hold over " +
         std::to_string(FieldScales::kMostNeighbours) + " particles, so a smaller one is used.");
  }
}

void VolumeField::makeKernels(Particles& input, const VolumeProperties& properties, const Warn& warn) {
  field_ = {};  // frees the old tree before the new one is built
  const VtkArray radii = input.array(properties.radiusArray(), {1}, "kernel radius", warn);
  const double given = checked(properties.kernelRadius(), "kernel radius", 0, warn);
  const double radius = given > 0 ? given : VolumeProperties::kRadiusPerSpacing * input.spacing();
  ShapeFaults faults;
  field_.kernels = makeSpheres(input.points(Quantization::Bits16, nullptr),
                               {static_cast<float>(radius), radii.view}, faults);
  scales_ = ownScales_ = FieldScales::of(field_.kernels, input.owned());
  if (faults.lengths > 0)
    warn("Some particles have a kernel radius that is negative or not finite; they get the constant one.");
}

void VolumeField::limitRadii() {
  field_.kernels.scale = static_cast<float>(std::min(scale_, scales_.crowdedRadius / scales_.usualRadius()));
}

void VolumeField::synchronize(const Ranks& ranks) {
  scales_ = {};
  for (const FieldScales& share : ranks.gather(ownScales_)) scales_.add(share);
  limitRadii();
  wholeBounds_ = ranks.unite(field_.kernels.bounds());
}

void VolumeField::measureRange(const Ranks& ranks, const Particles& input) {
  constexpr std::size_t kSamples = 256;
  const std::string key = keyOf(field_.kernels.serial, field_.weightSerial, field_.kernels.scale);
  if (!ranks.any(key != rangeKey_)) return;
  rangeKey_ = key;

  // Each holder adds its own particles at all the samples, so the halos do not matter.
  const Ranks holders = input.holdersAmong(ranks);
  const std::vector<Vec3d> samples = input.probesOver(holders, kSamples);
  std::vector<float> densities(samples.size());
  forEachInParallel(samples.size(), [&](std::size_t i, int) {
    densities[i] = static_cast<float>(field_.densityAt(samples[i], input.owned()));
  });
  holders.sum(densities);

  densities.push_back(0);
  const auto [least, most] = std::minmax_element(densities.begin(), densities.end());
  range_ = {roundedOutwards(*least), roundedOutwards(*most)};
  if (!(range_[0] < range_[1])) range_ = {0, 1};
}

double VolumeField::step(const Warn& warn) const {
  if (step_ == 0) return scales_.automaticStep() * field_.kernels.scale;
  const double finest = scales_.finestStep() * field_.kernels.scale;
  if (step_ < finest) warn("The step is far too short for the kernel radius, so a longer one is used.");
  return std::max(std::min(step_, usualRadius()), finest);
}

double stepWithin(double slices, double step, const Box& bounds, const Warn& warn) {
  const double size = length(bounds.size());
  if (size <= slices * step) return step;
  warn("The kernel radius or the step is so small that the data would take over " +
       std::to_string(static_cast<int>(slices)) +
       " slices, so a longer step is used and particles may be missed.");
  return size / slices;
}

}  // namespace myriad
