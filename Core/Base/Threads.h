#pragma once

#include <omp.h>

#include <cstddef>
#include <exception>

namespace myriad {

/// Runs `work(index, thread)` for each index on all threads, handing out one index at a time.
/// An exception, which OpenMP would turn into an abort, is rethrown at the end.
template <class Work>
void forEachInParallel(std::size_t count, Work&& work) {
  std::exception_ptr failure;
#pragma omp parallel for schedule(dynamic) if (count > 1)
  for (std::size_t index = 0; index < count; ++index) {
    try {
      work(index, omp_get_thread_num());
    } catch (...) {
#pragma omp critical(myriad_failure)
      failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace myriad
