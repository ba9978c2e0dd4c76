#include "Core/Cpu/Raster.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Cpu/Raster.cxx"
#include <hwy/foreach_target.h>

#include "Core/Cpu/Lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

#include "Shaders/Shared/Shapes.glsl"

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
      tile.farthest[y * Tile::kBlocks + x] = hn::GetLane(hn::MaxOfLanes(tag, farthest));
    }
  }
}

// A stamp is the rectangle of pixels that one vector covers: four wide, or one pixel without vectors.
constexpr int kStampWidth = std::min(kLanes, 4), kStampHeight = kLanes / kStampWidth;

HWY_INLINE Real stampRow() { return floor(laneIndex() * (1.f / kStampWidth)); }
HWY_INLINE Real stampColumn() { return laneIndex() - stampRow() * static_cast<float>(kStampWidth); }

template <class Tag>
HWY_INLINE hn::Vec<Tag> loadStamp(Tag tag, const hn::TFromD<Tag>* from) {
  if constexpr (constexpr int kRows = hn::MaxLanes(Tag()) / kStampWidth; kRows > 1) {
    return Combine(tag, loadStamp(hn::Half<Tag>(), from + kRows / 2 * Tile::kStride),
                   loadStamp(hn::Half<Tag>(), from));
  } else {
    return hn::LoadU(tag, from);
  }
}

template <class Tag>
HWY_INLINE void storeStamp(Tag tag, hn::Vec<Tag> values, hn::TFromD<Tag>* to) {
  if constexpr (constexpr int kRows = hn::MaxLanes(Tag()) / kStampWidth; kRows > 1) {
    storeStamp(hn::Half<Tag>(), LowerHalf(hn::Half<Tag>(), values), to);
    storeStamp(hn::Half<Tag>(), UpperHalf(hn::Half<Tag>(), values), to + kRows / 2 * Tile::kStride);
  } else {
    hn::StoreU(values, tag, to);
  }
}

/// The glyphs of a brick that passed culling, column by column.
struct Survivors {
  static constexpr int kRoom = BrickTree::kMostPerBrick + 2 * kLanes;
  int count = 0;
  float x[kRoom], y[kRoom], z[kRoom], radius[kRoom], index[kRoom];
  float left[kRoom], right[kRoom], bottom[kRoom], top[kRoom];
};

/// `kPlain` is the fast case: spheres that the transform leaves round.
template <bool kPlain>
class BrickRaster {
 public:
  BrickRaster(const BrickDraw& draw, Tile& tile)
      : view(draw.camera->settings()),
        draw_(draw),
        glyphs_(*draw.glyphs),
        radiusScale_(glyphs_.scale * draw.camera->perUnit()),
        brick_(glyphs_.tree->nodes()[draw.brick->index]),
        tile_(tile) {}

  HWY_FLATTEN void run() {
    const void* offsets = glyphs_.tree->offsets(brick_);
    glyphs_.tree->quantization() == Quantization::Off ? cull(static_cast<const float*>(offsets))
                                                      : cull(static_cast<const std::uint16_t*>(offsets));
    // Small glyphs would leave most lanes of a stamp idle.
    constexpr float kSmallRadius = 1.1f;
    const bool small = draw_.camera->radiusInPixels(glyphs_.radiusIn(draw_.brick->index),
                                                    draw_.brick->box.front) < kSmallRadius;
    for (int i = 0; i < alive_.count; i += kLanes)
      small ? drawSideBySide(batchAt(i)) : drawOneByOne(batchAt(i), i);
    flush();
    if (changed_) refreshBlocks(tile_, draw_.brick->box.pixels);
  }

 private:
  const ViewSettings view;  // a copy, which the compiler knows that no store changes
  int glyphShape() const { return glyphs_.shape; }
  static bool isPlainSphere() { return kPlain; }
#include "Shaders/Shared/Rays.glsl"
#include "Shaders/Shared/Surface.glsl"
  // The order matters.
#include "Shaders/Shared/Glyph.glsl"

