#include "Core/Cpu/FragmentLists.h"

#include <omp.h>

#include <numeric>

#include "Core/Cpu/Shade.h"
#include "Core/Cpu/TileDepths.h"

namespace myriad {
namespace {

constexpr std::uint32_t kRanksAtOnce = 16, kNoFragment = ~0u;

}  // namespace

FragmentLists::FragmentLists(const Scene& scene, const float* sceneDepth)
    : scene_(&scene), sceneDepth_(sceneDepth), opacityPerAlpha_(scene.opacity / 255) {}

std::vector<FragmentLists> FragmentLists::forThreads(const Scene& scene, const float* sceneDepth) {
  std::vector<FragmentLists> lists;
  lists.reserve(omp_get_max_threads());
  for (int i = 0; i < omp_get_max_threads(); ++i) lists.emplace_back(scene, sceneDepth);
  return lists;
}

void FragmentLists::start(Tile& tile) {
  tile.sink = this;
  count_ = 0;
  ends_.assign(static_cast<std::size_t>(tile.area.height()) * Tile::kStride, 0);
  transmittance_.assign(ends_.size(), 1);
  farthest_.assign(transmittance_.size(), -kMiss);
  closeAtSceneDepth(tile);
}

void FragmentLists::closeAtSceneDepth(Tile& tile) const {
  const Camera& camera = scene_->camera;
  for (int y = tile.area.bottom; y < tile.area.top; ++y) {
    for (int x = tile.area.left; x < tile.area.right; ++x) {
      const bool shown = !PixelRect{x, y, x + 1, y + 1}.within(tile.inner).empty();
      const float window =
          shown && sceneDepth_ ? sceneDepth_[static_cast<std::size_t>(y) * camera.viewport().width() + x] : 1;
      tile.depth[tile.indexOf(x, y)] = !shown ? -kMiss : window < 1 ? camera.depthAt(x, y, window) : kMiss;
    }
  }
  refreshPyramid(tile, tile.area);
}

void FragmentLists::colorsOf(Rgba* glyphs, std::size_t count) const {
  if (!scene_->colors->isOneColor()) glyphsToParticles(*scene_, glyphs, count);
  scene_->colors->map(glyphs, count, glyphs);
}

void FragmentLists::add(const Fragments& fragments, Tile& tile) {
  Rgba colors[Fragments::kRoom];
  std::fill_n(colors, fragments.count, kWhite);
  if (scene_->hasTranslucentColors) {
    std::copy_n(fragments.glyph, fragments.count, colors);
    colorsOf(colors, fragments.count);
  }
  fragments_.grow(count_ + fragments.count, count_);
  Fragment* next = fragments_.data() + count_;
  for (int i = 0; i < fragments.count; ++i) {
    const std::uint32_t pixel = fragments.pixel[i];
    const float opacity = opacityOf(colors[i]), before = transmittance_[pixel];
    if (opacity <= 0) continue;
    *next++ = {fragments.depth[i], pixel, fragments.surface[i], fragments.glyph[i]};
    ++ends_[pixel];
    // Arithmetic, since no branch here could be predicted. Once closed, a pixel has only nearer fragments.
    const float after = transmittance_[pixel] = std::max(before * (1 - opacity), 1e-9f);
    const float farthest = farthest_[pixel] = std::max(farthest_[pixel], fragments.depth[i]);
    tile.depth[pixel] =
        std::min(tile.depth[pixel], std::max(farthest, std::copysign(kMiss, after - kLeastTransmittance)));
  }
  count_ = next - fragments_.data();
}

void FragmentLists::sortByPixel() {
  std::exclusive_scan(ends_.begin(), ends_.end(), ends_.begin(), 0u);
  sorted_.grow(count_, 0);
  sortedDepths_.grow(count_ + kRanksAtOnce, 0);
  for (std::uint32_t i = 0; i < count_; ++i) {
    const std::uint32_t place = ends_[fragments_[i].pixel]++;
    sorted_[place] = i, sortedDepths_[place] = fragments_[i].depth;
  }
  std::fill_n(&sortedDepths_[count_], kRanksAtOnce, 0.f);
}

void FragmentLists::putInOrder(std::uint32_t first, std::uint32_t count) {
  constexpr std::uint32_t kMostToRank = 128;
  const float* depths = &sortedDepths_[first];
  order_.grow(count, 0);
  std::fill_n(order_.data(), count, kNoFragment);
  const auto put = [&](std::uint32_t i, std::size_t rank) {
    const std::uint32_t own = sorted_[first + i], other = order_[rank];
    if (other == kNoFragment || fragments_[own].glyph < fragments_[other].glyph) order_[rank] = own;
  };
  if (count > kMostToRank) {
    std::vector<float> rising(depths, depths + count);
    std::sort(rising.begin(), rising.end());
    for (std::uint32_t i = 0; i < count; ++i)
      put(i, std::lower_bound(rising.begin(), rising.end(), depths[i]) - rising.begin());
    return;
  }
  // Counting those in front of each takes no branch, and so less time than sorting a short list.
  for (std::uint32_t start = 0; start < count; start += kRanksAtOnce) {
    std::int32_t ranks[kRanksAtOnce] = {};
    for (std::uint32_t other = 0; other < count; ++other) {
#pragma omp simd
      for (std::size_t k = 0; k < kRanksAtOnce; ++k) ranks[k] += depths[other] < depths[start + k];
    }
    for (std::uint32_t i = start; i < std::min(count, start + kRanksAtOnce); ++i) put(i, ranks[i - start]);
  }
}

void FragmentLists::keepWhatShows(const Tile& tile, int x, int y) {
  const int pixel = tile.indexOf(x, y);
  const std::uint32_t count = ends_[pixel] - ends_[pixel - 1];
  if (count == 0) return;
  putInOrder(ends_[pixel - 1], count);
  float transmittance = 1;
  for (std::uint32_t rank = 0; rank < count && transmittance >= kLeastTransmittance; ++rank) {
    if (order_[rank] == kNoFragment) continue;
    const Fragment& fragment = fragments_[order_[rank]];
    const std::size_t i = row_.count++;
    row_.x[i] = static_cast<float>(x), row_.y[i] = static_cast<float>(y);
    row_.depth[i] = fragment.depth, row_.surface[i] = fragment.surface,
    row_.color[i] = row_.glyph[i] = fragment.glyph;
    if (scene_->hasTranslucentColors) colorsOf(&row_.color[i], 1);
    transmittance *= 1 - opacityOf(scene_->hasTranslucentColors ? row_.color[i] : kWhite);
  }
}

void FragmentLists::blend(std::size_t first, std::size_t end, std::size_t pixel,
                          std::vector<Image>& layers) const {
  for (Image& layer : layers) {
    layer.depth[pixel] = first < end ? row_.windowDepth[first] : kNoWindowDepth;
    if (first == end) continue;
    Vec3f sum;
    float transmittance = 1;
    for (const std::size_t last = &layer == &layers.back() ? end : first + 1; first < last; ++first) {
      const Rgba color = row_.color[first];
      sum = sum + Vector3<Rgba>{color & 255, color >> 8 & 255, color >> 16 & 255}.as<float>() *
                      (transmittance * opacityOf(color));
      transmittance *= 1 - opacityOf(color);
    }
    layer.color[pixel] = packColor(sum.x / 255, sum.y / 255, sum.z / 255, 1 - transmittance);
  }
}

void FragmentLists::traceLight(const PixelRect& rows) {
  if (!light_) light_ = std::make_unique<TracedLight>(*scene_);
  light_->start(rows.left, rows.right);
  std::vector<std::uint32_t> bundles(row_.count);
  for (std::size_t i = 0; i < row_.count; ++i) {
    bundles[i] = light_->add(static_cast<int>(row_.x[i]), static_cast<int>(row_.y[i]), row_.depth[i],
                             row_.surface[i], row_.glyph[i]);
  }
  light_->trace();
  row_.ambient.resize(row_.x.size()), row_.key.resize(row_.x.size());
  for (std::size_t i = 0; i < row_.count; ++i)
    row_.ambient[i] = (*light_)[bundles[i]].ambient, row_.key[i] = (*light_)[bundles[i]].key;
}

void FragmentLists::resolveRows(const Tile& tile, const PixelRect& rows, std::vector<Image>& layers) {
  const std::size_t room = ends_[tile.indexOf(rows.right, rows.top - 1)] -
                           ends_[tile.indexOf(tile.area.left, rows.bottom)] + BrickTree::kPadding;
  for (auto* column : {&row_.x, &row_.y, &row_.depth, &row_.windowDepth}) column->resize(room);
  for (auto* column : {&row_.surface, &row_.color, &row_.glyph}) column->resize(room);
  row_.count = 0;
  row_.starts.assign(1, 0);
  for (int y = rows.bottom; y < rows.top; ++y) {
    for (int x = rows.left; x < rows.right; ++x) {
      keepWhatShows(tile, x, y);
      deepest_ = std::max(deepest_, row_.count - row_.starts.back());
      row_.starts.push_back(row_.count);
    }
  }
  if (!scene_->hasTranslucentColors) colorsOf(row_.color.data(), row_.count);
  if (scene_->isTraced()) traceLight(rows);
  shade(*scene_, {static_cast<int>(row_.count), row_.x.data(), row_.y.data(), 0, 0, row_.depth.data(),
                  row_.surface.data(), row_.color.data(), row_.windowDepth.data(), row_.ambient.data(),
                  light_ ? row_.key.data() : nullptr});
  const std::size_t* start = row_.starts.data();
  for (int y = rows.bottom; y < rows.top; ++y) {
    for (int x = rows.left; x < rows.right; ++x, ++start)
      blend(start[0], start[1], layers[0].indexOf(x, y), layers);
  }
}

void FragmentLists::resolve(const Tile& tile, std::vector<Image>& layers) {
  sortByPixel();
  const PixelRect& all = tile.inner;
  const int step = scene_->isTraced() ? scene_->samplesAcross : 1;
  for (int y = all.bottom / step * step; y < all.top; y += step)
    resolveRows(tile, all.within({all.left, y, all.right, y + step}), layers);
}

}  // namespace myriad
