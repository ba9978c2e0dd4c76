#pragma once

#include <algorithm>
#include <cstring>

#include "Core/Base/ArrayView.h"
#include "Readers/IO/Input.h"

namespace myriad {

enum class ByteOrder { Little, Big };

template <class T>
T loadValue(const char* bytes, ByteOrder order = ByteOrder::Little) {
  using Bits = std::conditional_t<sizeof(T) == 8, std::uint64_t, std::uint32_t>;
  Bits bits = 0;
  std::memcpy(&bits, bytes, sizeof(T));
  if (order == ByteOrder::Big) bits = __builtin_bswap64(bits) >> (64 - 8 * sizeof(T));
  T value;
  std::memcpy(&value, &bits, sizeof(T));
  return value;
}

/// Numbers in records of a binary file.
struct PackedValues {
  const char* bytes;
  ValueType type;
  ByteOrder order;
  std::size_t recordBytes;

  /// Converts the first `components` numbers of each record into tuples that are `stride` apart.
  void unpack(std::size_t records, int components, double* target, std::size_t stride,
              double scale = 1) const;
};

inline std::size_t bytesOf(ValueType type) { return ArrayView{nullptr, type}.valueBytes(); }

/// Reads the headers of a binary file forwards. Going past the end throws `CutOff`.
class BinaryReader {
 public:
  BinaryReader(Input& input, std::uint64_t offset, ByteOrder order = ByteOrder::Little)
      : input_(input), offset_(offset), order_(order) {}

  template <class T>
  T get() {
    return loadValue<T>(take(sizeof(T)), order_);
  }
  double real(ValueType type) { return type == ValueType::Float32 ? get<float>() : get<double>(); }
  std::string text(std::uint64_t bytes);
  /// Passes `count` things of `each` bytes, and names them if the file is too short for them.
  void skip(std::uint64_t count, std::uint64_t each = 1, const char* what = "bytes");

  std::uint64_t offset() const { return offset_; }
  bool atEnd() const { return offset_ >= input_.size(); }
  ByteOrder order() const { return order_; }
  /// Throws with the offset of what was read last.
  [[noreturn]] void fail(const std::string& cause) const { input_.failAtByte(last_, cause); }

 private:
  const char* take(std::size_t bytes);

  Input& input_;
  std::uint64_t offset_, last_ = offset_, bufferOffset_ = 0;
  ByteOrder order_;
  std::size_t held_ = 0;
  char buffer_[512];
};

}  // namespace myriad
