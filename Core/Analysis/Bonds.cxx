#include "Core/Analysis/Bonds.h"

#include <atomic>
#include <gemmi/elem.hpp>
#include <numeric>
#include <stdexcept>

namespace myriad {
namespace {

constexpr std::size_t kChunk = 2048;

struct Site {
  Vec3d position;  ///< wrapped
  float reach;
  std::uint32_t index;
};

/// Particles sorted into a hash table of cells, in which a row of cells along x stays contiguous. Cells that
/// collide only add candidates, which then fail the distance test.
class SiteTable {
 public:
  SiteTable(const ArrayView& positions, const float* reaches, const SearchCells& cells) {
    while (buckets_ < positions.count) buckets_ *= 2;
    starts_.assign(buckets_ + 1, 0);
    forEachSite(positions, reaches, cells, [&](const Site&, std::uint32_t& start) {
#pragma omp atomic
      ++start;
    });
    for (const double count : starts_) pairsInBuckets_ += count * count;
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    sites_ = Buffer<Site>(starts_.back());
    forEachSite(positions, reaches, cells, [&](const Site& site, std::uint32_t& start) {
      std::uint32_t slot = 0;
#pragma omp atomic capture
      slot = --start;
      sites_[slot] = site;
    });
  }

  const Buffer<Site>& sites() const { return sites_; }
  double pairsInBuckets() const { return pairsInBuckets_; }

  /// Calls `visit(begin, end)` with ranges of sites that hold all those of a run of cells.
  template <class Visit>
  void forEachRange(CellIndex first, std::size_t length, Visit&& visit) const {
    const std::size_t begin = bucketOf(first), end = begin + length;
    visit(sites_.data() + starts_[begin], sites_.data() + starts_[std::min(end, buckets_)]);
    if (end > buckets_) visit(sites_.data(), sites_.data() + starts_[end - buckets_]);
  }

 private:
  std::size_t bucketOf(CellIndex cell) const { return (scramble(cell.y, cell.z) + cell.x) & (buckets_ - 1); }

  template <class Visit>
  void forEachSite(const ArrayView& positions, const float* reaches, const SearchCells& cells,
                   Visit&& visit) {
#pragma omp parallel for schedule(static) if (positions.count > kChunk)
    for (std::size_t i = 0; i < positions.count; ++i) {
      const float reach = reaches ? reaches[i] : std::numeric_limits<float>::infinity();
      const std::optional<Vec3d> p = cells.wrap(positions.vectorAt(i));
      if (!p || std::isnan(reach)) continue;
      visit(Site{*p, reach, static_cast<std::uint32_t>(i)}, starts_[bucketOf(cells.cellOf(*p))]);
    }
  }

  std::size_t buckets_ = 4;
  std::vector<std::uint32_t> starts_;
  Buffer<Site> sites_;
  double pairsInBuckets_ = 0;
};

/// Leaves the later particles that are bonded to `site` at the start of `found`, ascending; returns how many.
std::size_t findPartners(const Site& site, const SiteTable& table, const SearchCells& cells, double cutoff,
                         std::vector<std::uint32_t>& found) {
  std::size_t count = 0;
  cells.forEachRun(cells.cellOf(site.position), [&](CellIndex first, std::size_t length, Vec3d shift) {
    const Vec3d centre = site.position - shift;
    table.forEachRange(first, length, [&](const Site* other, const Site* end) {
      if (found.size() < count + (end - other)) found.resize(2 * (count + (end - other)));
      for (; other != end; ++other) {
        const Vec3d apart = other->position - centre;
        const double longest = std::min<double>(cutoff, site.reach + other->reach);
        // No branch: which candidates pass cannot be predicted.
        found[count] = other->index;
        count += static_cast<int>(dot(apart, apart) <= longest * longest) &
                 static_cast<int>(other->index > site.index);
      }
    });
  });
  // Several images of one particle, or colliding cells, can give it twice.
  std::sort(found.data(), found.data() + count);
  return std::unique(found.data(), found.data() + count) - found.data();
}

[[noreturn]] void throwCrowded() {
  throw std::length_error(
      "particles would have over a hundred neighbours each; the cutoff is too long for their spacing, "
      "or many of them coincide");
}

/// The partners of each chunk of sites, one site after another. Sets `counts[i + 1]` for particle i.
std::vector<std::vector<std::uint32_t>> searchChunks(const SiteTable& table, const SearchCells& cells,
                                                     double cutoff, std::vector<std::size_t>& counts) {
  const Buffer<Site>& sites = table.sites();
  const std::size_t mostBonds = std::max<std::size_t>(10'000'000, 64 * sites.size());
  if (table.pairsInBuckets() * cells.neighbourhood() > 4.0 * 27 * mostBonds) throwCrowded();

  std::vector<std::vector<std::uint32_t>> partners((sites.size() + kChunk - 1) / kChunk);
  std::atomic<std::size_t> total{0};
  std::atomic<bool> outOfMemory{false};
#pragma omp parallel for schedule(dynamic) if (partners.size() > 1)
  for (std::size_t chunk = 0; chunk < partners.size(); ++chunk) {
    if (total > mostBonds || outOfMemory) continue;
    try {
      std::vector<std::uint32_t> found, all;
      for (std::size_t s = chunk * kChunk; s < std::min(sites.size(), (chunk + 1) * kChunk); ++s) {
        const std::size_t count = findPartners(sites[s], table, cells, cutoff, found);
        counts[sites[s].index + std::size_t{1}] = count;
        all.insert(all.end(), found.data(), found.data() + count);
      }
      total += all.size();
      partners[chunk] = all;  // A copy has no spare capacity.
    } catch (const std::bad_alloc&) {
      outOfMemory = true;
    }
  }
  if (outOfMemory) throw std::bad_alloc();
  if (total > mostBonds) throwCrowded();
  return partners;
}

}  // namespace

Buffer<Bond> findBonds(const ArrayView& positions, const BondRule& rule) {
  if (positions.count > std::numeric_limits<std::uint32_t>::max()) {
    throw std::length_error("one process can bond at most 2^32 particles; use more ranks");
  }
  const SearchCells cells(rule.cell, rule.cutoff);
  const SiteTable table(positions, rule.reaches, cells);
  std::vector<std::size_t> starts(positions.count + 1);
  const auto partners = searchChunks(table, cells, rule.cutoff, starts);
  std::partial_sum(starts.begin(), starts.end(), starts.begin());

  Buffer<Bond> bonds(starts.back());
  const Buffer<Site>& sites = table.sites();
#pragma omp parallel for schedule(static) if (partners.size() > 1)
  for (std::size_t chunk = 0; chunk < partners.size(); ++chunk) {
    const std::uint32_t* partner = partners[chunk].data();
    for (std::size_t s = chunk * kChunk; s < std::min(sites.size(), (chunk + 1) * kChunk); ++s) {
      const std::uint32_t i = sites[s].index;
      for (std::size_t b = starts[i]; b < starts[i + std::size_t{1}]; ++b) bonds[b] = {i, *partner++};
    }
  }
  return bonds;
}

float covalentRadius(double atomicNumber) {
  const bool known = atomicNumber >= 1 && atomicNumber <= static_cast<int>(gemmi::El::Og) &&
                     atomicNumber == static_cast<int>(atomicNumber);
  return known ? gemmi::covalent_radius(static_cast<gemmi::El>(static_cast<int>(atomicNumber)))
               : std::numeric_limits<float>::quiet_NaN();
}

}  // namespace myriad
