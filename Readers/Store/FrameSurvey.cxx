#include "Readers/Store/FrameSurvey.h"

#include <cstring>
#include <set>

#include "Core/Base/ArrayRanges.h"
#include "Core/Base/Categories.h"
#include "Core/Scene/OccupancyPyramid.h"

namespace myriad {
namespace {

constexpr std::size_t kSamplesPerPiece = 8192;

void widenRanges(std::vector<double>& ranges, const ArrayView& values) {
  std::vector<double> found = computeRanges(values, {false, true});
  for (const double bound : computeRanges(values, {true, true})) found.push_back(bound);
  if (ranges.empty()) ranges = found;
  for (std::size_t i = 0; i < ranges.size(); ++i)
    ranges[i] = i % 2 ? std::max(ranges[i], found[i]) : std::min(ranges[i], found[i]);
}

/// Clears `constant` unless all tuples are it.
void compareWithConstant(std::string& constant, const ArrayView& values) {
  if (constant.empty() || values.count == 0) return;
  if (std::memcmp(values.data, constant.data(), constant.size()) != 0 || !areAllSame(values))
    constant.clear();
}

void listValues(std::vector<std::int32_t>& known, const ArrayView& values) {
  std::set<int> all(known.begin(), known.end());
  for (const int value : categoriesIn(values)) all.insert(value);
  known.assign(all.begin(), all.end());
}

void survey(StoredArray& stored, const Column& column, const ArrayView& values, bool isFirst) {
  if (!isFirst && stored.type != values.type) stored.constant.clear();  // the loader has widened it
  stored.name = column.name;
  stored.type = values.type;
  stored.components = values.components;
  stored.valueNames = column.valueNames;
  if (isFirst && values.count > 0 && stored.name != kPosition)
    stored.constant.assign(static_cast<const char*>(values.data), stored.tupleBytes());
  compareWithConstant(stored.constant, values);
  widenRanges(stored.ranges, values);
  if (stored.name == "type" || stored.name == "element" || !stored.valueNames.empty())
    listValues(stored.values, values);
}

}  // namespace

FrameSurvey::FrameSurvey(const FrameHeader& header) {
  directory_.angstrom = header.angstrom;
  directory_.isUnwrapped = header.isUnwrapped;
  std::copy_n(header.unwrappedAxes.begin(), 3, directory_.unwrappedAxes.begin());
  directory_.orderedById = header.orderedById;
  directory_.radiusIsFromElements = header.find("radius") && header.find("radius")->isFromElements;
}

void FrameSurvey::addInFirstPass(const Frame& piece) {
  directory_.arrays.resize(piece.arrays.size());
  for (std::size_t i = 0; i < piece.arrays.size(); ++i) {
    survey(directory_.arrays[i], piece.arrays[i].column, ownedPart(piece, piece.arrays[i]),
           directory_.count == 0);
  }
  const ArrayView positions = ownedPart(piece, piece.arrays[0]);
  directory_.count += positions.count;
  for (const auto& sample : Regions::samplesOf(positions, kSamplesPerPiece, -1)) samples_.push_back(sample);
  if (!piece.cell) return;
  directory_.hasCell = 1;
  directory_.cellVectors = piece.cell->vectors;
  directory_.cellOrigin = piece.cell->origin;
  std::copy_n(piece.cell->periodic.begin(), 3, directory_.periodic.begin());
}

void FrameSurvey::addComputed(const Column& column, const ArrayView& values) {
  const bool isFirst = directory_.arrays.back().name != column.name;
  survey(isFirst ? directory_.arrays.emplace_back() : directory_.arrays.back(), column, values, isFirst);
}

void FrameSurvey::startSecondPass() {
  std::vector<Vec3d> sample;
  for (const std::size_t index : sampleIndices(samples_.size())) sample.push_back(samples_[index].position);
  fence_ = strayFence(sample);
  for (std::size_t i = 0; i < probes_.size() && !samples_.empty(); ++i)
    probes_[i] = samples_[probeIndex(i, samples_.size())].position;
  nearest_.fill(HUGE_VAL);
}

void FrameSurvey::addInSecondPass(const Frame& piece) {
  if (!fence_) startSecondPass();
  const ArrayView positions = ownedPart(piece, piece.arrays[0]);
  directory_.bounds.add(boundsWithin(positions, *fence_));
  keepNearer(nearest_, nearestDistances(positions, probes_));
  const Array* radius = piece.find("radius");
  if (!radius) return;
  const ArrayView radii = ownedPart(piece, *radius);
  double sum = 0, count = 0;
#pragma omp parallel for reduction(+ : sum, count)
  for (std::size_t i = 0; i < radii.count; ++i) {
    const auto value = static_cast<float>(radii.at(i));
    if (isLength(value)) sum += value, ++count;
  }
  radiusSum_ += sum, radiusCount_ += count;
}

FrameDirectory FrameSurvey::directory() const {
  FrameDirectory result = directory_;
  result.hasDoublePositions = result.arrays[0].type == ValueType::Float64;
  result.spacing = spacing();
  result.meanRadius = radiusCount_ > 0 ? radiusSum_ / radiusCount_ : usualRadius();
  if (!result.bounds.empty()) result.grid = OcclusionPlan::of(result.bounds, result.meanRadius, 0, true).grid;
  return result;
}

}  // namespace myriad
