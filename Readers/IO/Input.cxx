#include "Readers/IO/Input.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <mutex>

namespace myriad {
namespace {

/// Reads with `pread`: unlike a mapping, it survives a file that a running simulation truncates.
class FileInput final : public Input {
 public:
  explicit FileInput(const std::string& path) : Input(path) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) throw ReadError(path + ": " + std::strerror(errno));
    if (!S_ISREG(status.st_mode)) throw ReadError(path + ": not a regular file");
    size_ = status.st_size;
  }
  ~FileInput() override { FileInput::rest(); }

  std::size_t read(std::uint64_t offset, char* target, std::size_t bytes) override {
    if (offset >= size_) return 0;
    bytes = std::min<std::uint64_t>(bytes, size_ - offset);
    const int file = descriptor();
    std::size_t done = 0;
    while (done < bytes) {
      const ssize_t got = pread(file, target + done, bytes - done, offset + done);
      if (got == 0) break;
      if (got < 0 && errno != EINTR) failAtByte(offset + done, std::strerror(errno));
      if (got > 0) done += got;
    }
    return done;
  }

  std::uint64_t size() const override { return size_; }

  void rest() override {
    if (descriptor_ >= 0) close(descriptor_);
    descriptor_ = -1;
  }

 private:
  int descriptor() {
    const std::lock_guard lock(mutex_);
    if (descriptor_ < 0) descriptor_ = open(name().c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor_ < 0) throw ReadError(name() + ": " + std::strerror(errno));
    return descriptor_;
  }

  std::uint64_t size_ = 0;  // as when opened, so that a growing file looks the same throughout
  std::mutex mutex_;
  int descriptor_ = -1;
};

class MemoryInput final : public Input {
 public:
  MemoryInput(std::string name, std::string bytes) : Input(std::move(name)), bytes_(std::move(bytes)) {}

  std::size_t read(std::uint64_t offset, char* target, std::size_t bytes) override {
    return offset < bytes_.size() ? bytes_.copy(target, bytes, offset) : 0;
  }
  std::uint64_t size() const override { return bytes_.size(); }

 private:
  std::string bytes_;
};

}  // namespace

void Input::readExactly(std::uint64_t offset, char* target, std::size_t bytes) {
  if (read(offset, target, bytes) != bytes) {
    failAtByte(offset, "the file ends too soon; if it has changed since it was opened, use Reload Files");
  }
}

std::string Input::head(std::size_t bytes) {
  std::string text(bytes, '\0');
  text.resize(read(0, text.data(), bytes));
  return text;
}

std::uint64_t Input::startOfZeros(std::uint64_t end) {
  for (std::uint64_t step = 1 << 8; end > 0; step = std::min<std::uint64_t>(2 * step, 1 << 18)) {
    std::string bytes(std::min(step, end), '\0');
    end -= bytes.size();
    read(end, bytes.data(), bytes.size());
    const std::size_t last = bytes.find_last_not_of('\0');
    if (last != bytes.npos) return end + last + 1;
  }
  return 0;
}

std::string Input::lineAt(std::uint64_t offset) {
  if (offset < countedBytes_) countedBytes_ = countedLines_ = 0;
  std::string buffer(std::min<std::uint64_t>(offset - countedBytes_, 1 << 18), '\0');
  while (countedBytes_ < offset) {
    const std::size_t wanted = std::min<std::uint64_t>(buffer.size(), offset - countedBytes_);
    const std::size_t got = read(countedBytes_, buffer.data(), wanted);
    countedLines_ += std::count(buffer.data(), buffer.data() + got, '\n');
    countedBytes_ += wanted;
  }
  return name() + ", line " + std::to_string(countedLines_ + 1);
}

std::string Input::byteAt(std::uint64_t offset) const { return name() + ", byte " + std::to_string(offset); }

void Input::failAtLine(std::uint64_t offset, const std::string& cause) {
  throw ReadError(lineAt(offset) + ": " + cause);
}

void Input::failAtByte(std::uint64_t offset, const std::string& cause) const {
  throw ReadError(byteAt(offset) + ": " + cause);
}

InputPtr fileInput(const std::string& path) { return std::make_shared<FileInput>(path); }

InputPtr memoryInput(std::string name, std::string bytes) {
  return std::make_shared<MemoryInput>(std::move(name), std::move(bytes));
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  constexpr char kHex[] = "0123456789abcdef";
  std::string result = "\"";
  for (const unsigned char c : text.substr(0, kLongest)) {
    if (c == '\t' || (c >= ' ' && c <= '~')) {
      result += static_cast<char>(c);
    } else {
      result += {'\\', 'x', kHex[c >> 4], kHex[c & 15]};
    }
  }
  return result + (text.size() > kLongest ? "...\"" : "\"");
}

}  // namespace myriad
