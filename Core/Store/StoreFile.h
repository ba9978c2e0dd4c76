#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

namespace myriad {

/// Names the file, the place and the cause.
struct StoreError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A run of bytes in a store, with a checksum for each block of it.
struct Section {
  std::uint64_t offset = 0, bytes = 0, blockBytes = 1;
  std::vector<std::uint32_t> checksums;

  std::uint64_t blockCount() const { return bytes / blockBytes + (bytes % blockBytes != 0); }
  std::uint64_t bytesIn(std::uint64_t block) const {
    return std::min(blockBytes, bytes - block * blockBytes);
  }
};

/// CRC-32, continued from `previous`.
std::uint32_t checksumOf(const void* bytes, std::size_t count, std::uint32_t previous = 0);

/// Reads a store with system calls, from any thread. A mapping would turn a file that shrinks into a bus
/// error.
class StoreFile {
 public:
  explicit StoreFile(std::string path);
  ~StoreFile();
  StoreFile(const StoreFile&) = delete;
  StoreFile& operator=(const StoreFile&) = delete;

  const std::string& path() const { return path_; }
  std::uint64_t size() const { return size_; }
  void read(std::uint64_t offset, void* target, std::size_t bytes) const;
  /// Throws unless the section lies in the file and has all of its checksums.
  void check(const Section& section) const;
  void readBlock(const Section& section, std::uint64_t block, void* target) const;

  template <class T>
  std::vector<T> readAll(const Section& section) const {
    check(section);
    if (section.bytes % sizeof(T) != 0) fail(section.offset, "a section has an impossible length");
    std::vector<T> values(section.bytes / sizeof(T));
    for (std::uint64_t block = 0; block < section.blockCount(); ++block) {
      readBlock(section, block, reinterpret_cast<char*>(values.data()) + block * section.blockBytes);
    }
    return values;
  }

  [[noreturn]] void fail(std::uint64_t offset, const std::string& cause) const;

 private:
  std::string path_;
  int descriptor_;
  std::uint64_t size_ = 0;
};

}  // namespace myriad
