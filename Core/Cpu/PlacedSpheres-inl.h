// Included once for each instruction set, hence the toggling guard.
#if defined(MYRIAD_PLACED_SPHERES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MYRIAD_PLACED_SPHERES_INL_H
#undef MYRIAD_PLACED_SPHERES_INL_H
#else
#define MYRIAD_PLACED_SPHERES_INL_H
#endif

#include "Core/Cpu/Raster-inl.h"
#include "Core/Cpu/SpherePlan.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

/// A brick's small spheres in the view, and the depths at which the rays of their windows meet them.
class PlacedSpheres {
 protected:
  static constexpr int kRoom = BrickTree::kMostPerBrick + kLanes;

  PlacedSpheres(const BrickDraw& draw, SpherePlan plan, const PixelRect& area)
      : view(draw.camera->settings()),
        draw_(draw),
        glyphs_(*draw.glyphs),
        brick_(glyphs_.tree->nodes()[draw.brick->index]),
        plan_(plan),
        area_(area) {
    const void* offsets = glyphs_.tree->offsets(brick_);
    glyphs_.tree->quantization() == Quantization::Off ? place(static_cast<const float*>(offsets))
                                                      : place(static_cast<const std::uint16_t*>(offsets));
  }

  const ViewSettings view;  // a copy, which the compiler knows that no store changes
  static int glyphShape() { return kSphere; }
  static bool isPlainSphere() { return true; }
#include "Shaders/Shared/Rays.glsl"
#include "Shaders/Shared/Surface.glsl"
  // The order matters.
#include "Shaders/Shared/Glyph.glsl"

  struct Spheres {
    float x[kRoom], y[kRoom], z[kRoom], radius[kRoom], column[kRoom], row[kRoom];
    std::uint32_t index[kRoom];
  };

  /// A vector of spheres.
  struct Batch {
    Real3 centre;
    Real radius;
    Real x, y;   ///< of the centre, in pixels
    Bits index;  ///< in the brick
    Flag isKept;
  };

  // A loop of its own: in one with the casts, the chain of results would be too long for a processor to
  // overlap.
  template <class Offset>
  HWY_NOINLINE HWY_FLATTEN void place(const Offset* offsets) {
    const BrickFrame frame = draw_.brick->frameIn(*draw_.camera, glyphs_);
    const float scale = glyphs_.scale * draw_.camera->perUnit() * view.stretch;
    const float* radii = glyphs_.radii.empty() ? nullptr : &glyphs_.radii[brick_.first];
    const float commonRadius = glyphs_.commonRadius * scale, leastRadius = view.leastRadius * view.rays.w;
    const float perU = 1 / view.rays.z, perV = 1 / view.rays.w;
    const std::uint32_t count = draw_.count, stride = brick_.count;
    for (std::uint32_t first = 0; first < count; first += kLanes) {
      const Real3 centre = centresAt(frame, offsets, stride, first);
      const Real width = spread(centre.z), inverse = 1.f / width;
      store(centre.x, all_.x + first), store(centre.y, all_.y + first), store(centre.z, all_.z + first);
      store(max(radii ? load(radii + first) * scale : commonRadius, width * leastRadius),
            all_.radius + first);
      store(toBits(laneIndex()) + first, all_.index + first);
      store((centre.x * inverse - view.rays.x) * perU, all_.column + first);
      store((centre.y * inverse - view.rays.y) * perV, all_.row + first);
    }
    store(Real(kMiss), all_.column + count);  // outside any tile
    for (int i = 0; i < view.clipPlaneCount; ++i) {
      for (std::uint32_t first = 0; first < count; first += kLanes) {
        const Flag isKept = planeDistance(view.clipPlanes[i], {load(all_.x + first), load(all_.y + first),
                                                               load(all_.z + first)}) >= 0.f;
        store(pick(isKept, load(all_.column + first), kMiss), all_.column + first);
      }
    }
  }

  template <class Visit>
  void forEachBatch(const Spheres& spheres, std::uint32_t first, std::uint32_t end, const Visit& visit) {
    const auto middle = [](int from, int to) { return 0.5f * static_cast<float>(from + to - 1); };
    const float middleX = middle(area_.left, area_.right), reachX = middle(area_.width(), plan_.window);
    const float middleY = middle(area_.bottom, area_.top), reachY = middle(area_.height(), plan_.window);
    for (; first < end; first += kLanes) {
      const Real x = load(spheres.column + first), y = load(spheres.row + first);
      visit(Batch{{load(spheres.x + first), load(spheres.y + first), load(spheres.z + first)},
                  load(spheres.radius + first),
                  x,
                  y,
                  load(spheres.index + first),
                  abs(x - middleX) <= reachX && abs(y - middleY) <= reachY});
    }
  }

  /// The first pixel of the window round a centre.
  static Real windowStart(Real centre, int window) {
    return floor(centre + (1 - 0.5f * static_cast<float>(window)));
  }

  /// What one column or row of pixels adds to the quadratic of a ray and a sphere.
  struct Terms {
    Real square, linear, constant;
  };

  static Terms termsOf(Real offset, Real direction) {
    return {direction * direction, offset * direction, offset * offset};
  }
  static Terms withRadius(const Terms& row, Real radius) {
    return {row.square + 1.f, row.linear, row.constant - radius * radius};
  }
  Terms termsAt(Real slope, Real centre, Real depth) {
    return termsOf(slope * spread(depth) - centre, slope * view.perspective);
  }

  /// The depth of `castRay`, or NaN for a miss.
  static Real depthFrom(const Terms& column, const Terms& row, Real centreDepth) {
    const Real a = column.square + row.square, b = column.linear + row.linear,
               c = column.constant + row.constant;
    return centreDepth - (b + sqrt(b * b - a * c)) / a;
  }

  Flag isOwnPixel(const Batch& batch, Real x, Real y) const {
    const float shift = view.keepsOwnPixel ? 0.5f : -1e9f;
    return x == floor(batch.x + shift) && y == floor(batch.y + shift);
  }

  /// Calls `visit(x, y, depth, isHit)` for each pixel of the windows.
  template <int kWindow, class Visit>
  void castSideBySide(const Batch& batch, const Visit& visit) {
    const Real left = windowStart(batch.x, kWindow), bottom = windowStart(batch.y, kWindow);
    const Real3& centre = batch.centre;
#pragma GCC unroll 4
    for (int row = 0; row < kWindow; ++row) {
      const Real y = bottom + static_cast<float>(row);
#pragma GCC unroll 2
      for (int column = 0; column < kWindow; ++column) {
        const Real x = left + static_cast<float>(column);
        const Real depth =
            depthFrom(termsAt(rayU(x), centre.x, centre.z),
                      withRadius(termsAt(rayV(y), centre.y, centre.z), batch.radius), centre.z);
        const Flag isHit = depth < kMiss;
        visit(x, y, pick(isHit, depth, batch.centre.z), batch.isKept && (isHit || isOwnPixel(batch, x, y)));
      }
    }
  }

  /// Negative left of or below the tile. The sum has the number in its low bits.
  Bits pixelAt(Real x, Real y) const {
    constexpr float kWhole = 0x1.8p23f;
    const auto corner = static_cast<float>(area_.bottom * Tile::kStride + area_.left);
    return floatBitsToUint(y * static_cast<float>(Tile::kStride) + (x + (kWhole - corner))) -
           floatBitsToUint(Real(kWhole));
  }

  const BrickDraw& draw_;
  const GlyphSet& glyphs_;
  const BrickNode& brick_;
  const SpherePlan plan_;
  const PixelRect area_;
  Spheres all_;
};

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
