// GROMACS's compressed trajectory. Coordinates are whole numbers in one stream of bits: an atom in full, then
// a run of atoms as small steps. Each step depends on all before it, so a frame is decoded by one thread.
#include "Core/Base/Decimals.h"
#include "Readers/Formats/BinaryFrames.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/RowLayout.h"
#include "Readers/IO/BinaryReader.h"

namespace myriad {
namespace {

constexpr std::int32_t kXtcMagic = 1995, kLargeMagic = 2023;
constexpr std::uint64_t kMostUncompressed = 9;

/// Three numbers below entry i fit in i + kFirstStepBits bits. The uneven entries are part of the format.
constexpr int kFirstStepBits = 9;
constexpr std::uint32_t kStepRanges[] = {
    8,       10,      12,      16,      20,      25,      32,       40,       50,      64,      80,
    101,     128,     161,     203,     256,     322,     406,      512,      645,     812,     1024,
    1290,    1625,    2048,    2580,    3250,    4096,    5060,     6501,     8192,    10321,   13003,
    16384,   20642,   26007,   32768,   41285,   52015,   65536,    82570,    104031,  131072,  165140,
    208063,  262144,  330280,  416127,  524287,  660561,  832255,   1048576,  1321122, 1664510, 2097152,
    2642245, 3329021, 4194304, 5284491, 6658042, 8388607, 10568983, 13316085, 16777216};

using Triple = Vector3<std::int64_t>;
__extension__ using Wide = unsigned __int128;

struct XtcFrame {
  FrameStamp stamp;
  std::uint64_t count = 0, offset = 0, bytes = 0;
  std::optional<Cell> cell;
  double precision = 0;
  Triple lowest, highest;
  std::int64_t stepBits = 0;
};

XtcFrame parseXtcFrame(BinaryReader& reader) {
  const auto magic = reader.get<std::int32_t>();
  if (magic != kXtcMagic && magic != kLargeMagic)
    reader.fail("expected the magic number 1995 or 2023 that starts an XTC frame");
  XtcFrame frame;
  frame.count = reader.get<std::uint32_t>();
  frame.stamp.step = reader.get<std::int32_t>();
  frame.stamp.time = reader.get<float>();
  double box[9];
  for (double& value : box) value = reader.get<float>();
  frame.cell = Cell::fromRows(box, kAngstromsPerNanometre);
  if (reader.get<std::uint32_t>() != frame.count) reader.fail("the frame's two counts of atoms differ");
  frame.bytes = 12 * frame.count;
  if (frame.count > kMostUncompressed) {
    frame.precision = reader.get<float>();
    if (!(frame.precision > 0)) reader.fail("the precision is not positive");
    for (int i = 0; i < 6; ++i) (i < 3 ? frame.lowest : frame.highest)[i % 3] = reader.get<std::int32_t>();
    if (lower(frame.lowest, frame.highest) != frame.lowest)
      reader.fail("the bounds of the coordinates are reversed");
    frame.stepBits = reader.get<std::int32_t>();
    frame.bytes = magic == kLargeMagic ? reader.get<std::uint64_t>() : reader.get<std::uint32_t>();
    if (frame.count / 4 > frame.bytes)
      reader.fail(std::to_string(frame.bytes) + " bytes cannot hold " + std::to_string(frame.count) +
                  " atoms");
  }
  frame.offset = reader.offset();
  reader.skip(frame.bytes);
  reader.skip(-frame.bytes % 4);
  return frame;
}

int bitLength(Wide value) {
  int bits = 0;
  for (; value; value >>= 1) ++bits;
  return bits;
}

/// Bits, the highest first, through a window on the file.
class BitReader {
 public:
  BitReader(Input& input, std::uint64_t offset, std::uint64_t bytes)
      : input_(input), offset_(offset), left_(bytes) {}

  /// Makes sure of an atom and its run, or of zeros after the end.
  void prepare() {
    if (bit_ > 8 * held_) fail("the compressed coordinates end too soon");
    if (left_ == 0 || bit_ / 8 + kLongestRun <= held_) return;
    offset_ += bit_ / 8;
    left_ += held_ - bit_ / 8;
    bit_ %= 8;
    held_ = std::min<std::uint64_t>(left_, kWindow);
    left_ -= held_;
    input_.readExactly(offset_, window_.data(), held_);
    std::fill_n(window_.data() + held_, kLongestRun, 0);
  }

