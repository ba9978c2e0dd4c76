#include "Representations/Mappers/VolumeField.h"

#include "Core/Base/Threads.h"
#include "Data/Ranks.h"
#include "Representations/Mappers/CacheKey.h"

namespace myriad {
namespace {

constexpr double kRadiusPerSpacing = 2.5;

/// `value`, or `fallback` and a warning if floats could not hold its square.
double checked(double value, const char* name, double fallback, const Warn& warn) {
  if (value == 0 || (value > 1e-15 && value < 1e15)) return value;
  warn(std::string("The ") + name + " is not between 1e-15 and 1e15, so a default is used.");
  return fallback;
}

std::size_t ownedIn(const ParticleInput& input) {
  return input.stored() ? input.stored()->tree().size() : input.share().owned;
}

/// The same points on all ranks.
std::vector<Vec3d> samplesOf(const Ranks& ranks, const ParticleInput& input, const GlyphSet& kernels) {
  constexpr std::size_t kSamples = 256;
  if (input.stored()) return sampleSlots(kernels, kSamples);
  const std::size_t owned = input.share().owned;
  const double share = kSamples / std::max(1.0, static_cast<double>(ranks.offsets(owned).back()));
  std::vector<Vec3d> own = samplePositions(input.positions(owned), share);
  own.resize(std::min(own.size(), 4 * kSamples));  // particles may coincide
  return joined(ranks.exchange(Ranks::Lists<Vec3d>(ranks.count(), own)));
}

/// Away from 0, to two digits.
double roundedOutwards(double value) {
  if (value == 0) return 0;
  const double unit = std::pow(10, std::floor(std::log10(std::abs(value))) - 1);
  return std::copysign(std::floor(std::abs(value) / unit + 0.99) * unit, value);
}

}  // namespace

void VolumeField::update(ParticleInput& input, const KernelStyle& style, const Warn& warn) {
  style_ = style;
  style_.radius = checked(style.radius, "kernel radius", 0, warn);
  style_.scale = checked(style.scale, "kernel radius scale", 1, warn);
  style_.step = checked(style.step, "step", 0, warn);
  const auto isChosen = [](const std::string& name) { return !name.empty() && name != "None"; };
  if (input.stored() && (isChosen(style.radiusArray) || isChosen(style.weightArray)))
    warn(
        "Particles that stay on disk all have the same kernel. To use a radius or weight array, set the "
        "reader's Store Particles to Region or All.");
  updateKernels(input, warn);

  const std::string key = keyOf(kernelKey_, style.weightArray, input.stampOfArray(style.weightArray));
  if (key != weightKey_ &&
      field_.setWeights(input.pointArray(style.weightArray, {1}, "weight", warn).view) > 0)
    warn("Some particles have a weight that is not finite; they add no density.");
  weightKey_ = key;

  limitRadii();
  if (field_.kernels.scale < static_cast<float>(style_.scale)) {
    warn("The kernel radius is so large that each kernel would hold over " +
         std::to_string(FieldScales::kMostNeighbours) + " particles, so a smaller one is used.");
  }
}

void VolumeField::updateKernels(ParticleInput& input, const Warn& warn) {
  const std::string key = keyOf(input.stamp(), input.share().owned, style_.radius, style_.radiusArray,
                                input.stampOfArray(style_.radiusArray));
  if (key == kernelKey_) return;
  field_ = {};  // frees the old tree before the new one is built
  kernelKey_.clear();
  weightKey_.clear();
  const VtkArray radii = input.pointArray(style_.radiusArray, {1}, "kernel radius", warn);
  const double radius = style_.radius > 0 ? style_.radius : kRadiusPerSpacing * input.spacing();
  ShapeFaults faults;
  field_.kernels = input.stored() ? makeStoredSpheres(input.stored(), static_cast<float>(radius))
                                  : makeSpheres(input.tree(Quantization::Bits16),
                                                {static_cast<float>(radius), radii.view}, faults);
  scales_ = ownScales_ = FieldScales::of(field_.kernels, ownedIn(input));
  kernelKey_ = key;
  if (faults.lengths > 0)
    warn("Some particles have a kernel radius that is negative or not finite; they get the constant one.");
}

void VolumeField::limitRadii() {
  field_.kernels.scale =
      static_cast<float>(std::min(style_.scale, scales_.crowdedRadius / scales_.usualRadius()));
}

void VolumeField::synchronize(const Ranks& ranks) {
  scales_ = {};
  for (const FieldScales& share : ranks.gather(ownScales_)) scales_.add(share);
  limitRadii();
  wholeBounds_ = ranks.unite(field_.kernels.bounds());
}

void VolumeField::measureRange(const Ranks& ranks, const ParticleInput& input) {
  const std::string key = keyOf(weightKey_, field_.kernels.scale);
  if (!ranks.any(key != rangeKey_)) return;
  rangeKey_ = key;

  // Each process adds its own particles at all the samples, so the halos do not matter. A store is whole in
  // each.
  const Ranks sharers = input.stored() ? Ranks(nullptr) : ranks;
  const std::vector<Vec3d> samples = samplesOf(sharers, input, field_.kernels);
  std::vector<float> densities(samples.size());
  forEachInParallel(samples.size(), [&](std::size_t i, int) {
    densities[i] = static_cast<float>(field_.densityAt(samples[i], ownedIn(input)));
  });
  sharers.sum(densities);

  densities.push_back(0);
  const auto [least, most] = std::minmax_element(densities.begin(), densities.end());
  range_ = {roundedOutwards(*least), roundedOutwards(*most)};
  if (!(range_[0] < range_[1])) range_ = {0, 1};
}

double VolumeField::step(const Warn& warn) const {
  if (style_.step == 0) return scales_.automaticStep() * field_.kernels.scale;
  const double finest = scales_.finestStep() * field_.kernels.scale;
  if (style_.step < finest) warn("The step is far too short for the kernel radius, so a longer one is used.");
  return std::max(std::min(style_.step, usualRadius()), finest);
}

double stepWithin(double slices, double step, ParticleInput& input, const Warn& warn) {
  const double size = length(input.robustBounds().size());
  if (size <= slices * step) return step;
  warn("The kernel radius or the step is so small that the data would take over " +
       std::to_string(static_cast<int>(slices)) +
       " slices, so a longer step is used and particles may be missed.");
  return size / slices;
}

}  // namespace myriad
