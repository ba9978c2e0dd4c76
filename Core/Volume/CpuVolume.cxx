#include "Core/Volume/CpuVolume.h"

#include <atomic>

#include "Core/Base/Threads.h"
#include "Core/Volume/Sweep.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Volume/CpuVolume.cxx"
#include <hwy/foreach_target.h>

#include "Core/Volume/KernelReach-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

// A tile is 8 x 8 cells, one bit of a mask each. The rays of a cell share a list of kernels.
constexpr int kCellSide = 4, kCellRays = kCellSide * kCellSide, kPacketsPerCell = kCellRays / kLanes;
constexpr int kLevels = 3, kTileCells = 1 << kLevels, kTileSide = kTileCells * kCellSide;
constexpr int kSegments = 8, kRunSlices = 3;
constexpr std::size_t kBatch = 64;  // kernels, one bit of a mask each

/// Casts the rays of one tile after another.
class TileCaster {
 public:
  TileCaster(const VolumeScene& scene, const float* sceneDepth)
      : view(scene.camera.settings()),
        shading(scene.shading),
        volume(scene.volume),
        scene_(scene),
        sceneDepth_(sceneDepth),
        sweep_(scene, kSegments) {}

  std::uint64_t cast(const PixelRect& tile, std::vector<Image>& layers) {
    tile_ = tile;
    startRays();
    std::uint64_t kernels = 0;
    while (open_ != 0 && sweep_.advance()) {
      kernels += sweep_.kernels().size;
      marchQuarters(sweep_.kernels(), tile.left, tile.bottom, kLevels - 1);
    }
    for (std::size_t layer = 0; layer < layers.size(); ++layer) {
      for (int cell = 0; cell < kTileCells * kTileCells; ++cell)
        writeCell(cell, static_cast<int>(layer), static_cast<int>(layers.size()), layers[layer]);
    }
    return kernels;
  }

 private:
  const ViewSettings& view;
  const ShadingSettings& shading;
  const VolumeSettings& volume;

  static Real quickRoot(Real value) {
    // Elsewhere the estimate has too few bits.
    if (HWY_ARCH_X86 && kLanes > 1) return value * Real(hn::ApproximateReciprocalSqrt(value.lanes));
    return sqrt(value);
  }

#include "Shaders/Shared/Lighting.glsl"
#include "Shaders/Shared/Rays.glsl"
#include "Shaders/Volume/Kernel.glsl"
#include "Shaders/Volume/Span.glsl"
  // The order matters.
#include "Shaders/Volume/Ray.glsl"
  Ray ray;
#include "Shaders/Volume/March.glsl"

  Color tableAt(Real index) {
    const Quads entry = loadQuads(scene_.palette.table.data(), toBits(index));
    return colorOf({entry.x, entry.y, entry.z}, entry.w);
  }

  Real3 offsetFrom(std::size_t kernel, const Real3& point) {
    const KernelList& list = lists_[0];
    return directionToData(point - Real3(list.x[kernel], list.y[kernel], list.z[kernel]));
  }

  HWY_NOINLINE HWY_FLATTEN Field fieldAt(float slice, Real t, Real /*slope*/) {
    const KernelList& list = lists_[0];
    const Real3 point = rayPoint(ray.u, ray.v, depthOfSlice(t + slice)), none(0.f, 0.f, 0.f);
    Field field{0.f, none, noColor()};
    for (std::size_t i = 0; i < list.size; ++i) {
      const Real3 offset = offsetFrom(i, point);
      const float weight = scene_.field.weightAt(list.slot[i]), radius = list.radius[i];
      const Real nearness = max(1.f - quickRoot(dot(offset, offset) * (1 / (radius * radius)) + 1e-20f), 0.f);
      field.gradient = field.gradient + gradientOf(offset, radius, nearness, weight);
      if (volume.tint == kNoTint) continue;
      const Real density = densityOf(nearness, weight);
      field.density = field.density + density;
      field.tints = sumOf(field.tints, scaled(unpackTint(scene_.palette.tints[list.slot[i]]), density));
    }
    field.gradient = normalToView(field.gradient);
    return field;
  }

