#pragma once

#include <omp.h>

#include <atomic>
#include <cstddef>
#include <exception>

namespace myriad {

/// Runs `work(index, thread)` for each index on all threads, handing out one index at a time.
/// An exception, which OpenMP would turn into an abort, skips the indices that are left and is
/// rethrown. Thread 0 is the caller.
template <class Work>
void forEachInParallel(std::size_t count, Work&& work) {
  std::exception_ptr failure;
  std::atomic<bool> failed{false};
#pragma omp parallel for schedule(dynamic) if (count > 1)
  for (std::size_t index = 0; index < count; ++index) {
    try {
      if (!failed.load(std::memory_order_relaxed)) work(index, omp_get_thread_num());
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace myriad
