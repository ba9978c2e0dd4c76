// Preloaded into a process, it adds up the time that GCC's OpenMP spends in regions that may use all threads.

#include <dlfcn.h>

#include <chrono>

namespace {

double seconds = 0;
thread_local int depth = 0;

template <class... More>
void timed(const char* name, void (*work)(void*), void* data, unsigned threads, More... more) {
  // Not RTLD_NEXT, which does not see the libraries of a plugin.
  static void* const next = dlsym(dlopen("libgomp.so.1", RTLD_LAZY), name);
  const auto start = std::chrono::steady_clock::now();
  ++depth;
  reinterpret_cast<void (*)(void (*)(void*), void*, unsigned, More...)>(next)(work, data, threads, more...);
  // A region whose `if` fails asks for one thread.
  if (--depth == 0 && threads != 1)
    seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming)
extern "C" {

double parallelSeconds() { return seconds; }

void GOMP_parallel(void (*work)(void*), void* data, unsigned threads, unsigned flags) {
  timed(__func__, work, data, threads, flags);
}

void GOMP_parallel_loop_nonmonotonic_dynamic(void (*work)(void*), void* data, unsigned threads, long first,
                                             long end, long step, long chunk, unsigned flags) {
  timed(__func__, work, data, threads, first, end, step, chunk, flags);
}
}
// NOLINTEND(readability-identifier-naming)
