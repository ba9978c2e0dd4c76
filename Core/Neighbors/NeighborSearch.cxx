#include "Core/Neighbors/NeighborSearch.h"

#include <numeric>
#include <stdexcept>

namespace myriad {

template <class Visit>
void NeighborSearch::forEachSite(const ArrayView& positions, const float* reaches, Visit&& visit) {
#pragma omp parallel for schedule(static) if (positions.count > 2048)
  for (std::size_t i = 0; i < positions.count; ++i) {
    const float reach = reaches ? reaches[i] : std::numeric_limits<float>::infinity();
    const std::optional<Vec3d> p = cells_.images().wrap(positions.vectorAt(i));
    if (!p || std::isnan(reach)) continue;
    visit(Site{*p, reach, static_cast<std::uint32_t>(i)}, starts_[bucketOf(cells_.cellOf(*p))]);
  }
}

NeighborSearch::NeighborSearch(const ArrayView& positions, const NeighborRule& rule)
    : cells_(rule.cell, rule.cutoff), cutoff_(rule.cutoff) {
  if (positions.count > std::numeric_limits<std::uint32_t>::max())
    throw std::length_error("one process can search at most 2^32 particles; use more ranks");
  while (buckets_ < positions.count) buckets_ *= 2;
  starts_.assign(buckets_ + 1, 0);
  forEachSite(positions, rule.reaches, [&](const Site&, std::uint32_t& start) {
#pragma omp atomic
    ++start;
  });
  for (const double count : starts_) pairsInBuckets_ += count * count;
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  sites_ = Buffer<Site>(starts_.back());
  forEachSite(positions, rule.reaches, [&](const Site& site, std::uint32_t& start) {
    std::uint32_t slot = 0;
#pragma omp atomic capture
    slot = --start;
    sites_[slot] = site;
  });
}

template <class Visit>
void NeighborSearch::forEachRunNear(Vec3d position, Visit&& visit) const {
  cells_.forEachRun(cells_.cellOf(position), [&](CellIndex first, std::size_t length, Vec3d shift) {
    const std::size_t begin = bucketOf(first), end = begin + length;
    const Site* sites = sites_.data();
    visit(position - shift, sites + starts_[begin], sites + starts_[std::min(end, buckets_)]);
    if (end > buckets_) visit(position - shift, sites, sites + starts_[end - buckets_]);
  });
}

bool NeighborSearch::reaches(Vec3d point) const {
  const std::optional<Vec3d> wrapped = cells_.images().wrap(point);
  bool isFound = false;
  if (!wrapped) return false;
  forEachRunNear(*wrapped, [&](Vec3d centre, const Site* other, const Site* end) {
    for (; !isFound && other != end; ++other)
      isFound = dot(other->position - centre, other->position - centre) <= cutoff_ * cutoff_;
  });
  return isFound;
}

std::size_t NeighborSearch::find(const Site& site, std::size_t least,
                                 std::vector<std::uint32_t>& found) const {
  std::size_t count = 0;
  forEachRunNear(site.position, [&](Vec3d centre, const Site* other, const Site* end) {
    if (found.size() < count + (end - other)) found.resize(2 * (count + (end - other)));
    for (; other != end; ++other) {
      const Vec3d apart = other->position - centre;
      const double longest = std::min<double>(cutoff_, site.reach + other->reach);
      // No branch: which candidates pass cannot be predicted.
      found[count] = other->index;
      count +=
          static_cast<int>(dot(apart, apart) <= longest * longest) & static_cast<int>(other->index >= least);
    }
  });
  // Several images of one particle, or colliding cells, can give it twice.
  std::sort(found.data(), found.data() + count);
  return std::unique(found.data(), found.data() + count) - found.data();
}

}  // namespace myriad
