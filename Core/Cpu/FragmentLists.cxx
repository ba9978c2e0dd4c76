#include "Core/Cpu/FragmentLists.h"

#include <numeric>

#include "Core/Cpu/Shade.h"
#include "Core/Cpu/TileDepths.h"

namespace myriad {

FragmentLists::FragmentLists(const Scene& scene, const float* sceneDepth)
    : scene_(&scene), sceneDepth_(sceneDepth) {}

void FragmentLists::start(Tile& tile) {
  tile.sink = this;
  fragments_.clear();
  transmittance_.assign(static_cast<std::size_t>(tile.area.height()) * Tile::kStride, 1);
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

void FragmentLists::add(const Fragments& fragments, Tile& tile) {
  Rgba colors[Fragments::kRoom];
  std::copy_n(fragments.glyph, fragments.count, colors);
  if (scene_->colors->mode != ColorMap::Mode::Solid) glyphsToParticles(*scene_, colors, fragments.count);
  scene_->colors->map(colors, fragments.count, colors);
  for (int i = 0; i < fragments.count; ++i) {
    const std::uint32_t pixel = fragments.pixel[i];
    if (opacityOf(colors[i]) <= 0) continue;
    fragments_.push_back({fragments.depth[i], pixel, fragments.surface[i], fragments.glyph[i], colors[i]});
    if (transmittance_[pixel] < kLeastTransmittance) continue;
    transmittance_[pixel] *= 1 - opacityOf(colors[i]);
    farthest_[pixel] = std::max(farthest_[pixel], fragments.depth[i]);
    if (transmittance_[pixel] < kLeastTransmittance) tile.depth[pixel] = farthest_[pixel];
  }
}

void FragmentLists::sortByPixel() {
  ends_.assign(transmittance_.size(), 0);
  for (const Fragment& fragment : fragments_) ++ends_[fragment.pixel];
  std::exclusive_scan(ends_.begin(), ends_.end(), ends_.begin(), 0u);
  sorted_.resize(fragments_.size());
  for (const Fragment& fragment : fragments_) sorted_[ends_[fragment.pixel]++] = fragment;
}

void FragmentLists::keepWhatShows(const Tile& tile, int x, int y) {
  const int pixel = tile.indexOf(x, y);
  Fragment *begin = sorted_.data() + ends_[pixel - 1], *end = sorted_.data() + ends_[pixel];
  std::sort(begin, end, [](const Fragment& a, const Fragment& b) {
    return a.depth != b.depth ? a.depth < b.depth : a.glyph < b.glyph;
  });
  float transmittance = 1;
  for (const Fragment* fragment = begin; fragment < end && transmittance >= kLeastTransmittance; ++fragment) {
    if (fragment > begin && fragment->depth == fragment[-1].depth) continue;  // as peeling by depth does
    const std::size_t i = row_.count++;
    row_.x[i] = static_cast<float>(x), row_.y[i] = static_cast<float>(y);
    row_.depth[i] = fragment->depth, row_.surface[i] = fragment->surface, row_.color[i] = fragment->color;
    transmittance *= 1 - opacityOf(fragment->color);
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
                      (transmittance * opacityOf(color) / 255);
      transmittance *= 1 - opacityOf(color);
    }
    layer.color[pixel] = packColor(sum.x, sum.y, sum.z, 1 - transmittance);
  }
}

void FragmentLists::resolve(const Tile& tile, std::vector<Image>& layers) {
  sortByPixel();
  for (int y = tile.inner.bottom; y < tile.inner.top; ++y) {
    const std::size_t room = ends_[tile.indexOf(tile.inner.right, y)] -
                             ends_[tile.indexOf(tile.area.left, y)] + BrickTree::kPadding;
    for (auto* column : {&row_.x, &row_.y, &row_.depth, &row_.windowDepth}) column->resize(room);
    for (auto* column : {&row_.surface, &row_.color}) column->resize(room);
    row_.count = 0;
    std::size_t starts[Tile::kSide] = {};
    for (int i = 0; i < tile.inner.width(); ++i) {
      keepWhatShows(tile, tile.inner.left + i, y);
      starts[i + 1] = row_.count;
      deepest_ = std::max(deepest_, starts[i + 1] - starts[i]);
    }
    shade(*scene_, {static_cast<int>(row_.count), row_.x.data(), row_.y.data(), 0, 0, row_.depth.data(),
                    row_.surface.data(), row_.color.data(), row_.windowDepth.data()});
    for (int i = 0; i < tile.inner.width(); ++i) {
      blend(starts[i], starts[i + 1], layers[0].indexOf(tile.inner.left + i, y), layers);
    }
  }
}

}  // namespace myriad
