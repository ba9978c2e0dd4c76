#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

namespace myriad {

/// Bad or unreadable input. The message names the file, the place and the cause.
struct ReadError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The input ended inside a frame.
struct CutOff : ReadError {
  using ReadError::ReadError;
};

/// The bytes of one file, after decompression and after conversion to UTF-8 with line feeds.
class Input {
 public:
  explicit Input(std::string name) : name_(std::move(name)) {}
  virtual ~Input() = default;

  /// Copies up to `bytes` from `offset`; fewer only where the input ends.
  virtual std::size_t read(std::uint64_t offset, char* target, std::size_t bytes) = 0;
  /// The length of the file as stored.
  virtual std::uint64_t size() const = 0;
  /// A decoded input serves one thread at a time, and is fast only when read forwards.
  virtual bool isDecoded() const { return false; }
  /// Whether a compressed stream was found to stop before its end mark.
  virtual bool isCutShort() const { return false; }
  /// The share of the file that lies before `offset`, which was read last.
  virtual double progressAt(std::uint64_t offset) const { return size() ? 1.0 * offset / size() : 1; }
  /// Gives back descriptors and buffers until the next read.
  virtual void rest() {}

  const std::string& name() const { return name_; }
  void readExactly(std::uint64_t offset, char* target, std::size_t bytes);
  std::string head(std::size_t bytes);
  /// Where the run of zero bytes starts that reaches up to `end`; `end` if there is none.
  std::uint64_t startOfZeros(std::uint64_t end);

  /// "FILE, line N" for the line that holds `offset`. Counts the lines before it, so it is for messages only.
  std::string lineAt(std::uint64_t offset);
  std::string byteAt(std::uint64_t offset) const;
  [[noreturn]] void failAtLine(std::uint64_t offset, const std::string& cause);
  [[noreturn]] void failAtByte(std::uint64_t offset, const std::string& cause) const;

 private:
  std::string name_;
  std::uint64_t countedBytes_ = 0, countedLines_ = 0;  // so that many messages cost one pass
};

using InputPtr = std::shared_ptr<Input>;

InputPtr fileInput(const std::string& path);
InputPtr memoryInput(std::string name, std::string bytes);

/// Undoes gzip, zstd, xz, bzip2, UTF-16, UTF-32 and bare carriage returns, each recognised by content.
InputPtr decoded(InputPtr input);

/// A short, printable excerpt of a file's text in quotes, for messages.
std::string excerpt(std::string_view text);

}  // namespace myriad
