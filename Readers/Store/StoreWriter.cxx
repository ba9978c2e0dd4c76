#include "Readers/Store/StoreWriter.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <random>

namespace myriad {
namespace {

std::string hiddenNameBeside(const std::filesystem::path& target) {
  return (target.parent_path() / (".myriad-" + std::to_string(std::random_device()()) + ".tmp")).string();
}

}  // namespace

PendingFile::PendingFile(std::string target) : target_(std::move(target)) {
#ifdef O_TMPFILE
  const std::filesystem::path folder = std::filesystem::absolute(target_).parent_path();
  if (access("/proc/self/fd", X_OK) == 0)
    descriptor_ = open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
#endif
  if (descriptor_ >= 0) return;
  temporary_ = hiddenNameBeside(target_);
  descriptor_ = open(temporary_.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666);
  if (descriptor_ < 0) fail();
}

PendingFile::~PendingFile() {
  keepNameless();
  close(descriptor_);
}

void PendingFile::fail() const { throw StoreError("cannot write " + target_ + ": " + std::strerror(errno)); }

void PendingFile::keepNameless() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
  temporary_.clear();
}

void PendingFile::write(std::uint64_t offset, const void* bytes, std::size_t count) {
  for (std::size_t done = 0; done < count;) {
    const ssize_t put = pwrite(descriptor_, static_cast<const char*>(bytes) + done, count - done,
                               static_cast<off_t>(offset + done));
    if (put < 0 && errno != EINTR) fail();
    done += std::max<ssize_t>(put, 0);
  }
}

void PendingFile::read(std::uint64_t offset, void* bytes, std::size_t count) const {
  for (std::size_t done = 0; done < count;) {
    const ssize_t got =
        pread(descriptor_, static_cast<char*>(bytes) + done, count - done, static_cast<off_t>(offset + done));
    if (got == 0 || (got < 0 && errno != EINTR)) fail();
    done += std::max<ssize_t>(got, 0);
  }
}

void PendingFile::publish(bool mayReplace) {
  if (fsync(descriptor_) != 0) fail();
  if (temporary_.empty()) {
    const std::string name = hiddenNameBeside(target_), self = "/proc/self/fd/" + std::to_string(descriptor_);
    if (linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0) fail();
    temporary_ = name;
  }
  // A link, unlike a rename, fails if the target has appeared meanwhile. Not all file systems have links.
  if (!mayReplace && link(temporary_.c_str(), target_.c_str()) == 0) return;
  if (!mayReplace && (errno == EEXIST || access(target_.c_str(), F_OK) == 0))
    throw StoreError(target_ + " exists; --force replaces it");
  if (rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

void SectionWriter::append(const void* bytes, std::size_t count) {
  if (count > section_->bytes - written_) throw StoreError("the input changed while it was being packed");
  file_->write(section_->offset + written_, bytes, count);
  for (const char* next = static_cast<const char*>(bytes); count > 0;) {
    const std::size_t part =
        std::min<std::size_t>(count, section_->blockBytes - written_ % section_->blockBytes);
    std::uint32_t& checksum = section_->checksums[written_ / section_->blockBytes];
    checksum = checksumOf(next, part, checksum);
    next += part, written_ += part, count -= part;
  }
}

SectionWriter StoreWriter::reserve(Section& section, std::uint64_t bytes, std::uint64_t blockBytes) {
  section = {end_, bytes, blockBytes, {}};
  section.checksums.resize(section.blockCount());
  end_ += bytes;
  return {file_, section};
}

Section StoreWriter::write(const void* bytes, std::size_t count) {
  constexpr std::uint64_t kBlockBytes = 1 << 20;
  Section section;
  reserve(section, count, kBlockBytes).append(bytes, count);
  return section;
}

void StoreWriter::finish(const std::vector<FrameEntry>& index, bool mayReplace) {
  const std::string bytes = encode(index);
  StoreHeader header{{}, kStoreVersion, checksumOf(bytes.data(), bytes.size()), end_, bytes.size()};
  kStoreMagic.copy(header.magic.data(), header.magic.size());
  file_.write(end_, bytes.data(), bytes.size());
  file_.write(0, &header, sizeof header);
  file_.publish(mayReplace);
}

}  // namespace myriad
