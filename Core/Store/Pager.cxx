#include "Core/Store/Pager.h"

#include <sys/mman.h>
#include <unistd.h>

#include <cstring>

#include "Core/Store/StoreLayout.h"

namespace myriad {

void Pager::setBudget(std::size_t bytes) {
  const std::lock_guard<std::mutex> lock(mutex_);
  budget_ = bytes;
  shrink();
}

std::size_t Pager::budget() const {
  const std::lock_guard<std::mutex> lock(mutex_);
  return budget_;
}

std::uint64_t Pager::bytesRead() const {
  const std::lock_guard<std::mutex> lock(mutex_);
  return bytesRead_;
}

void Pager::shrink() {
  for (; resident_ > budget_ && !unpinned_.empty(); unpinned_.pop_front())
    unpinned_.front().array->drop(unpinned_.front().block);
}

PagedArray::PagedArray(std::shared_ptr<Pager> pager, Section section, std::size_t slots,
                       std::size_t slotBytes, std::string constant)
    : pager_(std::move(pager)),
      section_(std::move(section)),
      constant_(std::move(constant)),
      blockBytes_(kSlotsPerBlock * slotBytes),
      blocks_((slots + kSlotsPerBlock - 1) / kSlotsPerBlock) {
  const StoreFile& file = pager_->file();
  if (constant_.empty()) file.check(section_);
  if (constant_.empty() ? section_.bytes != slots * slotBytes || section_.blockBytes != blockBytes_
                        : constant_.size() != slotBytes) {
    file.fail(section_.offset, "an array does not have the frame's length");
  }
  // Only addresses: untouched pages cost nothing and read as zeros, as does the block of padding.
  mappedBytes_ = (blocks_.size() + 1) * blockBytes_;
  void* memory =
      mmap(nullptr, mappedBytes_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  memory_ = static_cast<char*>(memory);
#ifdef MADV_NOHUGEPAGE
  // A huge page would hold a hundred blocks for the sake of one.
  madvise(memory_, mappedBytes_, MADV_NOHUGEPAGE);
#endif
}

PagedArray::~PagedArray() {
  const std::lock_guard<std::mutex> lock(pager_->mutex_);
  for (const Block& block : blocks_) {
    if (block.state != State::Present) continue;
    pager_->unpinned_.erase(block.place);
    pager_->resident_ -= blockBytes_;
  }
  munmap(memory_, mappedBytes_);
}

void PagedArray::load(std::uint32_t block) const {
  char* target = memory_ + block * blockBytes_;
#ifdef MADV_POPULATE_WRITE
  madvise(target, blockBytes_, MADV_POPULATE_WRITE);  // one call for a fault on each page; it may fail
#endif
  if (constant_.empty()) return pager_->file().readBlock(section_, block, target);
  for (std::size_t at = 0; at < blockBytes_; at += constant_.size())
    std::memcpy(target + at, constant_.data(), constant_.size());
}

void PagedArray::drop(std::uint32_t block) const {
  // Where pages are larger than 4 KiB, those that a block shares with its neighbours must stay.
  static const std::size_t kPage = sysconf(_SC_PAGESIZE);
  const std::size_t from = (block * blockBytes_ + kPage - 1) / kPage * kPage,
                    to = (block + 1) * blockBytes_ / kPage * kPage;
  if (to > from) madvise(memory_ + from, to - from, MADV_DONTNEED);
  blocks_[block].state = State::Absent;
  pager_->resident_ -= blockBytes_;
}

void PagedArray::pin(std::uint32_t index) const {
  std::unique_lock<std::mutex> lock(pager_->mutex_);
  Block& block = blocks_[index];
  pager_->loaded_.wait(lock, [&] { return block.state != State::Loading; });
  if (block.state == State::Present) {
    if (block.pins++ == 0) pager_->unpinned_.erase(block.place);
    return;
  }
  block.state = State::Loading;
  pager_->resident_ += blockBytes_;
  pager_->shrink();
  lock.unlock();
  std::exception_ptr failure;
  try {
    load(index);
  } catch (...) {
    failure = std::current_exception();
  }
  lock.lock();
  pager_->loaded_.notify_all();
  if (failure) {
    drop(index);
    std::rethrow_exception(failure);
  }
  block.state = State::Present;
  block.pins = 1;
  pager_->bytesRead_ += constant_.empty() ? section_.bytesIn(index) : 0;
}

void PagedArray::unpin(std::uint32_t index) const {
  const std::lock_guard<std::mutex> lock(pager_->mutex_);
  if (--blocks_[index].pins > 0) return;
  blocks_[index].place = pager_->unpinned_.insert(pager_->unpinned_.end(), {this, index});
  pager_->shrink();
}

void Pins::add(const PagedArray* array, std::size_t firstSlot, std::size_t count) {
  constexpr std::size_t kRecent = 6;  // neighbouring bricks mostly share their blocks
  if (!array || count == 0) return;
  for (std::size_t block = firstSlot / kSlotsPerBlock; block <= (firstSlot + count - 1) / kSlotsPerBlock;
       ++block) {
    const std::pair entry{array, static_cast<std::uint32_t>(block)};
    if (std::find(held_.end() - std::min(kRecent, held_.size()), held_.end(), entry) != held_.end()) continue;
    if (held_.size() == held_.capacity()) held_.reserve(2 * held_.size() + 8);  // no pin may be lost
    array->pin(entry.second);
    held_.push_back(entry);
  }
}

}  // namespace myriad
