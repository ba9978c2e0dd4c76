#include <algorithm>
#include <cstring>
#include <vector>

#include "Core/Base/Buffer.h"
#include "Readers/IO/Codecs.h"
#include "Readers/IO/Input.h"

namespace myriad {
namespace {

constexpr std::size_t kStep = 1 << 16;
/// Parsers read a block ahead and then step back; so much of the output is kept for them.
constexpr std::size_t kHistory = 1 << 20;

/// A codec would take the zeros that a crash leaves for data. A whole stream ends in only a few.
constexpr std::uint64_t kMostZerosInEndMark = 16;

/// One pass through the decoded stream, which remembers the latest of its output.
class Pass {
 public:
  Pass(Input& source, const CodecFactory& factory) : source_(source), factory_(factory), codec_(factory()) {
    if (codec_->hasEndMark()) sourceEnd_ = source.startOfZeros(source.size()) + kMostZerosInEndMark;
  }

  std::uint64_t start() const { return start_; }
  std::uint64_t sourceOffset() const { return sourceOffset_; }
  bool isCutShort() const { return cutShort_; }

  std::size_t read(std::uint64_t offset, char* target, std::size_t bytes) {
    std::size_t done = 0;
    while (done < bytes) {
      const std::uint64_t at = offset + done - start_;
      if (at < held_) {
        const std::size_t some = std::min<std::size_t>(bytes - done, held_ - at);
        std::memcpy(target + done, window_.data() + at, some);
        done += some;
      } else if (!decodeMore()) {
        break;
      }
    }
    return done;
  }

 private:
  bool decodeMore() {
    if (held_ + kStep > window_.size()) {
      std::memmove(window_.data(), window_.data() + held_ - kHistory, kHistory);
      start_ += held_ - kHistory;
      held_ = kHistory;
    }
    buffers_.out = window_.data() + held_;
    buffers_.outBytes = kStep;
    while (buffers_.outBytes == kStep && !ended_) step();
    held_ += kStep - buffers_.outBytes;
    return buffers_.outBytes < kStep;
  }

  void step() {
    if (buffers_.inBytes == 0) {
      buffers_.in = pending_.data();
      buffers_.inBytes = source_.read(sourceOffset_, pending_.data(),
                                      std::min<std::uint64_t>(pending_.size(), sourceEnd_ - sourceOffset_));
      sourceOffset_ += buffers_.inBytes;
    }
    const bool drained = buffers_.inBytes == 0;
    if (!codec_) {
      // Between the streams of a multi-stream file, where zeros may pad.
      while (buffers_.inBytes > 0 && *buffers_.in == 0) buffers_.advance(1, 0);
      if (buffers_.inBytes > 0) codec_ = factory_();
      ended_ = drained;
      return;
    }
    const Codec::Status status = codec_->convert(buffers_);
    const std::uint64_t reached = sourceOffset_ - buffers_.inBytes;
    if (status == Codec::Status::WindowTooLarge) {
      source_.failAtByte(reached,
                         "the compressed data needs a window of more than 2 GiB, or more than is free");
    } else if (status == Codec::Status::Corrupt && sourceEnd_ < source_.size() &&
               reached + kMostZerosInEndMark > sourceEnd_) {
      ended_ = cutShort_ = true;
    } else if (status == Codec::Status::Corrupt) {
      source_.failAtByte(reached, "the compressed data is damaged");
    } else if (status == Codec::Status::Finished) {
      codec_.reset();
    } else if (drained && buffers_.outBytes == kStep) {
      ended_ = true;
      cutShort_ = codec_->hasEndMark();
    }
  }

  Input& source_;
  const CodecFactory& factory_;
  std::unique_ptr<Codec> codec_;
  Buffer<char> pending_{kStep}, window_{3 * kHistory};
  Codec::Buffers buffers_{};
  std::uint64_t sourceOffset_ = 0, sourceEnd_ = UINT64_MAX, start_ = 0;
  std::size_t held_ = 0;
  bool ended_ = false, cutShort_ = false;
};

class DecodedInput final : public Input {
 public:
  DecodedInput(InputPtr source, CodecFactory factory)
      : Input(source->name()), source_(std::move(source)), factory_(std::move(factory)) {}

  std::size_t read(std::uint64_t offset, char* target, std::size_t bytes) override {
    Pass& pass = passBefore(offset);
    try {
      const std::size_t got = pass.read(offset, target, bytes);
      sourceOffset_ = pass.sourceOffset();
      cutShort_ |= pass.isCutShort();
      return got;
    } catch (...) {
      passes_.clear();  // a codec that has failed must not be used again
      throw;
    }
  }

  std::uint64_t size() const override { return source_->size(); }
  bool isDecoded() const override { return true; }
  bool isCutShort() const override { return cutShort_ || source_->isCutShort(); }
  double progressAt(std::uint64_t) const override { return source_->progressAt(sourceOffset_); }

  void rest() override {
    passes_.clear();
    source_->rest();
  }

 private:
  /// Several passes keep playback linear even if each frame is read more than once.
  Pass& passBefore(std::uint64_t offset) {
    constexpr std::size_t kMostPasses = 4;
    std::sort(passes_.begin(), passes_.end(), [](auto& a, auto& b) { return a->start() > b->start(); });
    for (const auto& pass : passes_) {
      if (pass->start() <= offset) return *pass;
    }
    if (passes_.size() == kMostPasses) passes_.erase(passes_.begin());
    return *passes_.emplace_back(std::make_unique<Pass>(*source_, factory_));
  }

  InputPtr source_;
  CodecFactory factory_;
  std::vector<std::unique_ptr<Pass>> passes_;
  std::uint64_t sourceOffset_ = 0;
  bool cutShort_ = false;
};

}  // namespace

InputPtr decoded(InputPtr input) {
  constexpr std::size_t kHead = 4096;
  for (const auto codecFor : {decompressorFor, unicodeDecoderFor, lineEndDecoderFor}) {
    if (CodecFactory factory = codecFor(input->head(kHead))) {
      input = std::make_shared<DecodedInput>(std::move(input), std::move(factory));
    }
  }
  return input;
}

}  // namespace myriad