  Glyph glyphAt(const Real3& centre, Real radius, Real index) {
    // A sphere never reads its form.
    if (kPlain || glyphs_.forms.empty()) return placeGlyph(centre, radius, {centre, radius, centre, radius});
    const float* forms = &glyphs_.forms[brick_.first].pose.x;
    const Bits at = toBits(clamp(index, 0.f, static_cast<float>(brick_.count - 1))) << 3;
    return placeGlyph(centre, radius,
                      {{gather(forms, at), gather(forms + 1, at), gather(forms + 2, at)},
                       gather(forms + 3, at),
                       {gather(forms + 4, at), gather(forms + 5, at), gather(forms + 6, at)},
                       gather(forms + 7, at)});
  }

  template <class Offset>
  void cull(const Offset* offsets) {
    const BrickFrame frame = draw_.brick->frameIn(*draw_.camera, glyphs_);
    const PixelRect area = tile_.area;
    const std::uint32_t count = draw_.count, stride = brick_.count;
    const float* radii = glyphs_.radii.empty() ? nullptr : &glyphs_.radii[brick_.first];
    int alive = 0;
    for (std::uint32_t i = 0; i < count; i += kLanes) {
      const Real index = laneIndex() + static_cast<float>(i);
      const Real3 centre = broadcast(frame.origin) + broadcast(frame.steps[0]) * load(offsets + i) +
                           broadcast(frame.steps[1]) * load(offsets + stride + i) +
                           broadcast(frame.steps[2]) * load(offsets + 2 * stride + i);
      const Real radius = (radii ? load(radii + i) : Real(glyphs_.commonRadius)) * radiusScale_;
      const Glyph glyph = glyphAt(centre, radius, index);
      const Footprint whole = footprintOf(glyph);
      const Footprint box{max(whole.left - static_cast<float>(area.left), 0.f),
                          min(whole.right - static_cast<float>(area.left), area.width() - 1.f),
                          max(whole.bottom - static_cast<float>(area.bottom), 0.f),
                          min(whole.top - static_cast<float>(area.bottom), area.height() - 1.f)};
      Flag keep = index < static_cast<float>(count) && box.left <= box.right && box.bottom <= box.top &&
                  isInView(glyph);
      if (draw_.cullGlyphs) keep = keep && mayShow(glyph, box, keep);
      if (!anyLane(keep)) continue;
      const Packing packing(keep.mask);
      packing.store(centre.x.lanes, alive_.x + alive);
      packing.store(centre.y.lanes, alive_.y + alive);
      packing.store(centre.z.lanes, alive_.z + alive);
      packing.store(radius.lanes, alive_.radius + alive);
      packing.store(index.lanes, alive_.index + alive);
      packing.store(box.left.lanes, alive_.left + alive);
      packing.store(box.right.lanes, alive_.right + alive);
      packing.store(box.bottom.lanes, alive_.bottom + alive);
      packing.store(box.top.lanes, alive_.top + alive);
      alive += static_cast<int>(packing.count());
    }
    alive_.count = alive;
  }

  /// Tests a glyph that lies within two by two blocks against the pyramid; a larger one is tested by stamps.
  Flag mayShow(const Glyph& glyph, const Footprint& box, Flag inTile) {
    static_assert(Tile::kBlock == 8 && Tile::kBlocks == 16);
    const Bits left = toBits(pick(inTile, box.left, 0.f)) >> 3,
               right = toBits(pick(inTile, box.right, 0.f)) >> 3;
    const Bits bottom = (toBits(pick(inTile, box.bottom, 0.f)) >> 3) << 4;
    const Bits top = (toBits(pick(inTile, box.top, 0.f)) >> 3) << 4;
    const float* blocks = tile_.farthest;
    const Real farthest = max(max(gather(blocks, bottom + left), gather(blocks, bottom + right)),
                              max(gather(blocks, top + left), gather(blocks, top + right)));
    return frontDepth(glyph) <= farthest || max(box.right - box.left, box.top - box.bottom) > 8.f;
  }

