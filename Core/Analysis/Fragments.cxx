#include "Core/Analysis/Fragments.h"

#include <omp.h>

namespace myriad {
namespace {

/// Disjoint sets that all threads join at once. A parent always comes before its child.
class Forest {
 public:
  explicit Forest(std::size_t size)
      : parents_(Buffer<std::uint32_t>::generate(size, [](std::size_t i) { return i; })) {}

  std::uint32_t parentOf(std::uint32_t member) const {
    return __atomic_load_n(&parents_[member], __ATOMIC_RELAXED);
  }

  std::uint32_t rootOf(std::uint32_t member) {
    for (std::uint32_t parent = parentOf(member), above = 0; (above = parentOf(parent)) != parent;
         parent = parentOf(member)) {
      __atomic_store_n(&parents_[member], above, __ATOMIC_RELAXED);
      member = above;
    }
    return parentOf(member);
  }

  /// Returns a member of the joined set, which is its root unless another thread has gone on.
  std::uint32_t join(std::uint32_t a, std::uint32_t b) {
    while ((a = rootOf(a)) != (b = rootOf(b))) {
      std::uint32_t later = std::max(a, b);
      if (__atomic_compare_exchange_n(&parents_[later], &later, std::min(a, b), false, __ATOMIC_RELAXED,
                                      __ATOMIC_RELAXED))
        break;
    }
    return std::min(a, b);
  }

  /// Ends the forest.
  void number(Fragments& fragments) {
    for (std::size_t i = 0; i < parents_.size(); ++i)
      parents_[i] = parents_[i] == i ? fragments.count++ : parents_[parents_[i]];
    fragments.numbers = std::move(parents_);
  }

 private:
  Buffer<std::uint32_t> parents_;
};

/// One thread's links. In a thin cell every particle has some, but few are between different sets.
struct alignas(64) LinkList {
  std::vector<FragmentLink> links;
  std::size_t limit = 1 << 16;

  void add(const FragmentLink& link, Forest& forest, std::size_t owned) {
    const auto atRoots = [&](FragmentLink one) {
      return FragmentLink{forest.rootOf(one.first),
                          one.second < owned ? forest.rootOf(one.second) : one.second, one.cells};
    };
    const FragmentLink next = atRoots(link);
    if (links.empty() || links.back().key() != next.key()) links.push_back(next);
    if (links.size() < limit) return;
    std::transform(links.begin(), links.end(), links.begin(), atRoots);
    removeRepeats(links);
    limit = std::max(limit, 2 * links.size());
  }
};

}  // namespace

void removeRepeats(std::vector<FragmentLink>& links) {
  std::sort(links.begin(), links.end(), [](auto& a, auto& b) { return a.key() < b.key(); });
  links.erase(std::unique(links.begin(), links.end(), [](auto& a, auto& b) { return a.key() == b.key(); }),
              links.end());
}

Fragments findFragments(const NeighborSearch& search, std::size_t owned, double cutoff,
                        const Monitor& monitor) {
  const Sites& sites = search.sites();
  Forest forest(owned);
  std::vector<LinkList> lists(omp_get_max_threads());
  const bool doCoincide = search.forEachWithin(cutoff, [&](const Neighborhood& near, int thread) {
    std::uint32_t root = forest.rootOf(near.particle());
    for (std::size_t k = 0; k < near.count; ++k) {
      const std::uint32_t other = near.neighbor(k);
      if (other < owned && !near.isImage(k)) {
        if (forest.parentOf(other) != root) root = forest.join(root, other);
        continue;
      }
      const Vec3d shift = near.patch.positions[near.sites[k]] - sites.at(other);
      lists[thread].add(
          {root, other, sites.images().wholeCells(sites.images().toFractions().direction(shift))}, forest,
          owned);
    }
  });
  if (doCoincide) warnOfCoinciding(monitor);
  Fragments fragments;
  forest.number(fragments);
  for (const LinkList& list : lists)
    fragments.links.insert(fragments.links.end(), list.links.begin(), list.links.end());
  return fragments;
}

}  // namespace myriad
