#include "Core/Base/ThreadBudget.h"

#include <omp.h>
#include <sched.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>

namespace myriad {
namespace {

/// The leading number of the first of these variables that has one; else 0.
int numberIn(std::initializer_list<const char*> variables) {
  for (const char* name : variables) {
    const char* text = std::getenv(name);
    const long value = text ? std::strtol(text, nullptr, 10) : 0;
    if (value > 0) return static_cast<int>(value);
  }
  return 0;
}

/// The cores that the whole job may use here: more than this process has, if the launcher has bound it.
int coresOfJob() {
#ifdef __linux__
  cpu_set_t own, all;
  std::memset(&all, 0xff, sizeof all);
  if (sched_getaffinity(0, sizeof own, &own) == 0 && sched_setaffinity(0, sizeof all, &all) == 0) {
    sched_getaffinity(0, sizeof all, &all);
    sched_setaffinity(0, sizeof own, &own);
    return CPU_COUNT(&all);
  }
#endif
  return omp_get_num_procs();
}

}  // namespace

int shareCoresAmongRanks() {
  const int ranks = numberIn({"OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS", "MV2_COMM_WORLD_LOCAL_SIZE",
                              "PMI_LOCAL_SIZE", "SLURM_STEP_TASKS_PER_NODE"});
  if (ranks > 1 && !std::getenv("OMP_NUM_THREADS")) {
    const int granted = numberIn({"SLURM_CPUS_PER_TASK"});
    omp_set_num_threads(std::clamp(granted > 0 ? granted : coresOfJob() / ranks, 1, omp_get_num_procs()));
  }
  return omp_get_max_threads();
}

}  // namespace myriad
