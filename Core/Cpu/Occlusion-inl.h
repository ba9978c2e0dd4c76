// Ambient occlusion on the CPU. Included once for each instruction set, hence the toggling guard.
#if defined(MYRIAD_OCCLUSION_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef MYRIAD_OCCLUSION_INL_H
#undef MYRIAD_OCCLUSION_INL_H
#else
#define MYRIAD_OCCLUSION_INL_H
#endif

#include "Core/Cpu/Lanes-inl.h"
#include "Core/Scene/OccupancyPyramid.h"
#include "Core/Scene/Scene.h"

HWY_BEFORE_NAMESPACE();
namespace myriad::HWY_NAMESPACE {
namespace {

// The low and the high 16 bits of the products of two words' halves.
#if HWY_TARGET == HWY_SCALAR
Bits lowProducts(Bits a, Bits b) { return ((a * b) & 0xffffu) | ((a >> 16) * (b >> 16)) << 16; }
Bits highProducts(Bits a, Bits b) {
  return ((a & 0xffffu) * (b & 0xffffu)) >> 16 | (((a >> 16) * (b >> 16)) & 0xffff0000u);
}
#else
HWY_INLINE auto halvesOf(Bits a) { return hn::BitCast(hn::Repartition<std::uint16_t, BitsTag>(), a.lanes); }
HWY_INLINE Bits lowProducts(Bits a, Bits b) {
  return hn::BitCast(BitsTag(), hn::Mul(halvesOf(a), halvesOf(b)));
}
HWY_INLINE Bits highProducts(Bits a, Bits b) {
  return hn::BitCast(BitsTag(), hn::MulHigh(halvesOf(a), halvesOf(b)));
}
#endif

/// The shared formulas, with `sample` for their look-ups.
template <class Sample>
struct OcclusionFormulas {
  const ViewSettings& view;
  const ShadingSettings& shading;
  Sample sample;

  Real occupancyAt(int level, const Real3& voxel) { return sample(level, voxel); }
#include "Shaders/Shared/Rays.glsl"
  // The order matters.
#include "Shaders/Shared/Occlusion.glsl"
};

/// A look-up is too long a chain of results for a processor to overlap it with the next. So the formulas run
/// once to say where they look, short loops fetch and blend all places, and the formulas run again on the
/// values. The compiler drops the half of each run that is not used.
class Occlusion {
 public:
  explicit Occlusion(const Scene& scene) : view_(scene.camera.settings()), shading_(scene.shading) {
    for (std::size_t i = 0; scene.occupancy && i < scene.occupancy->levels().size(); ++i)
      levels_[i].take(scene.occupancy->levels()[i]);
  }

  Real dimmingBy(Real open) const { return formulas(nullptr).dimmingBy(open); }

  /// The share of the light that reaches a point of a glyph.
  Real at(const Real3& position, const Real3& normal, Real radius) {
    int count = 0, next = 0;
    formulas([&](int level, const Real3& voxel) HWY_ATTR {
      note(levels_[level], level, voxel, samples_[count++]);
      return Real(0.f);
    }).ambientOcclusion(position, normal, radius);
    for (int i = 0; i < count; ++i) fetch(samples_[i]);
    for (int i = 0; i < count; ++i) blend(samples_[i]);
    return formulas([&](int, const Real3&) HWY_ATTR { return samples_[next++].value; })
        .ambientOcclusion(position, normal, radius);
  }

 private:
  static constexpr int kMostSamples = 11;  // of the cones

  /// A level of the occupancy pyramid, as vectors that a sample need not broadcast.
  struct Level {
    // GCC would compile an implicit one without the instruction set.
    HWY_INLINE Level() {}  // NOLINT(modernize-use-equals-default)
    const std::uint32_t* quads;
    hn::Vec<IntTag> last[3];  ///< in 256ths of a voxel
    hn::Vec<BitsTag> rowWords, layerWords;

    void take(const OccupancyPyramid::Level& level) {
      quads = level.quads.data();
      for (int axis = 0; axis < 3; ++axis) last[axis] = hn::Set(IntTag(), 256 * level.size[axis] + 255);
      rowWords = hn::Set(BitsTag(), level.size.x + 2);
      layerWords = hn::Set(BitsTag(), (level.size.x + 2) * (level.size.y + 2));
    }
  };

  struct Sample {
    const std::uint32_t* quads;
    alignas(64) std::uint32_t index[kLanes], x[kLanes], y[kLanes], z[kLanes], low[kLanes], high[kLanes];
    Real value;
  };

  template <class LookUp>
  OcclusionFormulas<LookUp> formulas(LookUp lookUp) const {
    return {view_, shading_, lookUp};
  }

  /// The sum has 256ths of a voxel in its low bits, and is clamped as an integer, so NaN is too.
  static Bits fixedPoint(Real voxel, int level, hn::Vec<IntTag> last) {
    constexpr float kWhole = 0x1p23f;
    // Half a voxel back to the centres, and one on past the border.
    const auto bits =
        hn::BitCast(IntTag(), (voxel * static_cast<float>(256 >> level) + (kWhole + 128)).lanes);
    const auto first = hn::BitCast(IntTag(), Real(kWhole).lanes);
    return hn::BitCast(BitsTag(), hn::Min(hn::Sub(hn::Max(bits, first), first), last));
  }

  static void note(const Level& data, int level, const Real3& voxel, Sample& sample) {
    const Bits x = fixedPoint(voxel.x, level, data.last[0]), y = fixedPoint(voxel.y, level, data.last[1]),
               z = fixedPoint(voxel.z, level, data.last[2]);
    sample.quads = data.quads;
    store((z >> 8) * data.layerWords + (y >> 8) * data.rowWords + (x >> 8), sample.index);
    store(x, sample.x), store(y, sample.y), store(z, sample.z);
  }

  static void fetch(Sample& sample) {
    const BitsPair words = gatherPairs(sample.quads, sample.index);
    store(words.first, sample.low), store(words.second, sample.high);
  }

  /// On both halves of each word at once, which hold the voxels at z and z + 1.
  static void blend(Sample& sample) {
    const auto inBothHalves = [](Bits value) HWY_ATTR { return value | value << 16; };
    const Bits toHigh = inBothHalves(load(sample.x) & 255u), toLow = Bits(0x1000100u) - toHigh;
    const auto alongX = [&](int shift) HWY_ATTR {
      return lowProducts((load(sample.low) >> shift) & 0xff00ffu, toLow) +
             lowProducts((load(sample.high) >> shift) & 0xff00ffu, toHigh);
    };
    const Bits toFar = inBothHalves((load(sample.y) << 24) >> 16);
    const Bits alongY = highProducts(alongX(0), toFar ^ ~0u) + highProducts(alongX(8), toFar);
    sample.value =
        mix(toReal(alongY & 0xffffu), toReal(alongY >> 16), toReal(load(sample.z) & 255u) * (1.f / 256)) *
        (1.f / (255 * 256));
  }

  const ViewSettings& view_;
  const ShadingSettings& shading_;
  Level levels_[OccupancyPyramid::kMostLevels];
  Sample samples_[kMostSamples];
};

}  // namespace
}  // namespace myriad::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
