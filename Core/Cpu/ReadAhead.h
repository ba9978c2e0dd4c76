#pragma once

#include <atomic>
#include <optional>
#include <thread>

#include "Core/Scene/Scene.h"
#include "Core/Store/Store.h"

namespace myriad {

/// Hides the disk's latency (Sharma et al. 2003, section 6.1). While a frame is drawn, a thread of low
/// priority draws a coarse one from where the camera is heading, and during playback one of the next time
/// step. The pictures are thrown away; what counts is that their blocks have been read.
class ReadAhead {
 public:
  ~ReadAhead();

  /// Tells of the frame that is about to be drawn, whose first glyphs must stay on disk.
  void expectAfter(const Scene& scene);

 private:
  struct View {
    StoreFramePointer frame;
    Camera camera;
    float radius;  ///< as for `makeStoredSpheres`
    float scale;
    ImageGrid images;
    std::string colorArray;
  };

  void work();
  void visit(const View& view);

  std::optional<View> last_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::optional<View> job_;
  std::size_t jobFrame_ = 0;

  std::atomic<bool> ending_{false};
  StoreFramePointer ahead_;  ///< keeps the next time step open until it is shown
  std::thread worker_;
};

}  // namespace myriad
