#include "Core/Cpu/ReadAhead.h"

#include <omp.h>
#include <sys/resource.h>

#include <utility>

#include "Core/Cpu/Detail.h"
#include "Core/Cpu/Visibility.h"
#include "Core/Scene/Shapes.h"

namespace myriad {

ReadAhead::~ReadAhead() {
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    ending_ = true;
  }
  changed_.notify_all();
  if (worker_.joinable()) worker_.join();
}

void ReadAhead::expectAfter(const Scene& scene) {
  constexpr int kFramesAhead = 3;
  const GlyphSet& glyphs = *scene.glyphSets[0];
  const View view{glyphs.stored,
                  scene.camera,
                  glyphs.pagedRadii ? 0 : glyphs.typicalRadius,
                  glyphs.scale,
                  glyphs.images,
                  scene.colors->column && !scene.colors->common ? scene.colors->column->stored->name : ""};
  const std::optional<View> last = std::exchange(last_, view);
  Store& store = view.frame->store();
  if (!last || &last->frame->store() != &store) return;
  // The next frame's nodes are not paged, so they must be small beside the budget.
  const std::size_t next = 2 * view.frame->index() - last->frame->index();
  const bool playing = next != view.frame->index() && next < store.frames().size() &&
                       view.frame->directory().nodes.bytes < store.pager()->budget() / 4;
  const Camera heading = playing ? view.camera : view.camera.extrapolated(last->camera, kFramesAhead);
  if (!playing && view.camera.dataToView().shift == last->camera.dataToView().shift) return;

  const std::lock_guard<std::mutex> lock(mutex_);
  job_ = view;
  job_->camera = heading;
  jobFrame_ = playing ? next : view.frame->index();
  if (!worker_.joinable()) worker_ = std::thread(&ReadAhead::work, this);
  changed_.notify_all();
}

void ReadAhead::work() {
  omp_set_num_threads(1);
#ifdef __linux__
  setpriority(PRIO_PROCESS, 0, 19);  // of this thread alone
#endif
  std::unique_lock<std::mutex> lock(mutex_);
  while (changed_.wait(lock, [this] { return job_ || ending_; }), !ending_) {
    View view = *std::exchange(job_, std::nullopt);
    const std::size_t frame = jobFrame_;

    lock.unlock();
    try {
      ahead_ = view.frame = view.frame->store().open(frame);
      visit(view);
    } catch (const std::exception&) {
      // A frame that needs a damaged block will report it.
    }
    lock.lock();
  }
}

void ReadAhead::visit(const View& view) {
  constexpr int kCoarseness = 3;
  GlyphSet glyphs = makeStoredSpheres(view.frame, view.radius);
  glyphs.scale = view.scale;
  glyphs.images = view.images;
  if (glyphs.empty() || !view.camera.valid()) return;
  ColorMap colors;
  colors.column = view.frame->find(view.colorArray);
  Scene scene(view.camera);
  scene.glyphSets = {&glyphs};
  scene.colors = &colors;
  // Reading more than half the budget ahead would push out what is on the screen.
  const Pager& pager = *view.frame->store().pager();
  const std::uint64_t limit = pager.bytesRead() + pager.budget() / 2;
  CpuVisibility().render(
      coarsened(scene, kCoarseness, 1), [](Tile&, int) {},
      [&](Tile&, int) {
        if (ending_ || pager.bytesRead() > limit) throw std::runtime_error("read-ahead stopped");
      });
}

}  // namespace myriad
