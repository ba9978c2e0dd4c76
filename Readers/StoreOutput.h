#pragma once

#include "Core/Store/Store.h"
#include "Readers/Frames/FrameLoader.h"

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

  /// Forgets the open store, as when the file may have changed.
  void reset() { *this = {}; }

  /// Fills `output` with a region's particles, or with none but a reference to the frame on disk. Returns
  /// false, and does nothing, if `paths` is not one store or if all of its particles are wanted.
  bool serve(const std::vector<std::string>& paths, std::size_t frame, const Settings& settings,
             const LoadOptions& options, vtkPolyData* output);

 private:
  std::shared_ptr<Store> store_;
  bool hasExplained_ = false;
};

}  // namespace myriad
