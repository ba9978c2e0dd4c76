#pragma once

#include <condition_variable>
#include <list>
#include <memory>
#include <mutex>

#include "Core/Store/StoreFile.h"

namespace myriad {

class PagedArray;

/// Keeps the blocks of a store's arrays in memory within one budget, dropping those used longest ago.
/// Pinned blocks are never dropped, so they alone may exceed it.
class Pager {
 public:
  explicit Pager(std::string path) : file_(std::move(path)) {}

  const StoreFile& file() const { return file_; }
  void setBudget(std::size_t bytes);
  std::size_t budget() const;

  std::uint64_t bytesRead() const;

 private:
  friend class PagedArray;
  struct Unpinned {
    const PagedArray* array;
    std::uint32_t block;
  };

  void shrink();

  StoreFile file_;
  mutable std::mutex mutex_;
  std::condition_variable loaded_;
  std::list<Unpinned> unpinned_;  ///< oldest first
  std::size_t budget_ = std::size_t{2} << 30, resident_ = 0;
  std::uint64_t bytesRead_ = 0;
};

/// An array in slot order at a fixed address, of which only the pinned slots may be read. To the renderers
/// it is an ordinary array.
class PagedArray {
 public:
  /// With a `constant`, every slot holds those bytes and `section` is not read.
  PagedArray(std::shared_ptr<Pager> pager, Section section, std::size_t slots, std::size_t slotBytes,
             std::string constant = {});
  ~PagedArray();
  PagedArray(const PagedArray&) = delete;
  PagedArray& operator=(const PagedArray&) = delete;

  const void* data() const { return memory_; }

 private:
  friend class Pager;
  friend class Pins;
  enum class State : std::uint8_t { Absent, Loading, Present };
  struct Block {
    std::list<Pager::Unpinned>::iterator place;
    std::uint32_t pins = 0;
    State state = State::Absent;
  };

  void pin(std::uint32_t block) const;
  void unpin(std::uint32_t block) const;
  void load(std::uint32_t block) const;
  void drop(std::uint32_t block) const;

  std::shared_ptr<Pager> pager_;
  Section section_;
  std::string constant_;
  std::size_t blockBytes_, mappedBytes_;
  char* memory_;
  mutable std::vector<Block> blocks_;
};

/// Holds slots of paged arrays in memory until its end. Each thread needs its own.
class Pins {
 public:
  Pins() = default;
  Pins(const Pins&) = delete;
  Pins& operator=(const Pins&) = delete;
  ~Pins() {
    for (const auto& [array, block] : held_) array->unpin(block);
  }

  /// Reads what is missing. Does nothing for null, which stands for an array in ordinary memory.
  /// Throws `StoreError`.
  void add(const PagedArray* array, std::size_t firstSlot, std::size_t count);

 private:
  std::vector<std::pair<const PagedArray*, std::uint32_t>> held_;
};

}  // namespace myriad
