#include <atomic>
#include <random>

#include "Core/Neighbors/NeighborSearch.h"
#include "Testing/Core/Lattices.h"

namespace myriad {
namespace {

using Distances = std::vector<std::vector<double>>;

/// From each particle to every image up to `images` cells away but itself, in rising order.
Distances allDistances(const System& system, int images) {
  std::vector<Vec3d> shifts;
  const int side = 2 * images + 1;
  for (int i = 0; i < side * side * side; ++i) {
    const Vec3i n = Vec3i{i % side, i / side % side, i / side / side} - images;
    const auto isAllowed = [&](int axis) { return n[axis] == 0 || system.cell.repeatsAlong(axis); };
    if (isAllowed(0) && isAllowed(1) && isAllowed(2)) shifts.push_back(system.cell.span(n.as<double>()));
  }
  Distances all;
  for (const Vec3d from : system.positions) {
    std::vector<double>& own = all.emplace_back();
    for (const Vec3d to : system.positions) {
      for (const Vec3d shift : shifts) own.push_back(length(to + shift - from));
    }
    const auto end = own.begin() + std::min<std::size_t>(own.size(), 1000);
    std::partial_sort(own.begin(), end, own.end());
    own = std::vector<double>(own.begin() + 1, end);
  }
  return all;
}

void expectStarts(const Distances& found, const Distances& all,
                  const std::function<std::size_t(std::size_t)>& countOf) {
  for (std::size_t i = 0; i < all.size(); ++i) {
    ASSERT_EQ(found[i].size(), countOf(i)) << "particle " << i;
    for (std::size_t k = 0; k < found[i].size(); ++k)
      ASSERT_NEAR(found[i][k], all[i][k], 1e-8 * (1 + all[i][k]));
  }
}

void expectSearchMatches(const System& system, const Distances& all, double cutoff, int nearest) {
  const NeighborSearch search(system.view(), all.size(), system.cell, {});
  Distances within(all.size()), first(all.size());
  search.forEachWithin(cutoff, [&](const Neighborhood& near, int) {
    std::vector<double>& own = within[near.particle()];
    for (std::size_t k = 0; k < near.count; ++k) own.push_back(length(near.vectorTo(k)));
    std::sort(own.begin(), own.end());
  });
  expectStarts(within, all, [&](std::size_t i) {
    return std::upper_bound(all[i].begin(), all[i].end(), cutoff) - all[i].begin();
  });
  search.forEachNearest(nearest, [&](const Nearest& found, int) {
    for (int k = 0; k < found.count; ++k) first[found.particle].push_back(length(found.neighbors[k].vector));
  });
  expectStarts(first, all, [&](std::size_t i) { return std::min<std::size_t>(nearest, all[i].size()); });
}

TEST(Neighbors, MatchBruteForceInThinTiltedAndPartlyPeriodicCells) {
  std::mt19937 random(1);
  const auto between = [&](double lo, double hi) { return std::uniform_real_distribution<>(lo, hi)(random); };
  for (int trial = 0; trial < 32; ++trial) {
    SCOPED_TRACE(trial);
    const Vec3d side{between(0.7, 6), between(2, 6), trial % 3 == 0 ? 0.6 : between(1, 5)};
    System system{
        {}, Cell::fromBox({1e4, -3, 0}, Vec3d{1e4, -3, 0} + side, {between(-0.4, 0.4) * side.x, 0.2, -0.5})};
    system.cell.periodic = {(trial & 1) != 0, (trial & 2) != 0, (trial & 4) != 0};
    for (int i = 0; i < 60; ++i) {
      const Vec3d fractions{between(0, 1), between(0, 1), (trial & 8) != 0 ? 0.5 : between(0, 1)};
      system.positions.push_back(system.cell.origin + system.cell.span(fractions));
    }
    const Distances all = allDistances(system, 4);
    if ((trial & 17) == 17) system.positions[5] = system.positions[5] + system.cell.vectors[0] * 7;
    onEachInstructionSet([&] { expectSearchMatches(system, all, 0.9, 1 + trial % 14); });
  }
}

TEST(Neighbors, MatchBruteForceInClumpsOfManyScalesWithStrays) {
  std::mt19937 random(2);
  std::normal_distribution<> normal;
  System system;
  for (const double width : {1e-4, 0.3, 2.0, 30.0, 1e7}) {
    const Vec3d middle{5 * normal(random), 5 * normal(random), 0};
    for (int i = 0; i < 500; ++i)
      system.positions.push_back(middle + Vec3d{normal(random), normal(random), normal(random)} * width);
  }
  system.positions.insert(system.positions.end(), 20, system.positions[600]);
  const Distances all = allDistances(system, 0);
  onEachInstructionSet([&] { expectSearchMatches(system, all, 0.5, 14); });
  expectSearchMatches(system, all, 1e-5, Nearest::kMost);
}

TEST(Neighbors, CountTheShellsOfALargeLatticeUpToTheCutoffItself) {
  const System system = lattice(kFccBasis, {2, 2, 2}, {30, 25, 20});
  std::atomic<std::size_t> right{0};
  NeighborSearch(system.view(), 50000, system.cell, {}).forEachWithin(2, [&](const Neighborhood& near, int) {
    right += near.count == 18;
  });
  EXPECT_EQ(right, 50000U);
}

TEST(Neighbors, ALoneParticleHasItsOwnImagesOrNone) {
  for (const Cell& cell : {Cell::fromBox({}, {1, 1.3, 1.7}), Cell{}}) {
    const System system{{{0.2, 0.2, 0.2}}, cell};
    expectSearchMatches(system, allDistances(system, 4), 2.1, 14);
  }
}

TEST(Neighbors, APileIsRefusedOrQuickAndWorkCanBeAborted) {
  const System pile{std::vector<Vec3d>(300000, Vec3d{1, 2, 3}), {}};
  const NeighborSearch search(pile.view(), SIZE_MAX, {}, {});
  EXPECT_THROW(search.forEachWithin(1, [](const Neighborhood&, int) {}), std::length_error);
  std::atomic<std::size_t> complete{0};
  search.forEachNearest(4, [&](const Nearest& found, int) { complete += found.count == 4; });
  EXPECT_EQ(complete, pile.positions.size());

  const System few = lattice(kFccBasis, {2, 2, 2}, {3, 3, 3});
  const NeighborSearch aborted(few.view(), SIZE_MAX, {}, {[](double) { return false; }, {}});
  EXPECT_THROW(aborted.forEachNearest(4, [](const Nearest&, int) {}), Aborted);
}

}  // namespace
}  // namespace myriad
