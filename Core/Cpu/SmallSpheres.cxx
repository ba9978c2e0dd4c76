// A sphere of a few pixels costs less to cast than a branch that would skip it. So all of a brick's spheres
// are cast, for their depth alone, over a square window round each. A hit becomes a key of its depth and its
// index, and a pixel keeps the least. Only the winners get a normal.
#include "Core/Cpu/SpherePlan.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Cpu/SmallSpheres.cxx"
#include <hwy/foreach_target.h>

#include "Core/Cpu/PlacedSpheres-inl.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

constexpr int kLargestWindow = SpherePlan::kLargestWindow;
constexpr int kIndexBits = 9;
constexpr std::uint32_t kNoDepthCode = ~0u >> kIndexBits;
static_assert(BrickTree::kMostPerBrick == 1 << kIndexBits);

class SmallSpheres : PlacedSpheres {
 public:
  SmallSpheres(const BrickDraw& draw, SpherePlan plan, Tile& tile)
      : PlacedSpheres(draw, plan, tile.area),
        frontBits_(floatBitsToUint(draw.brick->box.front)),
        tile_(tile),
        writer_(tile) {}

  int run() {
    if (!plan_.usesKeys) {
      plan_.window == 1 ? drawDirectly<1>() : drawDirectly<2>();
      return writer_.flush();
    }
    clearKeys();
    if (plan_.window <= SpherePlan::kLargestSideBySide) {
      plan_.window == 1 ? keysOfPoints() : keysByRows<2>(all_, draw_.count);
    } else {
      Spheres kept;
      const std::uint32_t count = keepThoseThatMayShow(kept);
      if (plan_.window <= 4) {
        plan_.window == 3 ? keysByRows<3>(kept, count) : keysByRows<4>(kept, count);
      } else {
        plan_.window <= 6 ? keysByStamps<6>(kept, count) : keysByStamps<8>(kept, count);
      }
    }
    passOnWinners();
    return writer_.flush();
  }

 private:
  /// For spheres that are far apart, or translucent.
  template <int kWindow>
  HWY_NOINLINE HWY_FLATTEN void drawDirectly() {
    constexpr int kMostHits = kWindow * kWindow * kRoom;
    std::uint32_t pixels[kMostHits], indices[kMostHits];
    float depths[kMostHits];
    std::size_t count = 0;
    forEachBatch(all_, 0, draw_.count, [&](const Batch& batch) HWY_ATTR {
      if (!anyLane(batch.isKept)) return;
      castSideBySide<kWindow>(batch, [&](Real x, Real y, Real depth, Flag isHit) HWY_ATTR {
        isHit = isHit && x >= static_cast<float>(area_.left) && x < static_cast<float>(area_.right) &&
                y >= static_cast<float>(area_.bottom) && y < static_cast<float>(area_.top);
        const Bits pixel = pickBits(isHit, pixelAt(x, y), 0u);
        const Packing packing((isHit && depth <= gather(tile_.depth, pixel)).mask);
        packing.store(pixel.lanes, pixels + count);
        packing.store(depth.lanes, depths + count);
        packing.store(batch.index.lanes, indices + count);
        count += packing.count();
      });
    });
    for (std::size_t i = 0; i < count; i += kLanes)
      addFragments(count - i, load(pixels + i), load(depths + i), load(indices + i));
  }

  /// NaN has the bits of a depth that is too great.
  static Bits keyOf(Real depth, Bits index, Bits frontBits) {
    return Bits(hn::Min((floatBitsToUint(depth) - frontBits).lanes, Bits(kNoDepthCode).lanes)) << kIndexBits |
           index;
  }

  /// Indexed as the tile is. Windows reach beyond it on all sides.
  std::uint32_t* keys() { return keys_ + kLargestWindow * (Tile::kStride + 1); }

  template <class Visit>
  void forEachVectorOfBrick(const Visit& visit) {
    const PixelRect pixels = draw_.brick->box.pixels;
    for (int row = 0, first = tile_.indexOf(pixels.left, pixels.bottom); row < pixels.height(); ++row) {
      for (int x = 0; x < pixels.width(); x += kLanes) visit(first + row * Tile::kStride + x);
    }
  }

