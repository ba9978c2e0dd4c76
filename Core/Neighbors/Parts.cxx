#include "Core/Neighbors/Parts.h"

#include "Core/Neighbors/Sites.h"

namespace myriad {
namespace {

std::vector<Regions::Sample> takenIntoCell(std::vector<Regions::Sample> samples,
                                           const PeriodicImages& images) {
  for (Regions::Sample& sample : samples) sample.position = images.wrap(sample.position).value_or(Vec3d{});
  return samples;
}

}  // namespace

Zones::Zones(std::vector<Regions::Sample> samples, int count, const Cell& cell)
    : images_(soundImagesOf(cell)),
      count_(count),
      regions_(takenIntoCell(std::move(samples), images_), count) {
  for (int axis = 0; axis < 3; ++axis) cellsPerLength_[axis] = length(images_.toFractions().rows[axis]);
}

void Zones::othersNear(Vec3d position, int own, double reach, std::vector<int>& found) const {
  constexpr double kMostCells = 50;
  found.clear();
  const std::optional<Vec3d> wrapped = images_.wrap(position);
  if (!wrapped) return;
  reach = reach * (1 + 1e-6) + 1e-14 * largest(absolute(position));  // for rounding
  const auto add = [&](int zone) {
    if (zone != own && std::find(found.begin(), found.end(), zone) == found.end()) found.push_back(zone);
  };
  const Vec3d fractions = images_.fractionsOf(*wrapped);
  Vec3i first, last;
  for (int axis = 0; axis < 3; ++axis) {
    if (!images_.cell().periodic[axis]) continue;
    const double cells = reach * cellsPerLength_[axis];
    if (cells > kMostCells) return regions_.forEachNear(*wrapped, HUGE_VAL, add);
    first[axis] = -static_cast<int>(fractions[axis] + cells),
    last[axis] = static_cast<int>(1 - fractions[axis] + cells);
  }
  for (Vec3i n = first; n.z <= last.z; ++n.z) {
    for (n.y = first.y; n.y <= last.y; ++n.y) {
      for (n.x = first.x; n.x <= last.x; ++n.x)
        regions_.forEachNear(*wrapped + images_.cell().span(n.as<double>()), reach, add);
    }
  }
}

}  // namespace myriad
