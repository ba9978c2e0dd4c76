#include "Readers/Formats/BinaryFrames.h"

namespace myriad {
namespace {

std::string onlyZerosFrom(const Input& input, std::uint64_t offset) {
  return input.byteAt(offset) + ": the rest of the file is zero bytes";
}

/// Zeros at the end of the last frame may be values, such as the velocities of atoms at rest. They are damage
/// if the frame before has fewer, and they go on past the frame or start with a block of the disk.
void dropZeroedFrame(Input& input, std::uint64_t end, FrameEnd kind, BinaryFrames& frames) {
  constexpr std::uint64_t kByChance = 8, kDiskBlock = 512;
  const std::uint64_t start = frames.offsets.back();
  if (start == 0 && kind == FrameEnd::MayBeZeros) return;
  const std::uint64_t zeros = input.startOfZeros(input.size());
  if (zeros + kByChance + (start - input.startOfZeros(start)) >= end) return;
  if (kind == FrameEnd::MayBeZeros && end == input.size() && -zeros % kDiskBlock >= 4) return;
  frames.offsets.pop_back();
  frames.cut = onlyZerosFrom(input, zeros);
}

}  // namespace

BinaryFrames findBinaryFrames(Input& input, ByteOrder order, const Monitor& monitor,
                              const std::function<FrameEnd(BinaryReader&)>& pass) {
  BinaryFrames frames;
  BinaryReader reader(input, 0, order);
  std::uint64_t end = 0;
  FrameEnd kind = FrameEnd::MayBeZeros;
  try {
    while (!reader.atEnd()) {
      kind = pass(reader);
      frames.offsets.push_back(end);
      end = reader.offset();
      monitor.progress(input.progressAt(end));
    }
  } catch (const CutOff& cut) {
    frames.cut = cut.what();
  } catch (const ReadError&) {
    const std::uint64_t zeros = input.startOfZeros(input.size());
    if (zeros >= reader.offset()) throw;
    frames.cut = onlyZerosFrom(input, std::max(zeros, end));
  }
  if (!frames.offsets.empty()) dropZeroedFrame(input, end, kind, frames);
  return frames;
}

}  // namespace myriad