  HWY_NOINLINE HWY_FLATTEN void clearKeys() {
    forEachVectorOfBrick([&](int at) HWY_ATTR { store(Bits(~0u), keys() + at); });
  }

  HWY_NOINLINE HWY_FLATTEN void keysOfPoints() {
    std::uint32_t pixels[kRoom], hits[kRoom];
    std::size_t count = 0;
    forEachBatch(all_, 0, draw_.count, [&](const Batch& batch) HWY_ATTR {
      castSideBySide<1>(batch, [&](Real x, Real y, Real depth, Flag isHit) HWY_ATTR {
        store(pickBits(isHit, pixelAt(x, y), ~0u), pixels + count);
        store(keyOf(depth, batch.index, frontBits_), hits + count);
      });
      count += kLanes;
    });
#pragma GCC unroll 4
    for (std::size_t i = 0; i < count; ++i) {
      // Volatile, since a compiler would skip the store with a branch that cannot be predicted.
      volatile std::uint32_t& least = keys()[static_cast<std::int32_t>(pixels[i])];
      const std::uint32_t before = least;
      least = before < hits[i] ? before : hits[i];
    }
  }

  /// Stores the keys of one row of a batch's windows, so that those of each sphere are side by side.
  template <int kWindow>
  void castRow(const Batch& batch, Real left, Real y, std::uint32_t* to) {
    const Terms across = withRadius(termsAt(rayV(y), batch.centre.y, batch.centre.z), batch.radius);
    const auto keyAt = [&](int column) HWY_ATTR {
      const Real x = left + static_cast<float>(column);
      Real depth = depthFrom(termsAt(rayU(x), batch.centre.x, batch.centre.z), across, batch.centre.z);
      if constexpr (kWindow == 2)
        depth = pick(depth < kMiss, depth, pick(isOwnPixel(batch, x, y), batch.centre.z, kMiss));
      return keyOf(depth, batch.index, frontBits_).lanes;
    };
    if constexpr (kWindow == 2) {
      hn::StoreInterleaved2(keyAt(0), keyAt(1), BitsTag(), to);
    } else {
      hn::StoreInterleaved4(keyAt(0), keyAt(1), keyAt(2), kWindow > 3 ? keyAt(3) : Bits(~0u).lanes, BitsTag(),
                            to);
    }
  }

  /// Casts side by side, and then merges each row of each window as one short vector.
  template <int kWindow>
  HWY_NOINLINE HWY_FLATTEN void keysByRows(const Spheres& spheres, std::uint32_t count) {
    constexpr std::uint32_t kAtOnce = 64, kWidth = kWindow == 2 ? 2 : 4;
    const hn::CappedTag<std::uint32_t, kWidth> tag;
    std::uint32_t corners[kAtOnce], rows[kWindow][kAtOnce * kWidth];
    for (std::uint32_t first = 0; first < count; first += kAtOnce) {
      std::size_t cast = 0;
      forEachBatch(spheres, first, std::min(count, first + kAtOnce), [&](const Batch& batch) HWY_ATTR {
        const Real left = windowStart(batch.x, kWindow), bottom = windowStart(batch.y, kWindow);
        // Those outside the tile go to the margin below it.
        const Bits aside = (toBits(laneIndex()) << 2) - kLargestWindow * Tile::kStride;
        store(pickBits(batch.isKept, pixelAt(left, bottom), aside), corners + cast);
#pragma GCC unroll 4
        for (int row = 0; row < kWindow; ++row)
          castRow<kWindow>(batch, left, bottom + static_cast<float>(row), rows[row] + cast * kWidth);
        cast += kLanes;
      });
#pragma GCC unroll 2
      for (std::size_t i = 0; i < cast; ++i) {
        std::uint32_t* corner = keys() + static_cast<std::int32_t>(corners[i]);
#pragma GCC unroll 4
        for (int row = 0; row < kWindow; ++row) {
          for (std::size_t k = 0; k < kWidth; k += hn::Lanes(tag)) {
            std::uint32_t* least = corner + row * Tile::kStride + k;
            hn::StoreU(hn::Min(hn::LoadU(tag, least), hn::LoadU(tag, rows[row] + i * kWidth + k)), tag,
                       least);
          }
        }
      }
    }
  }

