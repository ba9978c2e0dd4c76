#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string_view>

namespace myriad {

/// Turns one stream of bytes into another, a piece at a time.
class Codec {
 public:
  enum class Status { Running, Finished, Corrupt, WindowTooLarge };

  /// Both sides advance as they are used.
  struct Buffers {
    const char* in;
    std::size_t inBytes;
    char* out;
    std::size_t outBytes;

    void advance(std::size_t taken, std::size_t given) {
      in += taken, inBytes -= taken, out += given, outBytes -= given;
    }
  };

  virtual ~Codec() = default;
  virtual Status convert(Buffers& buffers) = 0;
  /// Whether a whole stream ends in a mark, so that one without it has been cut off.
  virtual bool hasEndMark() const { return true; }
};

using CodecFactory = std::function<std::unique_ptr<Codec>()>;

/// Each looks at the first bytes of a stream, and is empty if the stream needs no such conversion.
CodecFactory decompressorFor(std::string_view head);
CodecFactory unicodeDecoderFor(std::string_view head);
CodecFactory lineEndDecoderFor(std::string_view head);

}  // namespace myriad
