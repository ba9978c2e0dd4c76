#include "Core/Analysis/Bonds.h"

#include <gtest/gtest.h>

#include <random>

namespace myriad {
namespace {

using Pairs = std::vector<std::pair<std::size_t, std::size_t>>;

Pairs found(const std::vector<Vec3d>& positions, const NeighborRule& rule) {
  const Buffer<Bond> bonds = findBonds({positions.data(), ValueType::Float64, positions.size(), 3}, rule);
  Pairs pairs;
  for (std::size_t b = 0; b < bonds.size(); ++b) pairs.emplace_back(bonds[b].first, bonds[b].second);
  return pairs;
}

/// Every pair against every image up to `images` cells away.
Pairs bruteForce(const std::vector<Vec3d>& positions, const NeighborRule& rule, int images) {
  std::vector<Vec3d> shifts(1);
  for (int axis = 0; axis < 3; ++axis) {
    if (!rule.cell.periodic[axis]) continue;
    std::vector<Vec3d> more;
    for (const Vec3d shift : shifts) {
      for (int n = -images; n <= images; ++n) more.push_back(shift + rule.cell.vectors[axis] * n);
    }
    shifts = more;
  }
  Pairs pairs;
  for (std::size_t i = 0; i < positions.size(); ++i) {
    for (std::size_t j = i + 1; j < positions.size(); ++j) {
      const double longest = rule.reaches ? rule.reaches[i] + rule.reaches[j] : rule.cutoff;
      const auto near = [&](Vec3d shift) { return length(positions[j] + shift - positions[i]) <= longest; };
      if (std::any_of(shifts.begin(), shifts.end(), near)) pairs.emplace_back(i, j);
    }
  }
  return pairs;
}

std::vector<Vec3d> cubicLattice(int side) {
  std::vector<Vec3d> positions(side * side * side);
  for (int i = 0; i < side * side * side; ++i)
    positions[i] = Vec3i{i % side, i / side % side, i / side / side}.as<double>();
  return positions;
}

Cell cube(double side) { return {{{{side, 0, 0}, {0, side, 0}, {0, 0, side}}}, {}, {true, true, true}}; }

TEST(Bonds, MatchBruteForceInRandomTriclinicCells) {
  std::mt19937 random(1);
  const auto between = [&](double lo, double hi) { return std::uniform_real_distribution<>(lo, hi)(random); };
  std::size_t total = 0;
  for (int trial = 0; trial < 160; ++trial) {
    // Sides run from under the cutoff to many times it.
    const Vec3d side{std::exp(between(-0.7, 2.5)), std::exp(between(-0.7, 2.5)),
                     std::exp(between(-0.7, 2.5))};
    NeighborRule rule{1,
                      nullptr,
                      {{{{side.x, 0, 0},
                         {between(-0.5, 0.5) * side.x, side.y, 0},
                         {between(-0.5, 0.5) * side.x, between(-0.5, 0.5) * side.y, -side.z}}},
                       {1e6, -7, 0},
                       {(trial & 1) != 0, (trial & 2) != 0, (trial & 4) != 0}}};
    std::vector<Vec3d> inCell(50, rule.cell.origin), unwrapped = inCell;
    std::vector<float> reaches;
    for (std::size_t i = 0; i < inCell.size(); ++i) {
      for (int axis = 0; axis < 3; ++axis) {
        const double fraction = between(0, 1),
                     image = rule.cell.periodic[axis] ? std::floor(between(-9, 9)) : 0;
        inCell[i] = inCell[i] + rule.cell.vectors[axis] * fraction;
        unwrapped[i] = unwrapped[i] + rule.cell.vectors[axis] * (fraction + image);
      }
      reaches.push_back(i == 7 ? NAN : between(0.1, 0.5));
    }
    if ((trial & 8) != 0) rule.reaches = reaches.data();
    const Pairs expected = bruteForce(inCell, rule, 4);
    ASSERT_EQ(found(unwrapped, rule), expected) << "trial " << trial;
    total += expected.size();
  }
  EXPECT_GT(total, 10000U);
}

TEST(Bonds, IncludeThoseAtTheCutoffAndIgnoreStrays) {
  std::vector<Vec3d> positions = cubicLattice(30);
  const Pairs periodic = found(positions, {1, nullptr, cube(30)});
  EXPECT_EQ(periodic.size(), 3U * 30 * 30 * 30);
  EXPECT_TRUE(std::is_sorted(periodic.begin(), periodic.end()));
  positions.insert(positions.end(),
                   {{1e300, 0, 0}, {NAN, 0, 0}, {0, -INFINITY, 0}, {0, 1e9, 0}, {0, 1e9, 1}});
  EXPECT_EQ(found(positions, {1, nullptr, {}}).size(), 3U * 30 * 30 * 29 + 1);
  EXPECT_TRUE(found(positions, {1e-300, nullptr, {}}).empty());
  EXPECT_TRUE(found({}, {1, nullptr, {}}).empty());
}

TEST(Bonds, RefuseAbsurdRules) {
  const std::vector<Vec3d> many = cubicLattice(40), few = cubicLattice(2);
  EXPECT_THROW(found(many, {1e30, nullptr, {}}), std::length_error);
  EXPECT_THROW(found(many, {5, nullptr, {}}), std::length_error);
  EXPECT_EQ(found(few, {1e300, nullptr, {}}).size(), 28U);
  EXPECT_THROW(found(few, {1e30, nullptr, cube(2)}), std::invalid_argument);
  EXPECT_THROW(found(few, {NAN, nullptr, {}}), std::invalid_argument);
  Cell flat = cube(2);
  flat.vectors[2] = {1, 1, 0};
  EXPECT_THROW(found(few, {1, nullptr, flat}), std::invalid_argument);
}

TEST(Bonds, CovalentRadiiAreForElementsOnly) {
  EXPECT_FLOAT_EQ(covalentRadius(8), 0.66F);
  for (const double number : {0.0, -1.0, 6.5, 119.0, 1e30}) EXPECT_TRUE(std::isnan(covalentRadius(number)));
}

}  // namespace
}  // namespace myriad
