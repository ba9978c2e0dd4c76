#include "Core/Density/Density.h"

#include <gtest/gtest.h>
#include <omp.h>

#include <numeric>
#include <random>

#include "Core/Density/GridLayout.h"
#include "Core/Density/ThrustDensity.h"
#include "Testing/Core/InstructionSets.h"

namespace myriad {
namespace {

constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kUnitSphere = 4 * kPi / 3;

template <class T>
std::vector<T> cloud(std::size_t count, Vec3d lo, Vec3d hi) {
  std::mt19937 random(count);
  std::vector<T> xyz(3 * count);
  for (std::size_t i = 0; i < xyz.size(); ++i) {
    xyz[i] = std::uniform_real_distribution<double>(lo[i % 3], hi[i % 3])(random);
  }
  return xyz;
}

template <class T>
ArrayView points(const std::vector<T>& xyz) {
  return ArrayView::of(xyz.data(), xyz.size() / 3, 3);
}

/// Asks every voxel about every particle.
std::vector<float> gathered(const ArrayView& positions, const Radii& radii, const VoxelGrid& grid,
                            Deposit deposit) {
  std::vector<float> density;
  for (int v = 0; v < static_cast<int>(grid.count()); ++v) {
    const Vec3i voxel{v % grid.size.x, v / grid.size.x % grid.size.y, v / grid.size.x / grid.size.y};
    double sum = 0;
    for (std::size_t i = 0; i < positions.count; ++i) {
      const Vec3d u = (positions.vectorAt(i) - grid.origin) / grid.voxel;
      const double radius = (radii.array ? radii.array.at(i) : radii.constant) * radii.scale;
      double weight =
          std::isfinite(radius) && radius > 0 ? kUnitSphere * std::pow(radius / grid.voxel, 3) : 0;
      for (int axis = 0; axis < 3; ++axis) {
        const double offset = std::clamp(u[axis], 0.0, grid.size[axis] - 1.0) - voxel[axis];
        weight *=
            deposit == Deposit::Smooth ? std::max(0.0, 1 - std::abs(offset)) : offset >= -0.5 && offset < 0.5;
        if (!(u[axis] >= -0.5 && u[axis] < grid.size[axis] - 0.5)) weight = 0;
      }
      sum += weight;
    }
    density.push_back(sum);
  }
  return density;
}

void expectSame(const std::vector<float>& found, const std::vector<float>& expected, double share = 1e-6) {
  ASSERT_EQ(found.size(), expected.size());
  for (std::size_t v = 0; v < found.size(); ++v) {
    ASSERT_NEAR(found[v], expected[v], share * expected[v] + 2e-7) << "voxel " << v;
  }
}

using Method = decltype(&depositDensity);
class Deposits : public testing::TestWithParam<std::tuple<Method, Deposit>> {
 protected:
  const Method method = std::get<0>(GetParam());
  const Deposit deposit = std::get<1>(GetParam());
};

TEST_P(Deposits, MatchAGatherFarFromTheOriginAndOnFlatGrids) {
  for (const Vec3i size : {Vec3i{7, 5, 4}, Vec3i{1, 6, 3}, Vec3i{5, 1, 2}, Vec3i{4, 3, 1}, Vec3i{1, 1, 1}}) {
    const VoxelGrid grid{{1e6, -1e6 + 0.01, 3}, 2, size};
    const Vec3d lo = grid.origin - 2, hi = grid.origin + size.as<double>() * 2;
    const auto floats = cloud<float>(701, lo, hi);
    auto doubles = cloud<double>(701, lo, hi);
    doubles[3] = kNaN, doubles[7] = kInfinity, doubles[11] = -1e300;
    auto values = cloud<float>(701, {-0.2, 0, 0}, {1, 1, 1});
    values[30] = kNaN, values[33] = kInfinity;
    for (const ArrayView& positions : {points(floats), points(doubles)}) {
      for (const Radii& radii : {Radii{0.4, {}, 2}, Radii{9, points(values), 0.5}}) {
        const std::vector<float> expected = gathered(positions, radii, grid, deposit);
        onEachInstructionSet([&] { expectSame(method(positions, radii, grid, deposit), expected); });
      }
    }
  }
}

TEST_P(Deposits, ConserveVolumeWithAnyThreadCount) {
  const auto xyz = cloud<float>(150001, {0, 0, 0}, {19.9, 19.9, 19.9});
  const std::vector<std::uint8_t> radii(xyz.size() / 3, 2);
  const auto withThreads = [&](int threads) {
    const int before = omp_get_max_threads();
    omp_set_num_threads(threads);
    auto density = method(points(xyz), {1, ArrayView::of(radii.data(), radii.size()), 0.5},
                          {{0.5, 0.5, 0.5}, 1, {20, 20, 20}}, deposit);
    omp_set_num_threads(before);
    return density;
  };
  const std::vector<float> alone = withThreads(1);
  EXPECT_NEAR(std::accumulate(alone.begin(), alone.end(), 0.0) / kUnitSphere, radii.size(), 0.01);
  expectSame(withThreads(7), alone);
}

TEST(SmoothDeposit, OfShuffledFloatsIsThatOfTheSameDoubles) {
  const VoxelGrid grid{{0, 0, 0}, 1, {256, 256, 4}};
  auto floats = cloud<float>(2400000, {0, 0, 0}, {255, 255, 3});
  for (std::size_t i = 0; i < floats.size(); i += 30) floats[i] = floats[i + 1] = floats[i + 2] = 1.3f;
  const std::vector<double> doubles(floats.begin(), floats.end());
  const std::vector<float> expected = depositDensity(points(doubles), {0.4, {}, 1}, grid, Deposit::Smooth);
  // A float takes up to 128 particles before it spills, and the equal ones all round the same way.
  onEachInstructionSet([&] {
    expectSame(depositDensity(points(floats), {0.4, {}, 1}, grid, Deposit::Smooth), expected, 128 * 0x1p-24);
  });
}

TEST_P(Deposits, KeepSmallSpheresBesideAHugeOne) {
  // Each small sphere is below the last bit of a float that holds the large one.
  const std::vector<float> xyz(3 * 100001, 0);
  std::vector<float> radii(100001, 1);
  radii[0] = 1000;
  const auto density =
      method(points(xyz), {1, ArrayView::of(radii.data(), radii.size())}, {{}, 1, {1, 1, 1}}, deposit);
  EXPECT_NEAR(density[0] / kUnitSphere, 1e9 + 1e5, 200);
}

TEST_P(Deposits, AcceptNothingAndRefuseNonsense) {
  const std::vector<float> xyz(6, 0);
  EXPECT_EQ(method({}, {}, {{}, 1, {2, 1, 1}}, deposit), std::vector<float>(2));
  EXPECT_TRUE(method(points(xyz), {}, {{}, 1, {0, 1, 1}}, deposit).empty());
  EXPECT_THROW(method(points(xyz), {}, {{}, 0, {1, 1, 1}}, deposit), std::invalid_argument);
  EXPECT_THROW(method(points(xyz), {}, {{}, 1, {2048, 2048, 2048}}, deposit), std::invalid_argument);
  EXPECT_THROW(method(points(xyz), {1, ArrayView::of(xyz.data(), 1)}, {{}, 1, {1, 1, 1}}, deposit),
               std::invalid_argument);
}

INSTANTIATE_TEST_SUITE_P(Density, Deposits,
                         testing::Combine(testing::Values(&depositDensity, &depositDensityWithThrust),
                                          testing::Values(Deposit::Nearest, Deposit::Smooth)));

TEST(Thrust, AddsUpSeveralBatches) {
  const auto xyz = cloud<float>(2200000, {0, 0, 0}, {4, 4, 4});
  const VoxelGrid grid{{}, 1, {4, 4, 4}};
  const Radii radii{1, points(xyz), 1};
  expectSame(depositDensityWithThrust(points(xyz), radii, grid, Deposit::Nearest),
             depositDensity(points(xyz), radii, grid, Deposit::Nearest));
}

TEST(GridLayout, StaysBoundedForAnyShape) {
  for (const Vec3d sides : {Vec3d{1, 1, 1}, Vec3d{9, 9, 0}, Vec3d{0, 1e9, 1}, Vec3d{}}) {
    const Box box{{}, sides};
    const VoxelGrid grid =
        fitGrid(box, gridSize(box, automaticResolution(box, 10000000000), Fit::Padded), Fit::Padded);
    EXPECT_LE(grid.count(), 1U << 23);
    const Box covered{grid.origin, grid.origin + (grid.size.as<double>() - 1) * grid.voxel};
    EXPECT_TRUE(covered.contains(box.lo) && covered.contains(box.hi));
  }
  EXPECT_EQ(automaticResolution({{}, {5, 5, 5}}, 27000000), 103);
}

bool same(const Box& a, const Box& b) { return a.lo == b.lo && a.hi == b.hi; }

Box plainBounds(const std::vector<float>& xyz) {
  Box box;
  for (std::size_t i = 0; i < xyz.size(); i += 3) box.add(Vec3d{xyz[i], xyz[i + 1], xyz[i + 2]});
  return box;
}

TEST(Bounds, LeaveOutStraysAndNonFinitePositions) {
  for (const std::size_t count : {30, 5000, 100000}) {
    auto xyz = cloud<float>(count, {1e6, 0, 0}, {1e6 + 50, 50, 5});
    const Box block = plainBounds(xyz);
    xyz.insert(xyz.begin() + 30, {NAN, 60, 0, 1e6, -9, INFINITY});
    EXPECT_TRUE(same(boundsWithin(points(xyz), kEverywhere), block));
    xyz.insert(xyz.begin(), {1e6, 3, 9000});
    EXPECT_EQ(boundsWithin(points(xyz), kEverywhere).hi.z, 9000);
    EXPECT_TRUE(same(robustBounds(points(xyz)), block));
  }
  EXPECT_TRUE(robustBounds({}).empty());
}

TEST(Bounds, KeepAThinPlumeAboveASlab) {
  auto xyz = cloud<float>(100000, {0, 0, 0}, {100, 100, 10});
  const auto plume = cloud<float>(300, {40, 40, 10}, {60, 60, 900});
  xyz.insert(xyz.end(), plume.begin(), plume.end());
  EXPECT_TRUE(same(robustBounds(points(xyz)), plainBounds(xyz)));
}

}  // namespace
}  // namespace myriad
