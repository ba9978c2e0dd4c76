#include "Core/Base/Regions.h"

#include <map>
#include <numeric>

#include "Core/Base/Spacing.h"

namespace myriad {
namespace {

using Samples = std::vector<Regions::Sample>;

struct Cut {
  int axis = 0;
  double place = 0;
  std::vector<int> below, above;
  double kept = 0;  ///< the share of the particles that are on their holder's side
};

double weightOf(const Samples& samples) {
  return std::accumulate(samples.begin(), samples.end(), 0.0,
                         [](double sum, const auto& one) { return sum + one.weight; });
}

/// Between two of the sorted samples, with this share of the weight before it.
double quantile(const Samples& sorted, int axis, double share) {
  double left = share * weightOf(sorted);
  std::size_t i = 0;
  for (; i + 1 < sorted.size() && left > sorted[i].weight / 2; ++i) left -= sorted[i].weight;
  return (sorted[i].position[axis] + sorted[i > 0 ? i - 1 : 0].position[axis]) / 2;
}

std::vector<int> byMeanPlace(const Samples& samples, std::vector<int> parts, int axis) {
  std::map<int, std::pair<double, double>> sums;
  for (const auto& sample : samples)
    sums[sample.holder].first += sample.position[axis], ++sums[sample.holder].second;
  const auto mean = [&](int part) { return sums[part].first / std::max(sums[part].second, 1.0); };
  std::stable_sort(parts.begin(), parts.end(), [&](int a, int b) { return mean(a) < mean(b); });
  return parts;
}

Cut cutAt(const Samples& sorted, const std::vector<int>& parts, int axis, std::size_t countBelow) {
  Cut cut{axis,
          quantile(sorted, axis, static_cast<double>(countBelow) / static_cast<double>(parts.size())),
          {parts.begin(), parts.begin() + countBelow},
          {parts.begin() + countBelow, parts.end()}};
  std::sort(cut.below.begin(), cut.below.end());
  std::sort(cut.above.begin(), cut.above.end());
  for (const auto& sample : sorted) {
    const std::vector<int>& side = sample.position[axis] < cut.place ? cut.below : cut.above;
    if (std::binary_search(side.begin(), side.end(), sample.holder)) cut.kept += sample.weight;
  }
  cut.kept /= weightOf(sorted);
  return cut;
}

/// A cut that leaves nearly all particles where they are; failing that, halves across the widest axis.
Cut chooseCut(Samples samples, const std::vector<int>& parts) {
  constexpr double kNearlyAll = 0.85;
  Cut halving, keeping;
  double widest = -1;
  for (int axis = 0; axis < 3; ++axis) {
    std::sort(samples.begin(), samples.end(),
              [&](const auto& a, const auto& b) { return a.position[axis] < b.position[axis]; });
    const std::vector<int> order = byMeanPlace(samples, parts, axis);
    // A grid of processes with 2, 3, 5 or 7 along this axis has a boundary at one of these counts.
    for (const auto& [times, of] : {std::pair{1, 2}, {1, 3}, {2, 5}, {3, 7}}) {
      if (of > 2 && parts.size() % of != 0) continue;
      const Cut cut = cutAt(samples, order, axis, parts.size() * times / of);
      if (cut.kept > keeping.kept) keeping = cut;
    }
    const double width = quantile(samples, axis, 0.95) - quantile(samples, axis, 0.05);
    if (width > widest) widest = width, halving = cutAt(samples, order, axis, parts.size() / 2);
  }
  return keeping.kept > kNearlyAll ? keeping : halving;
}

}  // namespace

Samples Regions::samplesOf(const ArrayView& positions, std::size_t most, int holder) {
  const std::size_t all = positions.count, wanted = std::min(all, most);
  Samples samples;
  for (std::size_t i = 0; i < wanted; ++i) {
    const Vec3d position = positions.vectorAt(wanted == all ? i : probeIndex(i, all));
    if (isFinite(position))
      samples.push_back({position, static_cast<double>(all) / static_cast<double>(wanted), holder});
  }
  return samples;
}

Samples Regions::samplesOver(const Ranks& ranks, const ArrayView& positions) {
  constexpr std::size_t kPerRank = 512, kLeast = 8192;
  return ranks.gatherAll(samplesOf(positions, std::max(kPerRank, kLeast / ranks.count()), ranks.self()));
}

Regions::Regions(std::vector<Sample> samples, int parts) : nodes_(1), boxes_(parts) {
  std::vector<int> all(parts);
  std::iota(all.begin(), all.end(), 0);
  if (samples.empty()) samples.emplace_back();
  split(0, std::move(samples), all, Box{{}, {}}.grown(kFar));
}

void Regions::split(int node, std::vector<Sample> samples, std::vector<int> parts, const Box& box) {
  if (parts.size() == 1) {
    nodes_[node].part = parts[0];
    boxes_[parts[0]] = box;
    return;
  }
  const Cut cut = chooseCut(samples, parts);
  const int below = static_cast<int>(nodes_.size());
  nodes_[node] = {-1, cut.axis, below, cut.place};
  nodes_.resize(below + 2);
  for (const int side : {0, 1}) {
    Box half = box;
    (side ? half.lo : half.hi)[cut.axis] = cut.place;
    Samples inside;
    std::copy_if(samples.begin(), samples.end(), std::back_inserter(inside), [&](const Sample& sample) {
      return (sample.position[cut.axis] >= cut.place) == (side == 1);
    });
    // An empty half is cut near the data all the same, so that no box lies wholly far away.
    if (inside.empty()) inside.push_back({upper(lower(samples[0].position, half.hi), half.lo)});
    split(below + side, std::move(inside), side ? cut.above : cut.below, half);
  }
}

}  // namespace myriad
