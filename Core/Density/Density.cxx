#include "Core/Density/Density.h"

#include <omp.h>

#include "Core/Density/DepositRules.h"
#include "Core/Density/PartialSums.h"

namespace myriad {
namespace {

/// Each worker sums into a grid of its own, so there are only as many as repay its cost, and as fit in
/// 512 MiB or 4 bytes a particle, whichever is more.
std::size_t workerCount(std::size_t particles, std::size_t sums) {
  const std::size_t budget = std::max(std::size_t{512} << 20, 4 * particles);
  const std::size_t useful = std::min(budget / (sums * sizeof(double)), 8 * particles / (sums + 131072));
  return std::clamp<std::size_t>(useful, 1, omp_get_max_threads());
}

}  // namespace

std::vector<float> depositDensity(const ArrayView& positions, const Radii& radii, const VoxelGrid& grid,
                                  Deposit deposit) {
  checkDepositArguments(positions, radii, grid);
  std::vector<float> density(grid.count());
  if (density.empty() || positions.count == 0) return density;

  const std::size_t workers = workerCount(positions.count, PartialSums::length(grid, deposit));
  std::vector<PartialSums> sums;
  while (sums.size() < workers) sums.emplace_back(grid, deposit);
#pragma omp parallel if (density.size() + positions.count > 65536)
  {
#pragma omp for schedule(static, 1)
    for (std::size_t worker = 0; worker < workers; ++worker) {
      sums[worker].compute(positions, radii, positions.count * worker / workers,
                           positions.count * (worker + 1) / workers);
    }
#pragma omp for schedule(static)
    for (std::size_t voxel = 0; voxel < density.size(); ++voxel) {
      double sum = 0;
      for (const PartialSums& own : sums) sum += own[voxel];
      density[voxel] = static_cast<float>(sum);
    }
  }
  return density;
}

}  // namespace myriad
