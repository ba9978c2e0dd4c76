#include "Core/Cpu/Raster.h"

#include "Core/Cpu/SpherePlan.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Cpu/Raster.cxx"
#include <hwy/foreach_target.h>

#include "Core/Cpu/Raster-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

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
        tile_(tile),
        writer_(tile) {}

  HWY_FLATTEN int run() {
    const void* offsets = glyphs_.tree->offsets(brick_);
    glyphs_.tree->quantization() == Quantization::Off ? cull(static_cast<const float*>(offsets))
                                                      : cull(static_cast<const std::uint16_t*>(offsets));
    // Small glyphs would leave most lanes of a stamp idle.
    constexpr float kSmallRadius = 1.1f;
    const bool small = draw_.camera->radiusInPixels(glyphs_.radiusIn(draw_.brick->index),
                                                    draw_.brick->box.front) < kSmallRadius;
    for (int i = 0; i < alive_.count; i += kLanes)
      small ? drawSideBySide(batchAt(i)) : drawOneByOne(batchAt(i), i);
    return writer_.flush() + stamps_ * kLanes;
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
      const Real3 centre = centresAt(frame, offsets, stride, i);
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
    const Real farthest = farthestIn(tile_, pick(inTile, box.left, 0.f), pick(inTile, box.right, 0.f),
                                     pick(inTile, box.bottom, 0.f), pick(inTile, box.top, 0.f));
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
    writer_.flush();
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
    ++stamps_;
  }

  void emit(Flag shown, Bits pixel, const Hit& hit, Bits radius, Bits number) {
    writer_.add(shown, pixel, hit.depth, packSurface(hit.normal, radius, hit.part), number);
  }

  const BrickDraw& draw_;
  const GlyphSet& glyphs_;
  const float radiusScale_;
  const BrickNode& brick_;
  Tile& tile_;
  int stamps_ = 0;
  Survivors alive_;
  FragmentWriter writer_;
};

int drawBrickWithLanes(const BrickDraw& draw, Tile& tile) {
  const bool plain = draw.glyphs->shape == kSphere && draw.camera->settings().keepsShapes;
  return plain ? BrickRaster<true>(draw, tile).run() : BrickRaster<false>(draw, tile).run();
}

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {

HWY_EXPORT(drawBrickWithLanes);

int drawBrick(const BrickDraw& draw, Tile& tile) {
  if (const std::optional<SpherePlan> plan = SpherePlan::of(draw, tile))
    return drawSmallSpheres(draw, *plan, tile);
  return HWY_DYNAMIC_DISPATCH(drawBrickWithLanes)(draw, tile);
}

}  // namespace myriad
#endif
