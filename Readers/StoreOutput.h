#pragma once

#include "Core/Store/Store.h"
#include "Readers/Frames/Open.h"

class vtkPolyData;

namespace myriad {

/// Decides how much of a store enters the pipeline.
class StoreOutput {
 public:
  enum Particles { kAuto, kAll, kRegion, kNone };
  struct Settings {
    int particles = kAuto;
    Box region;
    std::size_t budgetBytes = 0;
  };

  struct Choice {
    TrajectoryPtr particles;   ///< those to load; null for all
    StoreFramePointer onDisk;  ///< if they are drawn from there

    /// Adds the reference to the frame on disk, if any, to the loaded particles.
    void complete(vtkPolyData* output) const;
  };

  /// Forgets the open store, as when the file may have changed.
  void reset() { *this = {}; }

  /// `whole` is what `paths` and `options` open, and must outlive the result. It need not be a store.
  Choice choose(const std::vector<std::string>& paths, Trajectory& whole, const OpenOptions& options,
                std::size_t frame, const Settings& settings, const Monitor& monitor);

 private:
  std::shared_ptr<Store> store_;
  bool hasExplained_ = false;
};

}  // namespace myriad
