#include "Core/Sampling/Accumulator.h"

#include "Core/Base/Threads.h"

namespace myriad {

PixelRect Samples::coveredIn(const PixelRect& window) const {
  PixelRect all;
  for (const auto* images : {&opaque, &translucent}) {
    for (const Image* image : *images) all = all.with(image->shownPart().within(window));
  }
  for (const Line& line : lines) all = all.with(line.pixelsIn(window));
  return all;
}

void Samples::mergeOpaqueRow(int y, int left, int right, Rgba* colors, float* depths) const {
  std::fill(depths + left, depths + right, kNoWindowDepth);
  for (const Image* image : opaque) {
    const PixelRect part = image->shownPart().within({left, y, right, y + 1});
    if (part.empty()) continue;
    const Rgba* color = &image->color[image->indexOf(part.left, y)];
    const float* depth = &image->depth[image->indexOf(part.left, y)];
    if (image == opaque[0]) {
      std::copy_n(color, part.width(), colors + part.left);
      std::copy_n(depth, part.width(), depths + part.left);
      continue;
    }
    for (int x = part.left; x < part.right; ++x, ++color, ++depth) {
      if (*depth < depths[x]) depths[x] = *depth, colors[x] = *color;
    }
  }
  for (const Line& line : lines) line.drawRow(y, left, right, colors, depths);
}

void findOpaqueDepths(const SampleGrid& grid, const Samples& samples, const DepthMap& scene,
                      std::vector<float>& depths) {
  const int width = grid.samples().right, height = grid.samples().top;
  depths.resize(static_cast<std::size_t>(width) * height);
  forEachInParallel(height, [&](std::size_t index, int) {
    const auto y = static_cast<int>(index);
    std::vector<Rgba> colors(width);
    float* row = &depths[index * width];
    samples.mergeOpaqueRow(y, 0, width, colors.data(), row);
    for (int x = grid.patch.left; x < grid.patch.right; ++x) {
      const float limit = scene.at(x, grid.patch.bottom + y / grid.across);
      for (int i = 0; i < grid.across; ++i, ++row) *row = std::min(*row, limit);
    }
  });
}

void Accumulator::Sum::add(Rgba sample, float weight, float sampleDepth) {
  color = color + Vector3<Rgba>{sample & 255, sample >> 8 & 255, sample >> 16 & 255}.as<float>() * weight;
  alpha += static_cast<float>(sample >> 24) * weight;
  depth = std::max(depth, sampleDepth);
}

/// Adds the samples of one row of pixels after another. Its arrays are indexed by the grid's columns.
class Accumulator::Row {
 public:
  Row(const SampleGrid& grid, const Samples& samples, int layers)
      : grid_(grid),
        samples_(samples),
        across_(grid.across),
        layers_(layers),
        colors_(grid.samples().right),
        redAndBlue_(colors_.size()),
        greenAndCount_(colors_.size()),
        depths_(colors_.size()),
        limits_(colors_.size()),
        farthest_(colors_.size()) {}

  /// `y` counts from the patch's bottom.
  void add(int y, const DepthMap& scene, Sum* sums) {
    const PixelRect used = samples_.coveredIn({0, y * across_, grid_.samples().right, (y + 1) * across_});
    if (used.empty()) return;
    const int first = used.left / across_, end = (used.right + across_ - 1) / across_;
    left_ = first * across_, right_ = end * across_;
    for (int x = first; x < end; ++x)
      std::fill_n(&limits_[x * across_], across_, scene.at(grid_.patch.left + x, grid_.patch.bottom + y));
    for (int row = used.bottom; row < used.top; ++row) {
      samples_.mergeOpaqueRow(row, left_, right_, colors_.data(), depths_.data());
      samples_.translucent.empty() ? sumColumns(row == used.bottom) : blendRow(row, sums);
    }
    for (int x = first; x < end && samples_.translucent.empty(); ++x)
      addColumns(x * across_, sums[(x + 1) * layers_ - 1]);
  }

 private:
  struct Surface {
    float depth;
    Rgba color;
  };

  /// Without a branch, two channels to a word, so that it is vectorised.
  void sumColumns(bool isFirst) {
    const Rgba* colors = colors_.data();
    const float *depths = depths_.data(), *limits = limits_.data();
    std::uint32_t *redAndBlue = redAndBlue_.data(), *greenAndCount = greenAndCount_.data();
    float* farthest = farthest_.data();
    const int left = left_, right = right_;
    if (isFirst) {
      std::fill(redAndBlue + left, redAndBlue + right, 0);
      std::fill(greenAndCount + left, greenAndCount + right, 0);
      std::fill(farthest + left, farthest + right, 0.f);
    }
#pragma omp simd
    for (int x = left; x < right; ++x) {
      const float depth = depths[x], before = farthest[x];
      const bool shows = depth < limits[x];
      const std::uint32_t mask = -static_cast<std::uint32_t>(shows);
      redAndBlue[x] += colors[x] & 0xff00ffu & mask;
      greenAndCount[x] += ((colors[x] >> 8 & 255u) | 0x10000u) & mask;
      const float shown = shows ? depth : 0.f;
      farthest[x] = shown > before ? shown : before;
    }
  }

