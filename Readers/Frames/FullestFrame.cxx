#include "Readers/Frames/FullestFrame.h"

namespace myriad {
namespace {

std::uint64_t particlesIn(Trajectory& trajectory, std::size_t frame) try {
  const std::optional<std::uint64_t>& known = trajectory.stamps()[frame].count;
  return known ? *known : trajectory.header(frame).count;
} catch (const ReadError&) {
  return 0;  // it is reported when that frame is asked for
}

}  // namespace

std::optional<std::size_t> FullestFrame::fullerThan(Trajectory& trajectory, std::size_t frame) {
  const std::size_t count = trajectory.frameCount();
  const bool isKnown = fullest_.has_value();
  for (std::size_t i = 0; !isKnown && i < count; ++i) {
    // Without the stamp's count, each frame would cost a read.
    if (!trajectory.stamps()[i].count && i != 0 && i != count / 2 && i != count - 1) continue;
    const std::uint64_t particles = particlesIn(trajectory, i);
    if (particles >= most_) fullest_ = i, most_ = particles;
  }
  return most_ > 2 * particlesIn(trajectory, frame) ? fullest_ : std::nullopt;
}

}  // namespace myriad