  /// From 1 to 57 bits.
  std::uint64_t get(int bits) {
    const std::uint64_t word = loadValue<std::uint64_t>(window_.data() + bit_ / 8, ByteOrder::Big)
                               << bit_ % 8;
    bit_ += bits;
    return word >> (64 - bits);
  }

  /// Three digits of mixed radix in one number, whose bytes come lowest first.
  Triple getTriple(int bits, Triple ranges) {
    if (bits > 52) return getWideTriple(bits, ranges);
    const int lastBits = (bits - 1) % 8 + 1, wholeBits = bits - lastBits;
    const std::uint64_t raw = get(bits), last = raw & ((1U << lastBits) - 1);
    const auto number =
        static_cast<std::int64_t>(__builtin_bswap64((raw ^ last) << (64 - bits)) | last << wholeBits);
    // Exact below 2^52, and much quicker than dividing whole numbers.
    const auto quotient = [&](std::int64_t by) {
      return static_cast<std::int64_t>(static_cast<double>(number) / static_cast<double>(by));
    };
    const std::int64_t xy = quotient(ranges.z), x = quotient(ranges.z * ranges.y);
    return {x, xy - x * ranges.y, number - xy * ranges.z};
  }

  [[noreturn]] void fail(const char* cause) const { input_.failAtByte(offset_ + bit_ / 8, cause); }

 private:
  Triple getWideTriple(int bits, Triple ranges) {
    Wide number = 0;
    for (int shift = 0; shift < bits; shift += 8) number |= Wide{get(std::min(8, bits - shift))} << shift;
    const Wide xy = number / ranges.z;
    return {static_cast<std::uint32_t>(xy / ranges.y), static_cast<std::int64_t>(xy % ranges.y),
            static_cast<std::int64_t>(number % ranges.z)};
  }

  static constexpr std::size_t kWindow = 1 << 16, kLongestRun = 128;
  Input& input_;
  std::uint64_t offset_, left_;
  Buffer<char> window_{kWindow + kLongestRun};
  std::size_t held_ = 0, bit_ = 0;
};

class Decoder {
 public:
  static constexpr std::size_t kMostInGroup = 11;

  Decoder(Input& input, const XtcFrame& frame)
      : bits_(input, frame.offset, frame.bytes),
        lowest_(frame.lowest),
        ranges_(frame.highest - frame.lowest + 1),
        scale_(kAngstromsPerNanometre / frame.precision),
        stepBits_(frame.stepBits),
        left_(frame.count) {
    if (largest(ranges_) <= 0xffffff) jointBits_ = bitLength(Wide{1} * ranges_.x * ranges_.y * ranges_.z);
    for (int axis = 0; axis < 3; ++axis) axisBits_[axis] = std::min(bitLength(ranges_[axis]), 32);
  }

  /// Decodes an atom and its run, and returns how many atoms that makes.
  std::size_t decodeGroup(double* positions) {
    bits_.prepare();
    const Triple first = lowest_ + (jointBits_ ? bits_.getTriple(jointBits_, ranges_) : separateAxes());
    int change = 0;
    if (bits_.get(1)) {
      const auto code = static_cast<int>(bits_.get(5));
      run_ = code / 3;
      change = code % 3 - 1;
    }
    if (run_ + 1 > left_) bits_.fail("the compressed coordinates hold more atoms than the frame");
    left_ -= run_ + 1;
    // The first two are swapped, which makes the steps in water shorter.
    store(first, positions + (run_ > 0 ? 3 : 0));
    if (run_ > 0) {
      const auto level = static_cast<std::size_t>(stepBits_ - kFirstStepBits);
      if (level >= std::size(kStepRanges))
        bits_.fail("the compressed coordinates have an impossible step size");
      const std::int64_t range = kStepRanges[level];
      Triple atom = first;
      for (std::size_t i = 0; i < run_; ++i) {
        atom = atom + bits_.getTriple(static_cast<int>(stepBits_), {range, range, range}) - range / 2;
        store(atom, positions + (i > 0 ? 3 * (i + 1) : 0));
      }
    }
    stepBits_ += change;
    if (left_ == 0) bits_.prepare();
    return run_ + 1;
  }

