// The density pass and the bond search over an fcc crystal. `sums` is a time in plain parallel sums over the
// same positions.

#include <benchmark/benchmark.h>
#include <omp.h>

#include <random>

#include "Core/Density/GridLayout.h"

namespace myriad {
namespace {

constexpr int kCells = 136;  // 10^7 atoms
constexpr float kLattice = 3.615F;

std::vector<Vec3f> makeCrystal(bool shuffled) {
  std::vector<Vec3f> atoms;
  std::mt19937 random(1);
  std::uniform_real_distribution<float> heat(-0.02F, 0.02F);
  for (int i = 0; i < kCells * kCells * kCells; ++i) {
    const Vec3f cell = Vec3i{i % kCells, i / kCells % kCells, i / kCells / kCells}.as<float>();
    for (const Vec3f site : {Vec3f{}, Vec3f{0.5, 0.5, 0}, Vec3f{0.5, 0, 0.5}, Vec3f{0, 0.5, 0.5}}) {
      atoms.push_back((cell + site + Vec3f{heat(random), heat(random), heat(random)}) * kLattice);
    }
  }
  if (shuffled) std::shuffle(atoms.begin(), atoms.end(), random);
  return atoms;
}

ArrayView crystal(bool shuffled) {
  static const std::vector<Vec3f> atoms[2] = {makeCrystal(false), makeCrystal(true)};
  return {atoms[shuffled].data(), ValueType::Float32, atoms[shuffled].size(), 3};
}

float plainSum(const ArrayView& positions) {
  const auto* values = static_cast<const float*>(positions.data);
  float sum = 0;
#pragma omp parallel for simd reduction(+ : sum)
  for (std::size_t i = 0; i < 3 * positions.count; ++i) sum += values[i];
  return sum;
}

/// Alternates `work` with the sum, so that both meet the same machine.
template <class Work>
void timeBesideSum(benchmark::State& state, const ArrayView& positions, Work&& work) {
  double sumTime = 0, workTime = 0;
  while (state.KeepRunning()) {
    const double start = omp_get_wtime();
    benchmark::DoNotOptimize(plainSum(positions));
    const double middle = omp_get_wtime();
    benchmark::DoNotOptimize(work());
    const double end = omp_get_wtime();
    state.SetIterationTime(end - middle);
    sumTime += middle - start, workTime += end - middle;
  }
  state.counters["sums"] = workTime / sumTime;
}

void density(benchmark::State& state) {
  const Deposit deposit = state.range(0) ? Deposit::Smooth : Deposit::Nearest;
  const ArrayView positions = crystal(state.range(1));
  const Box box = boundsWithin(positions, kEverywhere);
  const int resolution = state.range(2) ? state.range(2) : automaticResolution(box, positions.count);
  const VoxelGrid grid = fitGrid(box, gridSize(box, resolution, Fit::Padded), Fit::Padded);
  timeBesideSum(state, positions, [&] { return depositDensity(positions, {}, grid, deposit); });
  state.counters["voxels"] = grid.count();
}

void bounds(benchmark::State& state) {
  const ArrayView positions = crystal(false);
  timeBesideSum(state, positions, [&] { return robustBounds(positions); });
}

BENCHMARK(density)
    ->ArgNames({"smooth", "shuffled", "resolution"})
    ->ArgsProduct({{0, 1}, {0, 1}, {0, 200}})
    ->UseManualTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK(bounds)->UseManualTime()->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace myriad

BENCHMARK_MAIN();
