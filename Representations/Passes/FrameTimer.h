#pragma once

#include <array>
#include <chrono>

#include "Representations/Passes/GlObjects.h"

namespace myriad {

/// Times frames of two kinds. A device works on after the CPU has submitted a frame, so its own clock is
/// read too, but only once that takes no waiting.
class FrameTimer {
 public:
  /// Runs `draw`. `onDevice` needs `DriverFeatures::timers`.
  template <class Draw>
  void time(bool kind, bool onDevice, const Draw& draw) {
    Timing& timing = timings_[kind];
    const auto start = std::chrono::steady_clock::now();
    const bool asks = onDevice && !(timing.isPending && timing.isAwaited);
    if (asks) glQueryCounter(timing.start.name(), GL_TIMESTAMP);
    draw();
    if (asks) glQueryCounter(timing.end.name(), GL_TIMESTAMP);
    timing.isPending |= asks;
    timing.isAwaited &= !asks;
    timing.onHost = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (!onDevice) timing.onDevice = 0;
  }

  /// Of the latest frame of a kind that has been measured; 0 if there is none.
  double seconds(bool kind) {
    Timing& timing = timings_[kind];
    if (timing.isPending) readDevice(timing);
    return std::max(timing.onHost, timing.onDevice);
  }

  void forget(bool kind) {
    timings_[kind].onHost = timings_[kind].onDevice = 0;
    timings_[kind].isPending = false;
  }

 private:
  struct Timing {
    GlQuery start, end;
    bool isPending = false;
    bool isAwaited = false;  ///< a device that runs a frame behind must not be asked anew before it answers
    double onHost = 0, onDevice = 0;
  };

  static void readDevice(Timing& timing) {
    GLuint isReady = 0;
    glGetQueryObjectuiv(timing.end.name(), GL_QUERY_RESULT_AVAILABLE, &isReady);
    timing.isPending = timing.isAwaited = !isReady;
    if (!isReady) return;
    GLuint64 start = 0, end = 0;
    glGetQueryObjectui64v(timing.start.name(), GL_QUERY_RESULT, &start);
    glGetQueryObjectui64v(timing.end.name(), GL_QUERY_RESULT, &end);
    timing.onDevice = end > start ? 1e-9 * static_cast<double>(end - start) : 0;
  }

  std::array<Timing, 2> timings_;
};

}  // namespace myriad