  void addColumns(int first, Sum& sum) const {
    std::uint32_t redAndBlue = 0, greenAndCount = 0;
    float depth = sum.depth;
    for (int x = first; x < first + across_; ++x) {
      redAndBlue += redAndBlue_[x], greenAndCount += greenAndCount_[x];
      depth = std::max(depth, farthest_[x]);
    }
    const Vector3<std::uint32_t> color{redAndBlue & 0xffffu, greenAndCount & 0xffffu, redAndBlue >> 16};
    sum.color = sum.color + color.as<int>().as<float>();
    sum.alpha += static_cast<float>(static_cast<int>(greenAndCount >> 16) * 255);
    sum.depth = depth;
  }

  /// Leaves those in front of `limit` in `surfaces_`, the nearest first.
  void findSurfaces(int x, int y, float limit) {
    surfaces_.clear();
    for (const Image* image : samples_.translucent) {
      if (image->shownPart().within({x, y, x + 1, y + 1}).empty()) continue;
      const Surface surface{image->depth[image->indexOf(x, y)], image->color[image->indexOf(x, y)]};
      if (!(surface.depth < limit) || surface.color == 0) continue;
      auto place = surfaces_.end();
      while (place != surfaces_.begin() && place[-1].depth > surface.depth) --place;
      surfaces_.insert(place, surface);
    }
  }

  void blendRow(int y, Sum* sums) {
    for (int x = left_; x < right_; ++x) {
      findSurfaces(x, y, std::min(depths_[x], limits_[x]));
      Sum* layers = sums + x / across_ * layers_;
      float weight = 1;
      for (int i = 0; i < static_cast<int>(surfaces_.size()); ++i) {
        layers[std::min(i, layers_ - 2)].add(surfaces_[i].color, weight, surfaces_[i].depth);
        weight *= 1 - alphaOf(surfaces_[i].color);
      }
      if (depths_[x] < limits_[x]) layers[layers_ - 1].add(colors_[x] | 0xff000000u, weight, depths_[x]);
    }
  }

  const SampleGrid& grid_;
  const Samples& samples_;
  const int across_, layers_;
  int left_ = 0, right_ = 0;
  std::vector<std::uint32_t> colors_, redAndBlue_, greenAndCount_;
  std::vector<float> depths_, limits_, farthest_;
  std::vector<Surface> surfaces_;
};

void Accumulator::start(const PixelRect& pixels, int veils) {
  pixels_ = pixels, layers_ = veils + 1, samplesPerPixel_ = 0;
  sums_.assign(static_cast<std::size_t>(pixels.width()) * pixels.height() * layers_, {});
}

void Accumulator::add(const SampleGrid& grid, const Samples& samples, const DepthMap& scene) {
  constexpr int kRowsAtOnce = 8;
  samplesPerPixel_ += grid.across * grid.across;
  forEachInParallel((pixels_.height() + kRowsAtOnce - 1) / kRowsAtOnce, [&](std::size_t band, int) {
    Row row(grid, samples, layers_);
    const int first = static_cast<int>(band) * kRowsAtOnce;
    for (int y = first; y < std::min(first + kRowsAtOnce, pixels_.height()); ++y) {
      row.add(pixels_.bottom + y - grid.patch.bottom, scene,
              &sums_[static_cast<std::size_t>(y) * pixels_.width() * layers_]);
    }
  });
}

std::vector<Accumulator::Pixel> Accumulator::mean() const {
  constexpr float kDepthStep = 0x1p-22f;  // a few steps of a depth buffer of 24 bits
  std::vector<Pixel> result(sums_.size());
#pragma omp parallel for
  for (std::size_t first = 0; first < sums_.size(); first += layers_) {
    auto clear = static_cast<float>(samplesPerPixel_);  // the samples' light that gets this far
    for (std::size_t i = first; i < first + layers_; ++i) {
      const float scale = 1 / std::max(clear, 1e-3f);
      const auto byte = [scale](float sum) {
        return static_cast<Rgba>(static_cast<int>(std::min(sum * scale + 0.5f, 255.f)));
      };
      const Sum& sum = sums_[i];
      const Rgba color =
          byte(sum.color.x) | byte(sum.color.y) << 8 | byte(sum.color.z) << 16 | byte(sum.alpha) << 24;
      result[i] = {color, color != 0 ? sum.depth : kNoWindowDepth};
      clear -= sum.alpha * (1.f / 255);
    }
    // The layers must be sorted as they were summed.
    float behind = kNoWindowDepth;
    for (std::size_t i = first + layers_; i-- > first;) {
      if (result[i].color != 0) behind = result[i].depth = std::min(result[i].depth, behind - kDepthStep);
    }
  }
  return result;
}

}  // namespace myriad
