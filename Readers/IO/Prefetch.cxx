#include "Readers/IO/Prefetch.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>

namespace myriad {

void Prefetch::stop() {
  isStopping_ = true;
  if (worker_.joinable()) worker_.join();
  isStopping_ = false;
}

void Prefetch::start(std::vector<FileSpan> spans) {
  stop();
  worker_ = std::thread([this, spans = std::move(spans)] {
    for (const FileSpan& span : spans) fetch(span);
  });
}

void Prefetch::fetch([[maybe_unused]] const FileSpan& span) const {
#ifdef POSIX_FADV_WILLNEED
  constexpr std::uint64_t kStep = 1 << 17;  // Linux may read no more for one piece of advice
  const int file = open(span.path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file < 0) return;  // reading the frame will say so
  for (std::uint64_t done = 0; done < span.bytes && !isStopping_; done += kStep) {
    posix_fadvise(file, static_cast<off_t>(span.offset + done),
                  static_cast<off_t>(std::min(kStep, span.bytes - done)), POSIX_FADV_WILLNEED);
  }
  close(file);
#endif
}

}  // namespace myriad