  /// Adds the kernels of a batch that reach a run of slices. Most reach only a part of the stack.
  template <bool kWithSlopes, int kFirstSlice>
  void sumRun(std::size_t first, std::size_t count, Real* densities, Real* slopes) {
    BasicBox<float> box = cellBox_;
    box.lo.z = scene_.depthOfSlice(sweep_.firstSlice() + kFirstSlice);
    box.hi.z = scene_.depthOfSlice(sweep_.firstSlice() + kFirstSlice + kRunSlices - 1);
    Real density[kRunSlices], slope[kRunSlices];  // local, so that they stay in registers
    for (int k = 0; k < kRunSlices; ++k) {
      density[k] = densities[kFirstSlice + k];
      if (kWithSlopes) slope[k] = slopes[kFirstSlice + k];
    }
    for (std::uint64_t left = bitsOfKernelsIn(lists_[0], first, count, box, view.stretch); left != 0;
         left &= left - 1) {
      const int i = __builtin_ctzll(left);
#pragma GCC unroll 4
      for (int k = 0; k < kRunSlices; ++k) {
        const auto strides = static_cast<float>(kFirstSlice + k);
        const Real nearness = nearnessAt(chords_[i], strides);
        density[k] = density[k] + densityOf(nearness, weights_[i]);
        if (kWithSlopes) slope[k] = slope[k] + slopeOf(chords_[i], strides, nearness, weights_[i]);
      }
    }
    for (int k = 0; k < kRunSlices; ++k) {
      densities[kFirstSlice + k] = density[k];
      if (kWithSlopes) slopes[kFirstSlice + k] = slope[k];
    }
  }

  /// Sums the cell's kernels on each slice of the stack.
  template <bool kWithSlopes>
  HWY_NOINLINE HWY_FLATTEN void sumKernels(Real* densities, Real* slopes) {
    const KernelList& list = lists_[0];
    const Real3 start = rayPoint(ray.u, ray.v, sweep_.front()), stride = strideOf(ray.u, ray.v);
    for (int k = 0; k <= kSegments; ++k) densities[k] = slopes[k] = 0.f;
    for (std::size_t first = 0; first < list.size; first += kBatch) {
      const std::size_t count = std::min(kBatch, list.size - first);
      for (std::size_t i = 0; i < count; ++i) {
        chords_[i] = chordOf(offsetFrom(first + i, start), stride, list.radius[first + i]);
        weights_[i] = scene_.field.weightAt(list.slot[first + i]);
      }
      static_assert(3 * kRunSlices == kSegments + 1);
      sumRun<kWithSlopes, 0>(first, count, densities, slopes);
      sumRun<kWithSlopes, kRunSlices>(first, count, densities, slopes);
      sumRun<kWithSlopes, 2 * kRunSlices>(first, count, densities, slopes);
    }
  }

  HWY_NOINLINE HWY_FLATTEN void marchStack() {
    Real densities[kSegments + 1], slopes[kSegments + 1];
    const bool isVolume = volume.isoValueCount == 0;
    isVolume ? sumKernels<false>(densities, slopes) : sumKernels<true>(densities, slopes);
    const Real strideLength = length(strideOf(ray.u, ray.v));
    for (int k = 0; k < kSegments && anyLane(ray.clear >= kLeastTransmittance); ++k) {
      const auto slice = static_cast<float>(sweep_.firstSlice() + k);
      isVolume ? marchVolume(slice, densities[k], densities[k + 1], strideLength)
               : marchSurfaces(slice, densities[k], slopes[k], densities[k + 1], slopes[k + 1]);
    }
  }

  void marchCell(int cell) {
    const auto first = static_cast<float>(sweep_.firstSlice()), last = first + kSegments;
    bool goesOn = false;
    for (int i = 0; i < kPacketsPerCell; ++i) {
      Ray& packet = packets_[cell * kPacketsPerCell + i];
      if (anyLane(packet.clear >= leastClear() && packet.span.start < last && packet.span.end > first)) {
        ray = packet;
        marchStack();
        packet = ray;
      }
      goesOn = goesOn || anyLane(packet.clear >= leastClear() && packet.span.end > last);
    }
    if (!goesOn) open_ &= ~(std::uint64_t{1} << cell);
  }

  /// Narrows the kernels down to each quarter of a square, until the quarters are cells.
  void marchQuarters(const KernelList& kernels, int left, int bottom, int level) {
    const int side = kCellSide << level;
    for (int quarter = 0; quarter < 4; ++quarter) {
      const int x = left + quarter % 2 * side, y = bottom + quarter / 2 * side;
      const PixelRect pixels{x, y, x + side, y + side};
      if (!isOpen(pixels)) continue;
      cellBox_ = boxOfRays(scene_.camera, pixels, sweep_.front(), sweep_.back());
      lists_[level].select(kernels, cellBox_, scene_.camera);
      if (lists_[level].size == 0) continue;
      level > 0 ? marchQuarters(lists_[level], x, y, level - 1)
                : marchCell((y - tile_.bottom) / kCellSide * kTileCells + (x - tile_.left) / kCellSide);
    }
  }

  bool isOpen(const PixelRect& pixels) const {
    constexpr std::uint64_t kAll = ~std::uint64_t{0}, kEachRow = kAll / 255;
    const int left = (pixels.left - tile_.left) / kCellSide,
              right = (pixels.right - 1 - tile_.left) / kCellSide;
    const int bottom = (pixels.bottom - tile_.bottom) / kCellSide,
              top = (pixels.top - 1 - tile_.bottom) / kCellSide;
    const std::uint64_t columns = ((2u << right) - (1u << left)) * kEachRow;
    return (open_ & columns & kAll << kTileCells * bottom & kAll >> kTileCells * (kTileCells - 1 - top)) != 0;
  }

