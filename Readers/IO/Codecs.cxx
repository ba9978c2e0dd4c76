#include "Readers/IO/Codecs.h"

#define ZLIB_CONST
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <cstdint>
#include <new>

#include "Core/Base/Text.h"

namespace myriad {
namespace {

using namespace std::string_view_literals;

/// zlib, bzip2 and liblzma name the fields of their streams alike.
template <class Stream, class Step>
auto stepStream(Stream& stream, Codec::Buffers& buffers, Step step) {
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(buffers.in));
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(buffers.out);
  stream.avail_in = buffers.inBytes;
  stream.avail_out = buffers.outBytes;
  const auto code = step();
  buffers.advance(buffers.inBytes - stream.avail_in, buffers.outBytes - stream.avail_out);
  return code;
}

Codec::Status statusOf(bool finished, bool sound) {
  return finished ? Codec::Status::Finished : sound ? Codec::Status::Running : Codec::Status::Corrupt;
}

class Gzip final : public Codec {
 public:
  Gzip() {
    constexpr int kGzipHeader = 16;
    if (inflateInit2(&stream_, MAX_WBITS + kGzipHeader) != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override { inflateEnd(&stream_); }

  Status convert(Buffers& buffers) override {
    const int code = stepStream(stream_, buffers, [&] { return inflate(&stream_, Z_NO_FLUSH); });
    return statusOf(code == Z_STREAM_END, code == Z_OK || code == Z_BUF_ERROR);
  }

 private:
  z_stream stream_{};
};

class Bzip2 final : public Codec {
 public:
  Bzip2() {
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2() override { BZ2_bzDecompressEnd(&stream_); }

  Status convert(Buffers& buffers) override {
    const int code = stepStream(stream_, buffers, [&] { return BZ2_bzDecompress(&stream_); });
    return statusOf(code == BZ_STREAM_END, code == BZ_OK);
  }

 private:
  bz_stream stream_{};
};

class Xz final : public Codec {
 public:
  Xz() {
    constexpr std::uint64_t kMemoryLimit = std::uint64_t{1} << 31;  // xz's largest dictionary has 1.5 GiB
    if (lzma_stream_decoder(&stream_, kMemoryLimit, 0) != LZMA_OK) throw std::bad_alloc();
  }
  ~Xz() override { lzma_end(&stream_); }

  Status convert(Buffers& buffers) override {
    const lzma_ret code = stepStream(stream_, buffers, [&] { return lzma_code(&stream_, LZMA_RUN); });
    if (code == LZMA_MEMLIMIT_ERROR || code == LZMA_MEM_ERROR) return Status::WindowTooLarge;
    return statusOf(code == LZMA_STREAM_END, code == LZMA_OK || code == LZMA_BUF_ERROR);
  }

 private:
  lzma_stream stream_{};
};

class Zstd final : public Codec {
 public:
  Zstd() : context_(ZSTD_createDCtx()) {
    constexpr int kLongModeWindowLog = 31;  // the most that zstd --long allows
    if (!context_) throw std::bad_alloc();
    ZSTD_DCtx_setParameter(context_, ZSTD_d_windowLogMax, kLongModeWindowLog);
  }
  ~Zstd() override { ZSTD_freeDCtx(context_); }

  Status convert(Buffers& buffers) override {
    ZSTD_inBuffer in{buffers.in, buffers.inBytes, 0};
    ZSTD_outBuffer out{buffers.out, buffers.outBytes, 0};
    const std::size_t code = ZSTD_decompressStream(context_, &out, &in);
    buffers.advance(in.pos, out.pos);
    const ZSTD_ErrorCode error = ZSTD_getErrorCode(code);
    if (error == ZSTD_error_frameParameter_windowTooLarge || error == ZSTD_error_memory_allocation)
      return Status::WindowTooLarge;
    return statusOf(code == 0, !ZSTD_isError(code));
  }

 private:
  ZSTD_DCtx* context_;
};

/// UTF-16 or UTF-32 to UTF-8. Characters beyond the basic plane, which only comments hold, become '?'.
class WideText final : public Codec {
 public:
  WideText(int unitBytes, bool bigEndian) : unitBytes_(unitBytes), bigEndian_(bigEndian) {}

  Status convert(Buffers& buffers) override {
    while (buffers.inBytes > 0 && buffers.outBytes >= 3) {
      const std::uint32_t byte = static_cast<unsigned char>(*buffers.in);
      unit_ = bigEndian_ ? unit_ << 8 | byte : unit_ | byte << 8 * held_;
      const bool whole = ++held_ == unitBytes_;
      buffers.advance(1, whole ? encode(unit_, buffers.out) : 0);
      if (whole) unit_ = held_ = 0;
    }
    return Status::Running;
  }
  bool hasEndMark() const override { return false; }

 private:
  static int encode(std::uint32_t point, char* out) {
    if (point > 0xffff || (point >= 0xd800 && point < 0xe000)) point = '?';
    const int bytes = point < 0x80 ? 1 : point < 0x800 ? 2 : 3;
    for (int i = bytes - 1; i > 0; --i, point >>= 6) out[i] = static_cast<char>(0x80 | (point & 0x3f));
    out[0] = static_cast<char>(point | (bytes == 1 ? 0 : bytes == 2 ? 0xc0 : 0xe0));
    return bytes;
  }

  int unitBytes_;
  bool bigEndian_;
  std::uint32_t unit_ = 0;
  int held_ = 0;
};

class CarriageReturns final : public Codec {
 public:
  Status convert(Buffers& buffers) override {
    const std::size_t bytes = std::min(buffers.inBytes, buffers.outBytes);
    std::replace_copy(buffers.in, buffers.in + bytes, buffers.out, '\r', '\n');
    buffers.advance(bytes, bytes);
    return Status::Running;
  }
  bool hasEndMark() const override { return false; }
};

template <class Kind, class... Arguments>
CodecFactory factory(Arguments... arguments) {
  return [=] { return std::make_unique<Kind>(arguments...); };
}

/// UTF-16 without a byte-order mark: plain characters with a zero byte beside each.
bool alternatesWithZeros(std::string_view head, std::size_t zeroParity) {
  constexpr std::size_t kEvidence = 16;
  if (head.size() < kEvidence) return false;
  for (std::size_t i = 0; i < kEvidence; ++i) {
    if ((head[i] == 0) != (i % 2 == zeroParity)) return false;
  }
  return true;
}

}  // namespace

CodecFactory decompressorFor(std::string_view head) {
  if (startsWith(head, "\x1f\x8b\x08")) return factory<Gzip>();
  // The second is a skippable frame, with which pzstd starts.
  if (startsWith(head, "\x28\xb5\x2f\xfd") || startsWith(head, "\x50\x2a\x4d\x18")) return factory<Zstd>();
  if (startsWith(head, "\3757zXZ\0"sv)) return factory<Xz>();
  if (startsWith(head, "BZh") && head.size() >= 10 && head.substr(4, 6) == "1AY&SY") return factory<Bzip2>();
  return {};
}

CodecFactory unicodeDecoderFor(std::string_view head) {
  // The first character tells UTF-32 from a binary file that happens to start like its mark.
  if (startsWith(head, "\xff\xfe\0\0"sv)) {
    return head.size() > 4 && head[4] != 0 ? factory<WideText>(4, false) : CodecFactory();
  }
  if (startsWith(head, "\0\0\xfe\xff"sv)) return factory<WideText>(4, true);
  if (startsWith(head, "\xff\xfe") || alternatesWithZeros(head, 1)) return factory<WideText>(2, false);
  if (startsWith(head, "\xfe\xff") || alternatesWithZeros(head, 0)) return factory<WideText>(2, true);
  return {};
}

CodecFactory lineEndDecoderFor(std::string_view head) {
  const bool bare = head.find_first_of("\n\0"sv) == head.npos && head.find('\r') < head.size() - 1;
  return bare ? factory<CarriageReturns>() : CodecFactory();
}

}  // namespace myriad
