#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <memory>
#include <type_traits>

#include "Core/Base/LargeBlocks.h"

namespace myriad {

/// Uninitialised, cache-line aligned memory, to be released with `freeLarge` or `giveBackBlock`. Throws
/// `std::bad_alloc`.
void* allocateLarge(std::size_t bytes);
void freeLarge(void* memory, std::size_t bytes);

/// A fixed-size array that, unlike `std::vector`, leaves its first touch to the threads that fill it.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(std::size_t size)
      : values_(static_cast<T*>(allocateLarge(size * sizeof(T))), Free{size * sizeof(T), true}),
        size_(size) {}

  /// Memory that someone else owns and keeps alive, and that must not be written to.
  static Buffer borrow(const void* values, std::size_t size) {
    Buffer result;
    result.values_ = {static_cast<T*>(const_cast<void*>(values)), Free{}};
    result.size_ = size;
    return result;
  }

  /// Takes `make(i)` for each index, on all threads. That must not throw.
  template <class Make>
  static Buffer generate(std::size_t size, const Make& make) {
    Buffer result(size);
    T* values = result.data();
#pragma omp parallel for if (size > 4096)
    for (std::size_t i = 0; i < size; ++i) values[i] = make(i);
    return result;
  }

  static Buffer filled(std::size_t size, const T& value) {
    return generate(size, [value](std::size_t) { return value; });
  }

  /// Makes room for `size` values; the contents are lost if it grows.
  void reserve(std::size_t size) {
    if (size > this->size()) *this = Buffer(size);
  }

  /// The same, but it keeps the first `used` values, and grows by at least half.
  void grow(std::size_t size, std::size_t used) {
    if (size <= this->size()) return;
    Buffer larger(std::max(size, this->size() + this->size() / 2));
    std::copy_n(data(), used, larger.data());
    *this = std::move(larger);
  }

  T* data() { return values_.get(); }
  const T* data() const { return values_.get(); }
  T* begin() { return data(); }
  T* end() { return data() + size(); }
  const T* begin() const { return data(); }
  const T* end() const { return data() + size(); }
  std::size_t size() const { return values_ ? size_ : 0; }
  bool empty() const { return size() == 0; }
  T& operator[](std::size_t i) { return data()[i]; }
  const T& operator[](std::size_t i) const { return data()[i]; }

 private:
  struct Free {
    void operator()(T* values) const {
      if (isOwned) freeLarge(values, bytes);
    }
    std::size_t bytes;
    bool isOwned;
  };
  std::unique_ptr<T, Free> values_;
  std::size_t size_ = 0;
};

}  // namespace myriad
