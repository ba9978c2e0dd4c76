#pragma once

#include <exception>
#include <functional>
#include <string>

namespace myriad {

/// Thrown when a `Monitor` asks for the work to stop.
struct Aborted : std::exception {
  const char* what() const noexcept override { return "the work was aborted"; }
};

/// Reports a problem that the work has got round.
using Warn = std::function<void(const std::string&)>;

/// How long work talks to its caller. Both functions are optional, and run on the calling thread only.
struct Monitor {
  std::function<bool(double)> onProgress;  ///< gets 0 to 1; returns false to abort
  Warn onWarning;

  void progress(double share) const {
    if (onProgress && !onProgress(share)) throw Aborted();
  }
  void warn(const std::string& message) const {
    if (onWarning) onWarning(message);
  }

  /// A monitor for step `index` of `count` equal ones. It must not outlive this one.
  Monitor step(std::size_t index, std::size_t count) const {
    return {[=](double share) { return !onProgress || onProgress((index + share) / count); }, onWarning};
  }
};

}  // namespace myriad
