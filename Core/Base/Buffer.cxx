#include "Core/Base/Buffer.h"

#include <new>

namespace myriad {
namespace {

bool isBlock(std::size_t bytes) { return bytes >= std::size_t{4} << 20; }

}  // namespace

void* allocateLarge(std::size_t bytes) {
  constexpr std::size_t kCacheLine = 64;
  if (isBlock(bytes)) return takeBlock(bytes);
  void* memory = nullptr;
  if (posix_memalign(&memory, kCacheLine, std::max(bytes, kCacheLine)) != 0) throw std::bad_alloc();
  return memory;
}

void freeLarge(void* memory, std::size_t bytes) {
  isBlock(bytes) ? giveBackBlock(memory) : std::free(memory);
}

}  // namespace myriad