  Flag mayShow(const Batch& batch, Real left, Real bottom) {
    left = left - static_cast<float>(area_.left), bottom = bottom - static_cast<float>(area_.bottom);
    const auto more = static_cast<float>(plan_.window - 1), right = area_.width() - 1.f,
               top = area_.height() - 1.f;
    return frontDepth({batch.centre, batch.radius, left, bottom, {}}) <=
           farthestIn(tile_, clamp(left, 0.f, right), clamp(left + more, 0.f, right), clamp(bottom, 0.f, top),
                      clamp(bottom + more, 0.f, top));
  }

  /// Among spheres of several pixels, one with its own radius may be too small for any.
  void keepOwnPixels(const Batch& batch) {
    const Flag mayMiss =
        batch.isKept && batch.radius < spread(batch.centre.z) * std::max(view.rays.z, view.rays.w);
    if (!anyLane(mayMiss)) return;
    std::uint32_t pixels[kLanes], hits[kLanes];
    castSideBySide<1>(batch, [&](Real x, Real y, Real depth, Flag) HWY_ATTR {
      store(pickBits(mayMiss, pixelAt(x, y), 0u), pixels);
      store(pickBits(mayMiss, keyOf(depth, batch.index, frontBits_), ~0u), hits);
    });
    for (int lane = 0; lane < kLanes; ++lane) {
      std::uint32_t& least = keys()[static_cast<std::int32_t>(pixels[lane])];
      least = std::min(least, hits[lane]);
    }
  }

  HWY_NOINLINE HWY_FLATTEN std::uint32_t keepThoseThatMayShow(Spheres& kept) {
    constexpr std::array kColumns{&Spheres::x,      &Spheres::y,      &Spheres::z,
                                  &Spheres::radius, &Spheres::column, &Spheres::row};
    std::uint32_t flags[kRoom / kLanes], batches = 0, count = 0;
    forEachBatch(all_, 0, draw_.count, [&](const Batch& batch) HWY_ATTR {
      const Real x = windowStart(batch.x, plan_.window), y = windowStart(batch.y, plan_.window);
      flags[batches++] =
          bitsOf(FloatTag(), (draw_.cullGlyphs ? batch.isKept && mayShow(batch, x, y) : batch.isKept).mask);
      if (view.keepsOwnPixel) keepOwnPixels(batch);
    });
    for (std::uint32_t i = 0; i < batches; ++i) {
      const Packing packing(flags[i]);
      for (const auto column : kColumns)
        packing.store(load(all_.*column + i * kLanes).lanes, kept.*column + count);
      packing.store(load(all_.index + i * kLanes).lanes, kept.index + count);
      count += packing.count();
    }
    for (const auto column : kColumns) store(Real(kMiss), kept.*column + count);  // outside any tile
    return count;
  }

  /// Windows of up to `kSide` pixels.
  template <int kSide>
  HWY_NOINLINE HWY_FLATTEN void keysByStamps(const Spheres& spheres, std::uint32_t count) {
    float u[kRoom], v[kRoom], width[kRoom];
    std::uint32_t corner[kRoom], at = 0;
    forEachBatch(spheres, 0, count, [&](const Batch& batch) HWY_ATTR {
      const Real x = windowStart(batch.x, plan_.window), y = windowStart(batch.y, plan_.window);
      store(rayU(x), u + at), store(rayV(y), v + at), store(spread(batch.centre.z), width + at);
      store(pixelAt(x, y), corner + at);
      at += kLanes;
    });
    // Copies, since the compiler takes each store for one that may change a member.
    const float stepU = view.rays.z, stepV = view.rays.w, perspective = view.perspective;
    const Bits frontBits = frontBits_;
    for (std::uint32_t i = 0; i < count; ++i) {
      const Real3 centre(spheres.x[i], spheres.y[i], spheres.z[i]);
      const Real radius = spheres.radius[i], spread = width[i], firstU = u[i], firstV = v[i];
      const Bits index = spheres.index[i];
      std::uint32_t* first = keys() + static_cast<std::int32_t>(corner[i]);
#pragma GCC unroll 4
      for (int row = 0; row < kSide; row += kStampHeight) {
        const Real rayV = (stampRow() + static_cast<float>(row)) * stepV + firstV;
        const Terms across = withRadius(termsOf(rayV * spread - centre.y, rayV * perspective), radius);
#pragma GCC unroll 2
        for (int column = 0; column < kSide; column += kStampWidth) {
          const Real rayU = (stampColumn() + static_cast<float>(column)) * stepU + firstU;
          const Bits key =
              keyOf(depthFrom(termsOf(rayU * spread - centre.x, rayU * perspective), across, centre.z), index,
                    frontBits);
          std::uint32_t* stamp = first + row * Tile::kStride + column;
          storeStamp(BitsTag(), hn::Min(key.lanes, loadStamp(BitsTag(), stamp)), stamp);
        }
      }
    }
  }

