#include "Core/Base/LargeBlocks.h"

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <mutex>
#include <new>

namespace myriad {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

/// The request must be taken back before the block is freed. It would outlive it, and make small allocations
/// in its place resident 2 MiB at a time.
void askForHugePages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes,
                     [[maybe_unused]] bool wanted) {
#ifdef MADV_HUGEPAGE
  madvise(memory, bytes, wanted ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
#endif
}

class BlockPool {
 public:
  /// Never destroyed, since VTK may free its arrays after the statics.
  static BlockPool& instance() {
    static auto* const kPool = new BlockPool;
    return *kPool;
  }

  void* take(std::size_t bytes) {
    const std::lock_guard lock(mutex_);
    age_ = 0;
    bytes += bytes < ~kHugePage ? -bytes % kHugePage : 0;
    const auto spare = spares_.lower_bound(bytes);
    const auto [size, memory] =
        spare != spares_.end() && spare->first <= bytes + bytes / 16 ? remove(spare) : make(bytes);
    inUse_[memory] = size;
    usedBytes_ += size;
    return memory;
  }

  void giveBack(void* memory) {
    const std::lock_guard lock(mutex_);
    const auto block = inUse_.extract(memory);
    if (!block) return std::free(memory);
    usedBytes_ -= block.mapped();
    spareBytes_ += spares_.emplace(block.mapped(), memory)->first;
    // The spares go with the data. Between two time steps, only the tree is left of it.
    keepAtMost(8 * usedBytes_);
  }

  void age(int pictures) {
    const std::lock_guard lock(mutex_);
    if ((age_ += pictures) < kOldAge) return;
    keepAtMost(0);
    peakBytes_ = usedBytes_;
    age_ = 0;
  }

  static constexpr int kOldAge = 8;

 private:
  using Spares = std::multimap<std::size_t, void*>;
  using Block = std::pair<std::size_t, void*>;

  Block remove(Spares::iterator spare) {
    const Block block = *spare;
    spares_.erase(spare);
    spareBytes_ -= block.first;
    return block;
  }

  Block make(std::size_t bytes) {
    const std::size_t peak = std::max(peakBytes_, usedBytes_ + bytes);
    keepAtMost(peak + peak / 4 - usedBytes_ - bytes);
    void* memory = nullptr;
    if (posix_memalign(&memory, kHugePage, bytes) != 0) {
      keepAtMost(0);
      if (posix_memalign(&memory, kHugePage, bytes) != 0) throw std::bad_alloc();
    }
    peakBytes_ = peak;
    askForHugePages(memory, bytes, true);
    return {bytes, memory};
  }

  void keepAtMost(std::size_t bytes) {
    while (spareBytes_ > bytes) {
      const auto enough = spares_.lower_bound(spareBytes_ - bytes);
      const auto [size, memory] = remove(enough == spares_.end() ? std::prev(enough) : enough);
      askForHugePages(memory, size, false);
      std::free(memory);
    }
  }

  std::mutex mutex_;
  std::map<void*, std::size_t> inUse_;
  Spares spares_;
  std::size_t usedBytes_ = 0, spareBytes_ = 0, peakBytes_ = 0;
  int age_ = 0;
};

}  // namespace

void* takeBlock(std::size_t bytes) { return BlockPool::instance().take(bytes); }

void giveBackBlock(void* memory) { BlockPool::instance().giveBack(memory); }

void releaseSpareBlocks() { BlockPool::instance().age(BlockPool::kOldAge); }

void ageSpareBlocks() { BlockPool::instance().age(1); }

}  // namespace myriad