 private:
  Triple separateAxes() {
    Triple atom;
    for (int axis = 0; axis < 3; ++axis) atom[axis] = static_cast<std::int64_t>(bits_.get(axisBits_[axis]));
    return atom;
  }

  void store(Triple atom, double* position) const {
    const Vec3d scaled = atom.as<double>() * scale_;
    position[0] = scaled.x, position[1] = scaled.y, position[2] = scaled.z;
  }

  BitReader bits_;
  Triple lowest_, ranges_;
  double scale_;
  int jointBits_ = 0, axisBits_[3] = {};
  std::int64_t stepBits_;
  std::uint64_t left_;
  std::size_t run_ = 0;
};

class Xtc final : public FileTrajectory {
 public:
  Xtc(const InputPtr& input, const ParserOptions& options) : FileTrajectory(input) {
    const BinaryFrames frames =
        findBinaryFrames(*input_, ByteOrder::Big, options.monitor, [&](BinaryReader& reader) {
          const XtcFrame frame = parseXtcFrame(reader);
          stamps_.push_back(frame.stamp);
          return frame.count > kMostUncompressed ? FrameEnd::NeverZeros : FrameEnd::MayBeZeros;
        });
    offsets_ = frames.offsets;
    stamps_.resize(offsets_.size());
    if (!frames.cut.empty()) dropCutFrame(frames.cut, options.monitor);
  }

  FrameHeader header(std::size_t index) override {
    const XtcFrame frame = frameAt(index);
    const auto farthest =
        static_cast<std::uint64_t>(largest(upper(absolute(frame.lowest), absolute(frame.highest))));
    return {frame.count,
            {{kPosition, farthest < kFloatDigitsLimit ? ValueType::Float32 : ValueType::Float64, 3}},
            frame.cell};
  }

  void read(std::size_t index, const Request& request, const ChunkSink& sink) override {
    constexpr std::size_t kChunkRows = 1 << 12;
    const XtcFrame frame = frameAt(index);
    const RowRange wanted = request.rows.within({0, frame.count});
    Decoder decoder(*input_, frame);
    Chunk chunk;
    for (std::uint64_t row = 0; wanted.size() > 0 && row < wanted.end;) {
      chunk.reset({row, row + kChunkRows + Decoder::kMostInGroup});
      double* positions = chunk.add(kPosition, 3).values;
      chunk.count = frame.count > kMostUncompressed ? 0 : readPlain(frame, positions);
      while (chunk.count < kChunkRows && row + chunk.count < wanted.end)
        chunk.count += decoder.decodeGroup(positions + 3 * chunk.count);
      row += chunk.count;
      chunk.crop(wanted);
      if (chunk.count > 0) sink(chunk);
      request.monitor.progress(std::min(1.0, static_cast<double>(row) / static_cast<double>(wanted.end)));
    }
  }

 private:
  XtcFrame frameAt(std::size_t index) {
    BinaryReader reader(*input_, offsets_[index], ByteOrder::Big);
    return parseXtcFrame(reader);
  }

  std::size_t readPlain(const XtcFrame& frame, double* positions) {
    BinaryReader reader(*input_, frame.offset, ByteOrder::Big);
    for (std::size_t i = 0; i < 3 * frame.count; ++i)
      positions[i] = kAngstromsPerNanometre * reader.get<float>();
    return frame.count;
  }

  std::vector<std::uint64_t> offsets_;
};

bool looksLikeXtc(std::string_view head) {
  if (head.size() < 56) return false;
  const auto magic = loadValue<std::int32_t>(head.data(), ByteOrder::Big);
  return (magic == kXtcMagic || magic == kLargeMagic) && head.substr(4, 4) == head.substr(52, 4);
}

}  // namespace

extern const Format kXtc{"XTC", "xtc", true, looksLikeXtc, openWith<Xtc>};

}  // namespace myriad
