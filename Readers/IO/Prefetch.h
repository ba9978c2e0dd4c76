#pragma once

#include <atomic>
#include <cstdint>
#include <string>
#include <thread>
#include <vector>

namespace myriad {

struct FileSpan {
  std::string path;
  std::uint64_t offset = 0, bytes = 0;
};

/// Has the system bring parts of files into its cache, while the caller gets on with other work.
class Prefetch {
 public:
  ~Prefetch() { stop(); }

  /// Gives up on the spans of the last call.
  void start(std::vector<FileSpan> spans);

 private:
  void stop();
  void fetch(const FileSpan& span) const;

  std::atomic<bool> isStopping_{false};
  std::thread worker_;
};

}  // namespace myriad
