#include "Core/Cpu/TileDepths.h"

#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Cpu/TileDepths.cxx"
#include <hwy/foreach_target.h>

#include "Core/Cpu/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

void joinNeighbours(Tile& tile, int bottom, int top) {
  for (int i = bottom * Tile::kBlocks; i < top * Tile::kBlocks; i += kLanes) {
    float* own = tile.farthest + i;
    const Real wide = max(load(own), load(own + 1));
    store(wide, own + Tile::kTable);
    store(max(load(own), load(own + Tile::kBlocks)), own + 2 * Tile::kTable);
    store(max(wide, max(load(own + Tile::kBlocks), load(own + Tile::kBlocks + 1))), own + 3 * Tile::kTable);
  }
}

void refreshBlocks(Tile& tile, const PixelRect& pixels) {
  const hn::CappedTag<float, Tile::kBlock> tag;
  const PixelRect blocks = tile.blocksOf(pixels);
  for (int y = blocks.bottom; y < blocks.top; ++y) {
    for (int x = blocks.left; x < blocks.right; ++x) {
      const float* depths = tile.depth + (y * Tile::kStride + x) * Tile::kBlock;
      auto farthest = hn::Load(tag, depths);
      for (int row = 0; row < Tile::kBlock; ++row) {
        for (std::size_t i = 0; i < Tile::kBlock; i += hn::Lanes(tag)) {
          farthest = hn::Max(farthest, hn::Load(tag, depths + row * Tile::kStride + i));
        }
      }
      const float most = hn::GetLane(hn::MaxOfLanes(tag, farthest));
      tile.farthest[y * Tile::kBlocks + x] = most;
      tile.hasClosedBlock |= most < kMiss;
    }
  }
  joinNeighbours(tile, std::max(blocks.bottom - 1, 0), blocks.top);
}

/// What a hardware occlusion query does.
class BoxQuery {
 public:
  BoxQuery(const Camera& camera, const ProjectedBox& box, const Tile& tile)
      : view(camera.settings()), box_(box), halfSize_(box.halfSize * camera.perUnit()), tile_(tile) {}

  HWY_FLATTEN bool isHidden() {
    const PixelRect blocks = tile_.blocksOf(box_.pixels);
    for (int row = blocks.bottom; row < blocks.top; ++row) {
      const float* farthest = tile_.farthest + row * Tile::kBlocks;
      int left = blocks.left, right = blocks.right;
      while (left < right && farthest[left] < box_.front) ++left;
      while (left < right && farthest[right - 1] < box_.front) --right;
      if (left == right) continue;
      const int x = tile_.area.left, y = tile_.area.bottom + row * Tile::kBlock;
      const PixelRect doubt{x + left * Tile::kBlock, y, x + right * Tile::kBlock, y + Tile::kBlock};
      if (anyRayEnters(doubt.within(box_.pixels))) return false;
    }
    return true;
  }

 private:
  const ViewSettings& view;
#include "Shaders/Shared/Rays.glsl"

  bool anyRayEnters(const PixelRect& pixels) {
    for (int y = pixels.bottom; y < pixels.top; ++y) {
      for (int x = pixels.left; x < pixels.right; x += kLanes) {
        const Real nearest = load(tile_.depth + tile_.indexOf(x, y));
        const Flag open = laneIndex() < static_cast<float>(pixels.right - x) && nearest >= box_.front;
        if (anyLane(open) && anyLane(open && entersBefore(laneIndex() + static_cast<float>(x),
                                                          static_cast<float>(y), nearest)))
          return true;
      }
    }
    return false;
  }

  Flag entersBefore(Real x, Real y, Real depth) {
    const Real u = rayU(x), v = rayV(y);
    const Real3 origin = directionToData(rayPoint(u, v, box_.centre.z) - broadcast(box_.centre));
    const Real3 direction = directionToData(rayDirection(u, v));
    Real entry = -kMiss, exit = depth - box_.centre.z;
    narrow(origin.x, direction.x, halfSize_.x, entry, exit);
    narrow(origin.y, direction.y, halfSize_.y, entry, exit);
    narrow(origin.z, direction.z, halfSize_.z, entry, exit);
    return entry <= exit;
  }

  static void narrow(Real origin, Real direction, float halfSize, Real& entry, Real& exit) {
    const Real run = 1.f / pick(abs(direction) > 1e-18f, direction, 1e-18f);
    const Real middle = -origin * run, half = abs(run) * halfSize;
    entry = max(entry, middle - half);
    exit = min(exit, middle + half);
  }

  const ProjectedBox& box_;
  const Vec3f halfSize_;
  const Tile& tile_;
};

bool isHiddenWithLanes(const Camera& camera, const ProjectedBox& box, const Tile& tile) {
  return BoxQuery(camera, box, tile).isHidden();
}

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {

HWY_EXPORT(isHiddenWithLanes);
HWY_EXPORT(refreshBlocks);

bool isHidden(const Camera& camera, const ProjectedBox& box, const Tile& tile) {
  return HWY_DYNAMIC_DISPATCH(isHiddenWithLanes)(camera, box, tile);
}

void refreshPyramid(Tile& tile, const PixelRect& pixels) {
  HWY_DYNAMIC_DISPATCH(refreshBlocks)(tile, pixels);
}

void noteNewDepths(Tile& tile, const PixelRect& pixels, int count) {
  constexpr int kPixelsPerDepth = 16;
  if (count == 0) return;
  if (count * kPixelsPerDepth >= pixels.width() * pixels.height()) return refreshPyramid(tile, pixels);
  tile.stale = tile.stale.with(pixels);
  tile.staleDepths += count;
  if (tile.staleDepths * kPixelsPerDepth < 2 * tile.stale.width() * tile.stale.height()) return;
  refreshPyramid(tile, std::exchange(tile.stale, {}));
  tile.staleDepths = 0;
}

}  // namespace myriad
#endif