  /// A vector of survivors, ready to be drawn.
  struct Batch {
    Glyph glyph;
    Footprint box;
    Bits radius, number;
  };

  Batch batchAt(int first) {
    const Flag used = laneIndex() < static_cast<float>(alive_.count - first);
    const Real index = column(alive_.index, first, used);
    const Glyph glyph =
        glyphAt({column(alive_.x, first, used), column(alive_.y, first, used), column(alive_.z, first, used)},
                column(alive_.radius, first, used), index);
    return {glyph,
            {column(alive_.left, first, used), column(alive_.right, first, used),
             column(alive_.bottom, first, used), pick(used, load(alive_.top + first), -1.f)},
            packedRadiusOf(glyph),
            toBits(index) + (draw_.firstGlyph + brick_.first)};
  }

  static Real column(const float* values, int first, Flag used) {
    return pick(used, load(values + first), 0.f);
  }

  /// A glyph a lane, all stepping through their footprints together.
  void drawSideBySide(const Batch& batch) {
    const Footprint& box = batch.box;
    const int columns = static_cast<int>(largestLane(box.right - box.left)) + 1;
    const int rows = static_cast<int>(largestLane(box.top - box.bottom)) + 1;
    const Real front = frontDepth(batch.glyph);
    for (int row = 0; row < rows; ++row) {
      const Real y = box.bottom + static_cast<float>(row);
      for (int step = 0; step < columns; ++step) {
        const Real x = box.left + static_cast<float>(step);
        const Flag inside = x <= box.right && y <= box.top;
        const Bits pixel = toBits(pick(inside, y * static_cast<float>(Tile::kStride) + x, 0.f));
        const Real nearest = gather(tile_.depth, pixel);
        if (!anyLane(inside && front <= nearest)) continue;
        const Hit hit = castRay(batch.glyph, x + static_cast<float>(tile_.area.left),
                                y + static_cast<float>(tile_.area.bottom));
        emit(inside && hit.depth <= nearest && hit.depth < kMiss, pixel, hit, batch.radius, batch.number);
      }
    }
    flush();
  }

  /// A pixel a lane, one glyph after another.
  void drawOneByOne(const Batch& batch, int first) {
    float radius[kLanes], ownX[kLanes], ownY[kLanes], front[kLanes];
    std::uint32_t packedRadius[kLanes], number[kLanes];
    store(batch.glyph.radius, radius), store(batch.glyph.ownX, ownX), store(batch.glyph.ownY, ownY);
    store(frontDepth(batch.glyph), front), store(batch.radius, packedRadius), store(batch.number, number);
    for (int lane = 0, i = first; lane < kLanes && i < alive_.count; ++lane, ++i) {
      Glyph glyph{
          {alive_.x[i], alive_.y[i], alive_.z[i]}, radius[lane], ownX[lane], ownY[lane], batch.glyph.form};
      if (!kPlain && !glyphs_.forms.empty()) {
        const GlyphForm& form = glyphs_.forms[number[lane] - draw_.firstGlyph];
        glyph.form = {xyz(form.pose), form.pose.w, xyz(form.sizes), form.sizes.w};
      }
      const int left = static_cast<int>(alive_.left[i]), right = static_cast<int>(alive_.right[i]);
      for (int y = static_cast<int>(alive_.bottom[i]), top = static_cast<int>(alive_.top[i]); y <= top;
           y += kStampHeight) {
        for (int x = left; x <= right; x += kStampWidth) {
          const Real columns = stampColumn() + static_cast<float>(x),
                     rows = stampRow() + static_cast<float>(y);
          const Flag inside = columns <= alive_.right[i] && rows <= alive_.top[i];
          const int at = y * Tile::kStride + x;
          const Real nearest = loadStamp(FloatTag(), tile_.depth + at);
          if (!anyLane(inside && front[lane] < nearest)) continue;
          const Hit hit = castRay(glyph, columns + static_cast<float>(tile_.area.left),
                                  rows + static_cast<float>(tile_.area.bottom));
          keep(inside && hit.depth < nearest, at, hit, nearest, packedRadius[lane], number[lane]);
        }
      }
    }
  }

