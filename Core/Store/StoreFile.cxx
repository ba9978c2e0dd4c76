#include "Core/Store/StoreFile.h"

#include <fcntl.h>
#include <unistd.h>
#include <zlib.h>

#include <cstring>

namespace myriad {

std::uint32_t checksumOf(const void* bytes, std::size_t count, std::uint32_t previous) {
  return count == 0 ? previous
                    : static_cast<std::uint32_t>(crc32_z(previous, static_cast<const Bytef*>(bytes), count));
}

StoreFile::StoreFile(std::string path)
    : path_(std::move(path)), descriptor_(open(path_.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) throw StoreError(path_ + ": " + std::strerror(errno));
  size_ = std::max<off_t>(0, lseek(descriptor_, 0, SEEK_END));
}

StoreFile::~StoreFile() { close(descriptor_); }

void StoreFile::fail(std::uint64_t offset, const std::string& cause) const {
  throw StoreError(path_ + ", byte " + std::to_string(offset) + ": " + cause);
}

void StoreFile::read(std::uint64_t offset, void* target, std::size_t bytes) const {
  for (std::size_t done = 0; done < bytes;) {
    const ssize_t got = pread(descriptor_, static_cast<char*>(target) + done, bytes - done,
                              static_cast<off_t>(offset + done));
    if (got < 0 && errno == EINTR) continue;
    if (got <= 0) fail(offset + done, got < 0 ? std::strerror(errno) : "the store is cut off");
    done += got;
  }
}

void StoreFile::check(const Section& section) const {
  if (section.offset > size_ || section.bytes > size_ - section.offset)
    fail(section.offset, "a section lies beyond the end of the store");
  if (section.blockBytes == 0 || section.checksums.size() != section.blockCount())
    fail(section.offset, "a section lacks checksums");
}

void StoreFile::readBlock(const Section& section, std::uint64_t block, void* target) const {
  const std::uint64_t offset = section.offset + block * section.blockBytes;
  read(offset, target, section.bytesIn(block));
  if (checksumOf(target, section.bytesIn(block)) != section.checksums[block]) {
    fail(offset, "the block here fails its checksum; the store is damaged");
  }
}

}  // namespace myriad