  /// The part of a cell that is in the tile.
  PixelRect pixelsOf(int cell) const {
    const int x = tile_.left + cell % kTileCells * kCellSide,
              y = tile_.bottom + cell / kTileCells * kCellSide;
    return PixelRect{x, y, x + kCellSide, y + kCellSide}.within(tile_);
  }

  HWY_FLATTEN void startRays() {
    Real nearest = kMiss, farthest = -kMiss;
    open_ = 0;
    for (int cell = 0; cell < kTileCells * kTileCells; ++cell) {
      const PixelRect pixels = pixelsOf(cell);
      if (pixels.empty()) continue;
      // Rays beyond the tile repeat those at its edge.
      float x[kCellRays], y[kCellRays], solid[kCellRays];
      for (int i = 0; i < kCellRays; ++i) {
        const int column = std::min(pixels.left + i % kCellSide, pixels.right - 1);
        const int row = std::min(pixels.bottom + i / kCellSide, pixels.top - 1);
        x[i] = static_cast<float>(column);
        y[i] = static_cast<float>(row);
        solid[i] = sceneDepth_ ? sceneDepth_[row * scene_.camera.viewport().width() + column] : 1;
      }
      for (int i = 0; i < kCellRays; i += kLanes) {
        const Real u = rayU(load(x + i)), v = rayV(load(y + i));
        const Span span = spanOf(u, v, load(solid + i));
        packets_[(cell * kCellRays + i) / kLanes] = startRay(u, v, span);
        nearest = min(nearest, span.start);
        farthest = max(farthest, span.end);
        if (anyLane(span.start < span.end)) open_ |= std::uint64_t{1} << cell;
      }
    }
    startSweep(-largestLane(-nearest), largestLane(farthest));
  }

  HWY_NOINLINE void startSweep(float from, float to) {
    sweep_.start(tile_, from, to, [this](const PixelRect& pixels) { return isOpen(pixels); });
  }

  HWY_FLATTEN void writeCell(int cell, int layer, int layers, Image& image) {
    const PixelRect pixels = pixelsOf(cell);
    if (pixels.empty()) return;
    Rgba colors[kCellRays];
    float depths[kCellRays];
    for (int i = 0; i < kCellRays; i += kLanes) {
      const Fragment fragment = fragmentOf(packets_[(cell * kCellRays + i) / kLanes], layer, layers);
      const Real3& rgb = fragment.color.rgb;
      store(toByte(rgb.x) | toByte(rgb.y) << 8 | toByte(rgb.z) << 16 | toByte(fragment.color.a) << 24,
            colors + i);
      store(fragment.windowDepth, depths + i);
    }
    for (int row = 0; row < pixels.height(); ++row) {
      const std::size_t at = image.indexOf(pixels.left, pixels.bottom + row);
      for (int column = 0; column < kCellSide && column < pixels.width(); ++column) {
        image.color[at + column] = colors[row * kCellSide + column];
        image.depth[at + column] = depths[row * kCellSide + column];
      }
    }
  }

  Ray packets_[kTileCells * kTileCells * kPacketsPerCell];
  Chord chords_[kBatch];
  float weights_[kBatch];
  BasicBox<float> cellBox_;  ///< holds the rays of the square that was last narrowed down to
  const VolumeScene& scene_;
  const float* sceneDepth_;
  Sweep sweep_;
  KernelList lists_[kLevels];  ///< the first is a cell's
  PixelRect tile_;
  std::uint64_t open_ = 0;  ///< the cells with a ray that is still going
};

/// Takes tiles until none is left.
std::uint64_t castTiles(const VolumeScene& scene, const float* sceneDepth, std::atomic<int>& nextTile,
                        std::vector<Image>& layers) {
  const PixelRect& region = scene.region;
  const int columns = (region.width() + kTileSide - 1) / kTileSide;
  TileCaster caster(scene, sceneDepth);
  std::uint64_t kernels = 0;
  while (true) {
    const int tile = nextTile++;
    const int x = region.left + tile % columns * kTileSide, y = region.bottom + tile / columns * kTileSide;
    if (y >= region.top) return kernels;
    kernels += caster.cast(region.within({x, y, x + kTileSide, y + kTileSide}), layers);
  }
}

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {

HWY_EXPORT(castTiles);

std::uint64_t drawFieldOnCpu(const VolumeScene& scene, const float* sceneDepth, std::vector<Image>& layers) {
  for (Image& layer : layers) layer.resize(scene.region);
  if (scene.region.empty()) return 0;
  std::atomic<int> nextTile{0};
  std::atomic<std::uint64_t> kernels{0};
  forEachInParallel(omp_get_max_threads(), [&](std::size_t, int) {
    kernels += HWY_DYNAMIC_DISPATCH(castTiles)(scene, sceneDepth, nextTile, layers);
  });
  return kernels;
}

}  // namespace myriad
#endif