  void keep(Flag nearer, int at, const Hit& hit, Real nearest, Bits radius, Bits number) {
    if (!anyLane(nearer)) return;
    if (tile_.sink) {
      const Bits pixel =
          toBits(stampRow() * static_cast<float>(Tile::kStride) + stampColumn() + static_cast<float>(at));
      return emit(nearer, pixel, hit, radius, number);
    }
    const Bits surface = packSurface(hit.normal, radius, hit.part);
    storeStamp(FloatTag(), pick(nearer, hit.depth, nearest).lanes, tile_.depth + at);
    storeStamp(BitsTag(), pickBits(nearer, surface, loadStamp(BitsTag(), tile_.surface + at)).lanes,
               tile_.surface + at);
    storeStamp(BitsTag(), pickBits(nearer, number, loadStamp(BitsTag(), tile_.glyph + at)).lanes,
               tile_.glyph + at);
    changed_ = true;
  }

  void emit(Flag shown, Bits pixel, const Hit& hit, Bits radius, Bits number) {
    const int at = fragments_.count;
    const Packing packing(shown.mask);
    packing.store(pixel.lanes, fragments_.pixel + at);
    packing.store(hit.depth.lanes, fragments_.depth + at);
    packing.store(packSurface(hit.normal, radius, hit.part).lanes, fragments_.surface + at);
    packing.store(number.lanes, fragments_.glyph + at);
    fragments_.count += static_cast<int>(packing.count());
    if (fragments_.count >= Fragments::kMost) flush();
  }

  void flush() {
    changed_ |= fragments_.count > 0;
    tile_.sink ? tile_.sink->add(fragments_, tile_) : keepNearest();
    fragments_.count = 0;
  }

  /// Equal depths go to the lower number, since culling changes the order in which fragments come.
  void keepNearest() {
    for (int i = 0, count = fragments_.count; i < count; ++i) {
      const std::uint32_t pixel = fragments_.pixel[i];
      const float depth = fragments_.depth[i];
      if (depth > tile_.depth[pixel] ||
          (depth == tile_.depth[pixel] && fragments_.glyph[i] > tile_.glyph[pixel]))
        continue;
      tile_.depth[pixel] = depth;
      tile_.surface[pixel] = fragments_.surface[i];
      tile_.glyph[pixel] = fragments_.glyph[i];
    }
  }

  const BrickDraw& draw_;
  const GlyphSet& glyphs_;
  const float radiusScale_;
  const BrickNode& brick_;
  Tile& tile_;
  bool changed_ = false;
  Survivors alive_;
  Fragments fragments_;
};

void drawBrickWithLanes(const BrickDraw& draw, Tile& tile) {
  const bool plain = draw.glyphs->shape == kSphere && draw.camera->settings().keepsShapes;
  plain ? BrickRaster<true>(draw, tile).run() : BrickRaster<false>(draw, tile).run();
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

HWY_EXPORT(drawBrickWithLanes);
HWY_EXPORT(isHiddenWithLanes);
HWY_EXPORT(refreshBlocks);

void drawBrick(const BrickDraw& draw, Tile& tile) { HWY_DYNAMIC_DISPATCH(drawBrickWithLanes)(draw, tile); }

bool isHidden(const Camera& camera, const ProjectedBox& box, const Tile& tile) {
  return HWY_DYNAMIC_DISPATCH(isHiddenWithLanes)(camera, box, tile);
}

void refreshPyramid(Tile& tile, const PixelRect& pixels) {
  HWY_DYNAMIC_DISPATCH(refreshBlocks)(tile, pixels);
}

}  // namespace myriad
#endif
