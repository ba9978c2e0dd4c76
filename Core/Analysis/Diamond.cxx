#include "Core/Analysis/Diamond.h"

#include "Core/Analysis/CommonNeighbors.h"
#include "Core/Neighbors/NeighborSearch.h"

namespace myriad {
namespace {

constexpr std::uint32_t kNoArm = UINT32_MAX;

struct Arm {
  Vec3f vector;
  std::uint32_t particle;
};
using Arms = std::array<Arm, 4>;
static_assert(sizeof(Arms) == Diamonds::kWorkingBytes);

/// Each of the four must lead back to the particle. Raises `longest` to the square of the longest bond.
bool findSecondShell(const Buffer<Arms>& arms, std::uint32_t particle, Neighbor* shell, double& longest) {
  for (const Arm& first : arms[particle]) {
    if (first.particle == kNoArm) return false;
    const Vec3d out = first.vector.as<double>();
    int onward = 0;
    for (const Arm& second : arms[first.particle]) {
      const Vec3d on = second.vector.as<double>(), both = out + on;
      longest = std::max(longest, dot(on, on));
      if (second.particle == particle && dot(both, both) <= 1e-6 * dot(out, out)) continue;
      if (second.particle == kNoArm || ++onward > 3) return false;
      (shell++)->vector = both;
    }
    if (onward < 3) return false;
  }
  return true;
}

/// The neighbours of those of one value that have none get the next.
void spread(const Buffer<Arms>& arms, int value, Buffer<std::int16_t>& structures) {
#pragma omp parallel for
  for (std::size_t i = 0; i < arms.size(); ++i) {
    if (__atomic_load_n(&structures[i], __ATOMIC_RELAXED) != value) continue;
    for (const Arm& arm : arms[i]) {
      if (arm.particle != kNoArm &&
          __atomic_load_n(&structures[arm.particle], __ATOMIC_RELAXED) == kNoDiamond)
        __atomic_store_n(&structures[arm.particle], value + 1, __ATOMIC_RELAXED);
    }
  }
}

}  // namespace

Diamonds identifyDiamond(const ArrayView& positions, std::size_t owned, const Cell& cell, NearestCheck& check,
                         const Monitor& monitor) {
  constexpr Arm kNone{{}, kNoArm};
  auto arms = Buffer<Arms>::filled(positions.count, {kNone, kNone, kNone, kNone});
  NeighborSearch(positions, positions.count, cell, monitor)
      .forEachNearest(4, [&](const Nearest& nearest, int) {
        if (nearest.particle < owned) check.see(nearest);
        for (int k = 0; k < nearest.count; ++k)
          arms[nearest.particle][k] = {nearest.neighbors[k].vector.as<float>(),
                                       nearest.neighbors[k].particle};
      });
  Buffer<std::int16_t> structures(positions.count);
  double longest = 0;
#pragma omp parallel for reduction(max : longest)
  for (std::size_t i = 0; i < arms.size(); ++i) {
    Neighbor shell[12];
    double own = 0;
    const Structure second =
        findSecondShell(arms, i, shell, own) ? structureOfTwelve(shell) : kOtherStructure;
    structures[i] = second == kFcc ? kCubicDiamond : second == kHcp ? kHexagonalDiamond : kNoDiamond;
    if (structures[i] != kNoDiamond) longest = std::max(longest, own);
  }
  for (const int shell : {0, 1}) {
    for (const int lattice : {kCubicDiamond, kHexagonalDiamond}) spread(arms, lattice + shell, structures);
  }
  return {std::move(structures), std::sqrt(longest)};
}

}  // namespace myriad
