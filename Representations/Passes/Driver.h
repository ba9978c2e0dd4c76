#pragma once

#include <stdexcept>

#include "Data/Compatibility.h"

namespace myriad {

// What the current context's driver can do. VTK asks for OpenGL 3.2, and some drivers then report no more
// although they offer it, so nothing here goes by the version.

/// The driver cannot do what a pass needs. The CPU back end may still draw.
struct DriverError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct OutOfVideoMemory : DriverError {
  OutOfVideoMemory() : DriverError("the video memory is full") {}
};

GLint glInteger(GLenum name);

/// Whether it draws with the CPU, as llvmpipe does.
bool isSoftwareRenderer();

/// Throws `OutOfVideoMemory` if a call since the last check has found none. It may wait for the driver.
void checkAllocation();

/// Throws `DriverError` unless the framebuffer that is being drawn into is complete.
void checkFramebuffer();

struct DriverFeatures {
  bool indirectDraws = false;  ///< with the compute shaders that fill them
  bool timers = false;
  float largestPoint = 1;
  std::size_t freeBytes = 0;  ///< 0 if it does not say

  static DriverFeatures probe();
};

/// How much video memory a mapper may take.
struct VideoBudget {
  static constexpr int kMostShrinks = 4;

  std::size_t askedBytes = 0;  ///< 0 leaves it to the device
  int shrinks = 0;             ///< how often the memory has run out

  std::size_t shrunk(std::size_t amount) const { return amount >> 2 * shrinks; }
  std::size_t bytesOn(const DriverFeatures& driver) const {
    constexpr std::size_t kUnknown = std::size_t{1} << 30;
    return shrunk(askedBytes ? askedBytes : driver.freeBytes ? driver.freeBytes / 2 : kUnknown);
  }
};

}  // namespace myriad
