#include "Core/Sampling/SampledPicture.h"

#include <chrono>

#include "Core/Base/CacheKey.h"
#include "Core/Base/Hash.h"

namespace myriad {
namespace {

/// In samples: a whole number of tiles, and of pixels with any grid.
constexpr int kPatchWidth = 2016, kPatchHeight = 1008;
/// In pixels: with secondary rays, about a twentieth of a second on two cores.
constexpr int kSlowPatchWidth = 248, kSlowPatchHeight = 124;

std::string keyOfSetting(const SampledPicture::Setting& setting) {
  const std::vector<float>& depths = setting.scene.values;
  std::string key =
      keyOf(setting.viewport, setting.veils, hashOf(ArrayView::of(depths.data(), depths.size())));
  for (const Subject& subject : setting.subjects) {
    key += keyOf(subject.key, subject.samples, subject.isTranslucent);
    for (const Line& line : subject.lines) key += keyOf(line.from, line.to, line.halfWidth, line.color);
  }
  return key;
}

}  // namespace

void SampledPicture::start(const Setting& setting) {
  const Ranks& ranks = setting.ranks;
  int samples = 1;
  bool needsWholePixels = false, isSlow = false;
  PixelRect own, region;
  std::vector<Line> lines;
  for (const Subject& subject : setting.subjects) {
    samples = std::max(samples, subject.samples);
    needsWholePixels |= subject.needsWholePixels, isSlow |= subject.isSlow;
    own = own.with(subject.region);
    lines.insert(lines.end(), subject.lines.begin(), subject.lines.end());
  }
  plan_ = SamplePlan::of(samples, ranks.any(needsWholePixels));
  lines_ = ranks.gatherAll(lines);
  for (const PixelRect& part : ranks.gather(own)) region = region.with(part);
  for (const Line& line : lines_) region = region.with(line.pixelsIn(setting.viewport));
  region = region.empty() ? PixelRect{} : region.grown(1).within(setting.viewport);
  patches_ = ranks.any(isSlow) ? patchesOver(region, kSlowPatchWidth, kSlowPatchHeight)
                               : patchesOver(region, kPatchWidth / plan_.across, kPatchHeight / plan_.across);
  done_ = 0, isWhole_ = false;
  layers_.resize(setting.veils + 1);
  for (Image& layer : layers_) layer.resize(region);
}

Samples SampledPicture::drawPass(const Setting& setting, const SampleGrid& grid) {
  Samples samples;
  for (const Line& line : lines_) {
    if (!line.pixelsIn(grid.patch).empty()) samples.lines.push_back(line.in(grid));
  }
  drawn_.resize(setting.subjects.size());
  for (const bool isTranslucent : {false, true}) {
    for (std::size_t i = 0; i < drawn_.size(); ++i) {
      const Subject& subject = setting.subjects[i];
      if (!subject.draw || subject.isTranslucent != isTranslucent) continue;
      if (isTranslucent && samples.translucent.empty()) findOpaqueDepths(grid, samples, setting.scene, ends_);
      drawn_[i].resize(isTranslucent ? setting.veils : 1);
      for (Image& image : drawn_[i]) image.resize({});
      subject.draw(grid, isTranslucent ? ends_.data() : nullptr, drawn_[i]);
      for (const Image& image : drawn_[i])
        (isTranslucent ? samples.translucent : samples.opaque).push_back(&image);
    }
  }
  return samples;
}

void SampledPicture::keep(const PixelRect& patch, const std::vector<Accumulator::Pixel>& pixels) {
  const std::size_t count = layers_.size();
#pragma omp parallel for
  for (int y = patch.bottom; y < patch.top; ++y) {
    for (std::size_t i = 0; i < count; ++i) {
      Image& layer = layers_[i];
      const Accumulator::Pixel* pixel = &pixels[count * (y - patch.bottom) * patch.width() + i];
      for (std::size_t at = layer.indexOf(patch.left, y), end = at + patch.width(); at < end; pixel += count)
        layer.color[at] = pixel->color, layer.depth[at++] = pixel->depth;
    }
  }
}

void SampledPicture::drawPatch(const Setting& setting, const SamplePlan& plan, const PixelRect& patch,
                               bool isPreview) {
  const Ranks& ranks = setting.ranks;
  accumulator_.start(rowsOf(patch, ranks.self(), ranks.count()), setting.veils);
  for (int pass = 0; pass < plan.passes; ++pass) {
    SampleGrid grid = plan.gridOf(patch, pass);
    grid.isPreview = isPreview;
    Samples samples = drawPass(setting, grid);
    tradeRows(ranks, grid, samples, received_);
    accumulator_.add(grid, samples, setting.scene);
  }
  keep(patch, ranks.count() > 1 ? ranks.gatherAll(accumulator_.mean()) : accumulator_.mean());
}

void SampledPicture::refine(const Setting& setting, double seconds,
                            const std::function<void(double)>& onProgress) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
  std::string key = keyOfSetting(setting);
  // After an exception, the picture is made anew.
  if (setting.ranks.any(std::exchange(key_, {}) != key)) start(setting);
  if (seconds >= 0 && !std::exchange(isWhole_, true)) {
    for (const PixelRect& patch : patchesOver(layers_[0].region, kPatchWidth, kPatchHeight))
      drawPatch(setting, {}, patch, true);
  }
  for (bool goesOn = seconds != 0; goesOn && done_ < patches_.size();) {
    drawPatch(setting, plan_, patches_[done_++], false);
    onProgress(progress());
    goesOn = seconds < 0 || !setting.ranks.any(std::chrono::steady_clock::now() > end);
  }
  isWhole_ = true;
  key_ = std::move(key);
}

}  // namespace myriad
