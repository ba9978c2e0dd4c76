#include "Core/Base/Buffer.h"

#include <sys/mman.h>

#include <algorithm>
#include <new>

namespace myriad {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

bool takesHugePages(std::size_t bytes) { return bytes >= 2 * kHugePage; }

}  // namespace

void* allocateLarge(std::size_t bytes) {
  constexpr std::size_t kCacheLine = 64;
  const bool huge = takesHugePages(bytes);
  void* memory = nullptr;
  if (posix_memalign(&memory, huge ? kHugePage : kCacheLine, std::max(bytes, kCacheLine)) != 0) {
    throw std::bad_alloc();
  }
#ifdef MADV_HUGEPAGE
  if (huge) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return memory;
}

void freeLarge(void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_NOHUGEPAGE
  if (takesHugePages(bytes)) madvise(memory, bytes, MADV_NOHUGEPAGE);
#endif
  std::free(memory);
}

}  // namespace myriad
