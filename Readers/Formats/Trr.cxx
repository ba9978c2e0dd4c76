// GROMACS's full-precision trajectory: big-endian frames, each with any of positions, velocities and forces.
#include "Readers/Formats/BinaryFrames.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/RowLayout.h"
#include "Readers/Formats/Tasks.h"
#include "Readers/IO/BinaryReader.h"

namespace myriad {
namespace {

constexpr std::int32_t kTrrMagic = 1993;

struct Quantity {
  const char* name;
  double scale;  // from nanometres to ångströms
};
constexpr Quantity kQuantities[3] = {{"position", kAngstromsPerNanometre},
                                     {"velocity", kAngstromsPerNanometre},
                                     {"force", 1 / kAngstromsPerNanometre}};

struct TrrFrame {
  FrameStamp stamp;
  std::uint64_t count = 0;
  ValueType type = ValueType::Float32;
  std::optional<Cell> cell;
  std::optional<std::uint64_t> offsets[3];
};

TrrFrame parseTrrFrame(BinaryReader& reader) {
  if (reader.get<std::int32_t>() != kTrrMagic)
    reader.fail("expected the magic number 1993 that starts a TRR frame");
  reader.skip(4);
  reader.skip((reader.get<std::uint32_t>() + std::uint64_t{3}) / 4, 4, "words of the version");
  enum { kInputRecord, kEnergies, kBox, kVirial, kPressure, kTopology, kSymbols, kPositions, kParts = 10 };
  std::uint64_t sizes[kParts];
  for (std::uint64_t& size : sizes) size = reader.get<std::uint32_t>();
  TrrFrame frame;
  frame.count = reader.get<std::uint32_t>();
  const std::uint64_t largest = *std::max_element(sizes + kPositions, sizes + kParts);
  // Sizes have 32 bits, and wrap around above 358 million atoms, or half as many in double precision.
  const auto sizeWith = [&](std::uint64_t bytes) {
    return static_cast<std::uint32_t>(3 * bytes * frame.count);
  };
  const std::uint64_t realBytes = sizes[kBox]              ? sizes[kBox] / 9
                                  : largest == sizeWith(4) ? 4
                                  : largest == sizeWith(8) ? 8
                                                           : 0;
  if ((realBytes != 4 && realBytes != 8) || sizes[kBox] % 9 != 0)
    reader.fail("the sizes in the header fit neither single nor double precision");
  frame.type = realBytes == 4 ? ValueType::Float32 : ValueType::Float64;
  frame.stamp.step = reader.get<std::int32_t>();
  reader.skip(4);
  frame.stamp.time = reader.real(frame.type);
  reader.skip(realBytes);  // lambda
  if (sizes[kBox]) {
    double box[9];
    for (double& value : box) value = reader.real(frame.type);
    frame.cell = Cell::fromRows(box, kQuantities[0].scale);
  }
  reader.skip(sizes[kVirial] + sizes[kPressure]);
  for (int i = 0; i < 3; ++i) {
    if (sizes[kPositions + i] == 0) continue;
    if (sizes[kPositions + i] != sizeWith(realBytes))
      reader.fail("the sizes in the header do not fit " + std::to_string(frame.count) + " atoms");
    frame.offsets[i] = reader.offset();
    reader.skip(frame.count, 3 * realBytes, "atoms");
  }
  return frame;
}

class Trr final : public FileTrajectory {
 public:
  Trr(const InputPtr& input, const ParserOptions& options) : FileTrajectory(input) {
    const BinaryFrames found =
        findBinaryFrames(*input_, ByteOrder::Big, options.monitor, [&](BinaryReader& reader) {
          frames_.push_back(parseTrrFrame(reader));
          return FrameEnd::MayBeZeros;
        });
    frames_.resize(found.offsets.size());
    const auto isBare = [](const TrrFrame& frame) { return !frame.offsets[0]; };
    frames_.erase(std::remove_if(frames_.begin(), frames_.end(), isBare), frames_.end());
    const std::size_t bare = found.offsets.size() - frames_.size();
    for (const TrrFrame& frame : frames_) stamps_.push_back(frame.stamp);
    if (!found.cut.empty()) dropCutFrame(found.cut, options.monitor);
    if (frames_.empty()) input_->failAtByte(0, "no frame holds positions");
    if (bare > 0)
      options.monitor.warn(input_->name() + ": left out " + std::to_string(bare) +
                           " frames that hold no positions");
  }

  FrameHeader header(std::size_t index) override {
    const TrrFrame& frame = frames_[index];
    FrameHeader header{frame.count, {}, frame.cell};
    for (int i = 0; i < 3; ++i) {
      if (frame.offsets[i]) header.columns.push_back({kQuantities[i].name, frame.type, 3});
    }
    return header;
  }

  void read(std::size_t index, const Request& request, const ChunkSink& sink) override {
    const TrrFrame& frame = frames_[index];
    const std::size_t rowBytes = 3 * bytesOf(frame.type);
    const auto fill = [&](Workspace& workspace) {
      Chunk& chunk = workspace.chunk;
      for (int i = 0; i < 3; ++i) {
        if (!frame.offsets[i] || !request.wants(kQuantities[i].name)) continue;
        const char* bytes =
            workspace.load(*input_, *frame.offsets[i] + chunk.first * rowBytes, chunk.count * rowBytes);
        PackedValues{bytes, frame.type, ByteOrder::Big, rowBytes}.unpack(
            chunk.count, 3, chunk.add(kQuantities[i].name, 3).values, 3, kQuantities[i].scale);
      }
    };
    readChunks({0, frame.count}, 9, request, fill, sink);
  }

 private:
  std::vector<TrrFrame> frames_;
};

bool looksLikeTrr(std::string_view head) {
  return head.size() >= 16 && loadValue<std::int32_t>(head.data(), ByteOrder::Big) == kTrrMagic &&
         head.substr(12, 4) == "GMX_";
}

}  // namespace

extern const Format kTrr{"TRR", "trr", true, looksLikeTrr, openWith<Trr>};

}  // namespace myriad
