#include "Readers/IO/BinaryReader.h"

namespace myriad {
namespace {

template <class T, ByteOrder kOrder>
void unpackAs(const PackedValues& source, std::size_t records, int components, double* target,
              std::size_t stride, double scale) {
  const char* bytes = source.bytes;
  const std::size_t recordBytes = source.recordBytes;
  if (stride == static_cast<std::size_t>(components) && recordBytes == components * sizeof(T)) {
    for (std::size_t i = 0; i < records * stride; ++i)
      target[i] = scale * loadValue<T>(bytes + i * sizeof(T), kOrder);
    return;
  }
  if (components == 3) {
    for (std::size_t i = 0; i < records; ++i, bytes += recordBytes, target += stride) {
      const Vector3<T> triple{loadValue<T>(bytes, kOrder), loadValue<T>(bytes + sizeof(T), kOrder),
                              loadValue<T>(bytes + 2 * sizeof(T), kOrder)};
      target[0] = scale * triple.x, target[1] = scale * triple.y, target[2] = scale * triple.z;
    }
    return;
  }
  for (int k = 0; k < components; ++k, bytes += sizeof(T)) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < records; ++i)
      target[i * stride + k] = scale * loadValue<T>(bytes + i * recordBytes, kOrder);
  }
}

}  // namespace

void PackedValues::unpack(std::size_t records, int components, double* target, std::size_t stride,
                          double scale) const {
  ArrayView{nullptr, type}.visit([&](const auto* typed) {
    using T = std::decay_t<decltype(*typed)>;
    const auto function =
        order == ByteOrder::Big ? unpackAs<T, ByteOrder::Big> : unpackAs<T, ByteOrder::Little>;
    function(*this, records, components, target, stride, scale);
  });
}

void BinaryReader::skip(std::uint64_t count, std::uint64_t each, const char* what) {
  const std::uint64_t left = atEnd() ? 0 : input_.size() - offset_;
  if (each > 0 && count > left / each) {
    throw CutOff(input_.byteAt(offset_) + ": " + std::to_string(count) + " " + what +
                 " should follow, but the file has only " + std::to_string(left) + " more bytes");
  }
  last_ = offset_;
  offset_ += count * each;
}

const char* BinaryReader::take(std::size_t bytes) {
  skip(bytes);
  if (held_ == 0 || offset_ > bufferOffset_ + held_) {
    bufferOffset_ = last_;
    held_ = std::min<std::uint64_t>(sizeof(buffer_), input_.size() - last_);
    input_.readExactly(last_, buffer_, held_);
  }
  return buffer_ + (last_ - bufferOffset_);
}

std::string BinaryReader::text(std::uint64_t bytes) {
  constexpr std::uint64_t kLongest = 1 << 24;
  skip(bytes);
  if (bytes > kLongest) fail("a text in the header is longer than 16 MiB");
  std::string result(bytes, '\0');
  input_.readExactly(last_, result.data(), bytes);
  return result;
}

}  // namespace myriad
