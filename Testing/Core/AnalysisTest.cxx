#include <map>

#include "Core/Analysis/Clusters.h"
#include "Core/Analysis/Coordination.h"
#include "Core/Analysis/Deformation.h"
#include "Core/Analysis/LocalAnalysis.h"
#include "Testing/Core/Lattices.h"

namespace myriad {
namespace {

using Counts = std::map<int, std::size_t>;

template <class T>
std::vector<T> valuesOf(const LocalAnalysis& analysis, const System& system) {
  std::vector<T> values(system.positions.size());
  Partition whole({}, system.view(), system.cell);
  analysis.run(whole, values.data(), {});
  return values;
}

Counts structuresIn(const System& system, LocalAnalysis::Kind kind = LocalAnalysis::kCommonNeighbors) {
  Counts counts;
  for (const int value : valuesOf<std::int16_t>({kind}, system)) ++counts[value];
  return counts;
}

std::vector<Vec3d> withCopy(std::vector<Vec3d> basis, Vec3d shift) {
  for (std::size_t i = 0, count = basis.size(); i < count; ++i) basis.push_back(basis[i] + shift);
  return basis;
}

const std::vector<Vec3d> kHcpBasis{{0, 0, 0}, {0.5, 0.5, 0}, {0.5, 5.0 / 6, 0.5}, {0, 1.0 / 3, 0.5}};
const Vec3d kHcpSides{1, std::sqrt(3.0), std::sqrt(8.0 / 3)};

TEST(Structure, OfPerfectLatticesInAnyUnitAndInOneCell) {
  onEachInstructionSet([] {
    for (const double unit : {1e-10, 1.0, 1e25}) {
      for (const std::size_t side : {1, 4}) {
        const Vec3d cube{unit, unit, unit};
        const Vec3i counts = Vec3i{} + static_cast<int>(side);
        const std::size_t cells = side * side * side;
        EXPECT_EQ(structuresIn(lattice(kFccBasis, cube, counts)), (Counts{{1, 4 * cells}}));
        EXPECT_EQ(structuresIn(lattice(kHcpBasis, kHcpSides * unit, counts)), (Counts{{2, 4 * cells}}));
        EXPECT_EQ(structuresIn(lattice({{}, {0.5, 0.5, 0.5}}, cube, counts)), (Counts{{3, 2 * cells}}));
        EXPECT_EQ(structuresIn(lattice({{}}, cube, counts)), (Counts{{0, cells}}));
        EXPECT_EQ(structuresIn(lattice(withCopy(kFccBasis, {0.25, 0.25, 0.25}), cube, counts),
                               LocalAnalysis::kDiamond),
                  (Counts{{1, 8 * cells}}));
        EXPECT_EQ(structuresIn(lattice(withCopy(kHcpBasis, {0, 0, 0.375}), kHcpSides * unit, counts),
                               LocalAnalysis::kDiamond),
                  (Counts{{4, 8 * cells}}));
      }
    }
  });
}

TEST(Structure, OfAnIcosahedronAndAboutVacancies) {
  System ball{{{0, 0, 0}}, {}};
  for (const double a : {-1, 1}) {
    for (const double b : {-1.618, 1.618})
      ball.positions.insert(ball.positions.end(), {{0, a, b}, {a, b, 0}, {b, 0, a}});
  }
  EXPECT_EQ(structuresIn(ball), (Counts{{0, 12}, {4, 1}}));

  System metal = lattice(kFccBasis, {1, 1, 1}, {5, 5, 5});
  metal.positions.pop_back();
  EXPECT_EQ(structuresIn(metal), (Counts{{0, 12}, {1, 487}}));
  // The vacancy's twelve second neighbours each touch the lattice, and its four first touch those.
  System silicon = lattice(withCopy(kFccBasis, {0.25, 0.25, 0.25}), {1, 1, 1}, {4, 4, 4});
  silicon.positions.pop_back();
  EXPECT_EQ(structuresIn(silicon, LocalAnalysis::kDiamond), (Counts{{1, 495}, {2, 12}, {3, 4}}));
}

TEST(Centrosymmetry, IsZeroInFccAndTheSquaredBondInHcp) {
  onEachInstructionSet([] {
    for (const int neighbors : {12, 18, 42}) {
      for (const float value : valuesOf<float>({LocalAnalysis::kCentrosymmetry, neighbors},
                                               lattice(kFccBasis, {3, 3, 3}, {3, 3, 3})))
        ASSERT_NEAR(value, 0, 1e-9);
    }
    // Three pairs in the plane cancel. The best of the others leave a third of the square each.
    for (const float value :
         valuesOf<float>({LocalAnalysis::kCentrosymmetry}, lattice(kHcpBasis, kHcpSides * 2, {3, 2, 2})))
      ASSERT_NEAR(value, 4, 1e-5);
  });
}

TEST(Coordination, PairsOnTheEdgeOfABinGoToTheOuterOne) {
  const System system = lattice({{}}, {1, 1, 1}, {40, 9, 9});
  onEachInstructionSet([&] {
    PairCounts counts(nullptr, 1, 4);
    countNeighbors({system.view(), 3240}, system.cell, 2, &counts, {});
    EXPECT_EQ(counts.pairs, (std::vector<std::uint64_t>{0, 0, (6 + 12) * 3240UL, (8 + 6) * 3240UL}));
  });
}

TEST(Clusters, JoinAcrossBoundariesAndKnowTheEndless) {
  System system{{{9.5, 0.25, 5}, {0.5, 0.25, 5}, {21.5, 10.25, 5}, {5, 5, 2}},
                Cell::fromBox({}, {10, 10, 10})};
  for (int z = 0; z < 10; ++z) system.positions.push_back({5, 8, z + 0.5});
  std::vector<double> masses(system.positions.size(), 1);
  masses[2] = 2;
  Partition whole({}, system.view(), system.cell);
  const Clusters found = findClusters(whole, 1, ArrayView::of(masses.data(), masses.size()), {});
  ASSERT_EQ(found.table.size(), 3U);
  EXPECT_EQ(std::vector<std::int64_t>(found.numbers.begin(), found.numbers.begin() + 5),
            (std::vector<std::int64_t>{2, 2, 2, 3, 1}));
  EXPECT_TRUE(found.table[0].isEndless && found.table[0].size == 10 && !found.table[1].isEndless);
  EXPECT_NEAR(length(found.table[1].centre - Vec3d{0.75, 0.25, 5}), 0, 1e-12);
  EXPECT_NEAR(found.table[1].radiusOfGyration, std::sqrt((1.25 * 1.25 + 0.25 * 0.25 + 2 * 0.75 * 0.75) / 4),
              1e-12);
}

TEST(Strain, OfAnAffineMapAndOfOneParticleOutOfPlace) {
  const System before = lattice(kFccBasis, {2, 2, 2}, {4, 4, 4});
  const double shear = 0.2, stretch = 1.1;
  const Affine map{{{1, shear, 0}, {0, 1, 0}, {0, 0, stretch}}, {3, -1, 0.5}};
  const double yy = shear * shear / 2, zz = (stretch * stretch - 1) / 2;
  for (const bool isPeriodic : {true, false}) {
    const Cell then = isPeriodic ? before.cell : Cell{};
    System after{{}, then.mappedBy(map)};
    for (const Vec3d position : before.positions)
      after.positions.push_back(
          PeriodicImages(after.cell).wrap(map.point(position) + 1.3).value_or(kNowhere));
    after.positions[100].x += 0.1;
    const Deformation deformation{after.view(), Buffer<Vec3d>::borrow(before.positions.data(), 256),
                                  after.cell, then};
    Partition whole({}, before.view(), then);
    onEachInstructionSet([&] {
      const Buffer<Strain> strains = strainsOf(deformation, whole, 1.7, false, {});
      for (const int i : {0, 100, 255}) {
        EXPECT_NEAR(strains[i].volumetric, (yy + zz) / 3, 1e-6);
        EXPECT_NEAR(strains[i].shear,
                    std::sqrt(shear * shear / 4 + (yy * yy + zz * zz + (yy - zz) * (yy - zz)) / 6), 1e-6);
        EXPECT_NEAR(strains[i].d2min, i == 100 ? 12 * 0.1 * 0.1 : 0, 1e-6);
      }
    });
  }
}

}  // namespace
}  // namespace myriad