  Real depthOf(Bits key) const { return uintBitsToFloat((key >> kIndexBits) + frontBits_); }

  HWY_NOINLINE HWY_FLATTEN void passOnWinners() {
    constexpr std::size_t kAtOnce = 512;
    std::uint32_t pixels[kAtOnce + kLanes], winners[kAtOnce + kLanes];
    std::size_t count = 0;
    forEachVectorOfBrick([&](int at) HWY_ATTR {
      const Bits key = load(keys() + at);
      const Flag isHit = toReal(key >> kIndexBits) < static_cast<float>(kNoDepthCode);
      const Packing packing((isHit && depthOf(key) <= load(tile_.depth + at)).mask);
      packing.store((toBits(laneIndex()) + at).lanes, pixels + count);
      packing.store(key.lanes, winners + count);
      count += packing.count();
      if (count >= kAtOnce) addWinners(pixels, winners, std::exchange(count, 0));
    });
    addWinners(pixels, winners, count);
  }

  HWY_NOINLINE HWY_FLATTEN void addWinners(const std::uint32_t* pixels, const std::uint32_t* winners,
                                           std::size_t count) {
    for (std::size_t i = 0; i < count; i += kLanes)
      addFragments(count - i, load(pixels + i), depthOf(load(winners + i)),
                   load(winners + i) & (BrickTree::kMostPerBrick - 1));
  }

  /// Gives the first `count` hits their normals.
  void addFragments(std::size_t count, Bits pixel, Real depth, Bits index) {
    constexpr auto kStride = static_cast<float>(Tile::kStride);
    const Flag isUsed = laneIndex() < static_cast<float>(static_cast<int>(count));
    pixel = pickBits(isUsed, pixel, 0u), index = pickBits(isUsed, index, 0u);
    const Real row = floor((toReal(pixel) + 0.5f) * (1 / kStride));
    const Real x = toReal(pixel) - row * kStride + static_cast<float>(area_.left),
               y = row + static_cast<float>(area_.bottom);
    Glyph glyph{{gather(all_.x, index), gather(all_.y, index), gather(all_.z, index)},
                gather(all_.radius, index),
                x,
                y,
                {}};
    if (!view.keepsOwnPixel) glyph.ownX = -kMiss;
    writer_.add(isUsed, pixel, depth, packSurface(castRay(glyph, x, y).normal, packedRadiusOf(glyph), kBody),
                index + (draw_.firstGlyph + brick_.first));
  }

  const Bits frontBits_;
  Tile& tile_;
  FragmentWriter writer_;
  std::uint32_t keys_[Tile::kStride * (Tile::kSide + 2 * kLargestWindow + 1)];
};

int drawSmallWithLanes(const BrickDraw& draw, SpherePlan plan, Tile& tile) {
  return SmallSpheres(draw, plan, tile).run();
}

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace myriad {

HWY_EXPORT(drawSmallWithLanes);

int drawSmallSpheres(const BrickDraw& draw, SpherePlan plan, Tile& tile) {
  return HWY_DYNAMIC_DISPATCH(drawSmallWithLanes)(draw, plan, tile);
}

}  // namespace myriad
#endif
