#include "Testing/Readers/Exercise.h"

#include <sys/mman.h>
#include <unistd.h>

#include "Core/Base/Text.h"
#include "Readers/Formats/Format.h"
#include "Readers/Frames/FrameLoader.h"
#include "Readers/Frames/Layers.h"

using namespace myriad;

namespace {

void checkConsistent(const Frame& frame) {
  const auto isOutside = [&](std::int64_t index) {
    return index < 0 || static_cast<std::size_t>(index) >= frame.count;
  };
  if (std::any_of(frame.bonds.begin(), frame.bonds.end(), isOutside))
    throw std::logic_error("a bond ends nowhere");
  if (frame.arrays.at(0).column.name != kPosition) throw std::logic_error("the positions are not first");
  for (const Array& array : frame.arrays) {
    if (array.count != frame.count) throw std::logic_error("an array has the wrong length");
  }
}

}  // namespace

std::vector<Frame> exercise(const InputPtr& input, const std::string& format) {
  constexpr std::size_t kMostFrames = 4;
  TrajectoryPtr trajectory = openFile(input, format, {});
  trajectory = withElements(withUnwrapping({"sample", std::move(trajectory)}, {}));
  FrameLoader loader;
  std::vector<Frame> frames;
  for (std::size_t i = 0; i < std::min(trajectory->frameCount(), kMostFrames); ++i) {
    checkConsistent(frames.emplace_back(loader.load(*trajectory, i, {})));
  }
  checkConsistent(
      loader.load(*trajectory, trajectory->frameCount() - 1, {1, 3, {"type", "name"}, true, {}, {}}));
  return frames;
}

InputPtr sampleInput(const std::string& bytes) {
  InputPtr input = memoryInput("sample", bytes);
  const bool isStore = formatByContent(*input) == formatByFileName("a.myriad");
  if (!isStore && !startsWith(bytes, "CDF")) return input;
  static const int file = memfd_create("sample", 0);
  if (ftruncate(file, 0) != 0 || pwrite(file, bytes.data(), bytes.size(), 0) < 0) std::abort();
  return fileInput("/proc/self/fd/" + std::to_string(file));
}
