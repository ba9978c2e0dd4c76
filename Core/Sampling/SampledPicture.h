#pragma once

#include "Core/Sampling/SharedSamples.h"
#include "Core/Sampling/Subject.h"

namespace myriad {

/// A picture of several samples a pixel. It is made patch by patch, so that the work can stop and go on, and
/// takes little memory beyond its own. It is kept until something that it shows has changed.
class SampledPicture {
 public:
  struct Setting {
    std::vector<Subject> subjects;
    PixelRect viewport;
    DepthMap scene;  ///< the same on all ranks
    int veils = 0;
    Ranks ranks;
  };

  /// Works for about so many seconds, or to the end if they are negative. Patches that are not done have one
  /// sample. Each rank gets the whole picture. Collective.
  void refine(const Setting& setting, double seconds, const std::function<void(double)>& onProgress);

  /// From 0 to 1.
  double progress() const { return patches_.empty() ? 1 : static_cast<double>(done_) / patches_.size(); }
  /// As `Accumulator` gives them.
  const std::vector<Image>& layers() const { return layers_; }

 private:
  void start(const Setting& setting);
  void drawPatch(const Setting& setting, const SamplePlan& plan, const PixelRect& patch, bool isPreview);
  Samples drawPass(const Setting& setting, const SampleGrid& grid);
  void keep(const PixelRect& patch, const std::vector<Accumulator::Pixel>& pixels);

  std::string key_;
  SamplePlan plan_;
  std::vector<Line> lines_;
  std::vector<PixelRect> patches_;
  std::size_t done_ = 0;
  bool isWhole_ = false;  ///< every patch has one sample or more
  std::vector<Image> layers_;

  Accumulator accumulator_;
  std::vector<std::vector<Image>> drawn_;  ///< by subject
  std::vector<Image> received_;
  std::vector<float> ends_;
};

}  // namespace myriad
