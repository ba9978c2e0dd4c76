// CoreBenchmark peers|thinning FILE: prints the cells of a table row for the file's first frame, drawn as
// spheres of radius 0.5 in 1024 x 1024 pixels.

#include <embree3/rtcore.h>

#include <chrono>
#include <cstdio>

#include "Core/Cpu/Renderer.h"
#include "Core/Scene/Shapes.h"
#include "Readers/Frames/FrameLoader.h"
#include "Readers/Frames/Open.h"
#include "Testing/Core/Views.h"

namespace {

using namespace myriad;

constexpr int kSide = 1024;
constexpr float kRadius = 0.5f;

template <class Work>
double medianMilliseconds(int runs, Work work) {
  std::vector<double> times;
  for (int run = 0; run < runs; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work(run);
    times.push_back(
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  }
  std::sort(times.begin(), times.end());
  return times[times.size() / 2];
}

/// At distance 1 the whole of `bounds` just fits.
Camera orbit(const Box& bounds, int step, double distance) {
  const double angle = (30 + 2 * step) * kPi / 180, reach = length(bounds.size()) / 2 / std::sin(kPi / 12);
  return lookAt(
      bounds.centre() + normalized(Vec3d{std::sin(angle), 0.36, std::cos(angle)}) * (reach * distance),
      bounds.centre(), kSide, kSide, 2 * reach);
}

class Embree {
 public:
  explicit Embree(const ArrayView& positions) : spheres_(positions.count + 1) {
    for (std::size_t i = 0; i < positions.count; ++i)
      spheres_[i] = Float4::of(positions.vectorAt(i), kRadius);
  }
  ~Embree() {
    rtcReleaseScene(scene_);
    rtcReleaseDevice(device_);
  }

  /// At its lowest quality, which is its fastest.
  void build() {
    RTCGeometry geometry = rtcNewGeometry(device_, RTC_GEOMETRY_TYPE_SPHERE_POINT);
    rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT4, spheres_.data(), 0,
                               sizeof(Float4), spheres_.size() - 1);
    rtcSetGeometryBuildQuality(geometry, RTC_BUILD_QUALITY_LOW);
    rtcCommitGeometry(geometry);
    rtcSetSceneBuildQuality(scene_, RTC_BUILD_QUALITY_LOW);
    rtcAttachGeometry(scene_, geometry);
    rtcReleaseGeometry(geometry);
    rtcCommitScene(scene_);
  }

  /// Casts 8 x 8 pixels at a time, singly or as a coherent stream. Returns the pixels covered.
  int cast(const Camera& camera, bool asStream) const {
    const Affine toData = camera.dataToView().inverse();
    const Float4 rays = camera.settings().rays;
    int covered = 0;
#pragma omp parallel for schedule(dynamic, 16) reduction(+ : covered)
    for (int block = 0; block < kSide * kSide / 64; ++block) {
      RTCIntersectContext context;
      rtcInitIntersectContext(&context);
      if (asStream) context.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
      RTCRayHit hits[64];
      for (int i = 0; i < 64; ++i) {
        const int x = block % (kSide / 8) * 8 + i % 8, y = block / (kSide / 8) * 8 + i / 8;
        const Vec3f from = toData.shift.as<float>(),
                    along = toData.direction({rays.x + x * rays.z, rays.y + y * rays.w, 1}).as<float>();
        hits[i].ray = {from.x, from.y, from.z, 0, along.x, along.y, along.z, 0, HUGE_VALF, ~0u, 0, 0};
        hits[i].hit.geomID = RTC_INVALID_GEOMETRY_ID;
        if (!asStream) rtcIntersect1(scene_, &context, hits + i);
      }
      if (asStream) rtcIntersect1M(scene_, &context, hits, 64, sizeof(RTCRayHit));
      for (const RTCRayHit& hit : hits) covered += hit.hit.geomID != RTC_INVALID_GEOMETRY_ID;
    }
    return covered;
  }

 private:
  std::vector<Float4> spheres_;
  RTCDevice device_ = rtcNewDevice(nullptr);
  RTCScene scene_ = rtcNewScene(device_);
};

GlyphSet spheresOn(const ArrayView& positions) {
  ShapeFaults faults;
  return makeSpheres({std::make_shared<BrickTree>(positions, Quantization::Bits16)}, {kRadius, {}}, faults);
}

void comparePeers(const ArrayView& positions) {
  const double build = medianMilliseconds(3, [&](int) { BrickTree(positions, Quantization::Bits16).size(); });
  const GlyphSet glyphs = spheresOn(positions);
  Embree embree(positions);
  const double peerBuild = medianMilliseconds(1, [&](int) { embree.build(); });
  std::printf("%.0f | %.0f | %.1f", build, peerBuild, peerBuild / build);
  CpuVisibility visibility;
  for (const double distance : {1.0, 0.35}) {
    const double ours = medianMilliseconds(9, [&](int run) {
      Scene scene(orbit(glyphs.bounds(), run, distance));
      scene.glyphSets = {&glyphs};
      visibility.render(scene, [](Tile&, int) {});
    });
    double peer = HUGE_VAL;
    for (const bool asStream : {false, true}) {
      peer = std::min(peer, medianMilliseconds(3, [&](int run) {
                        embree.cast(orbit(glyphs.bounds(), 4 * run, distance), asStream);
                      }));
    }
    std::printf(" | %.0f | %.0f | %.1f", ours, peer, peer / ours);
  }
}

void measureThinning(const ArrayView& positions) {
  const GlyphSet glyphs = spheresOn(positions);
  Scene scene(orbit(glyphs.bounds(), 0, 1));
  scene.camera.setMinimumSize(1);
  scene.glyphSets = {&glyphs};
  CpuRenderer renderer;
  Image exact, thinned;
  renderer.drawParticleIndices(scene, exact);
  const auto frame = [&](int) { renderer.drawParticleIndices(scene, thinned); };
  const double exactTime = medianMilliseconds(5, frame);
  Thinning thinning;
  scene.thinning = &thinning;
  const double thinnedTime =
      medianMilliseconds(5, [&](int run) { thinning.update(glyphs, scene.camera), frame(run); });

  double kept = 0, covered = 0, lost = 0;
  for (const BrickNode& node : glyphs.tree->nodes()) kept += node.isBrick() ? thinning.countOf(node) : 0;
  for (std::size_t i = 0; i < exact.pixelCount(); ++i) {
    covered += exact.depth[i] != kNoWindowDepth;
    lost += exact.depth[i] != thinned.depth[i];
  }
  std::printf("%.1f%% | %.2f%% | %.2f", 100 * (1 - kept / glyphs.tree->size()), 100 * lost / covered,
              exactTime / thinnedTime);
}

}  // namespace

int main(int count, char** words) try {
  if (count != 3) throw std::invalid_argument("usage: CoreBenchmark peers|thinning FILE");
  const Frame frame =
      FrameLoader().load(*openTrajectory({words[2]}), 0, {0, 1, {"radius", "color"}, false, {}, {}});
  (std::string(words[1]) == "peers" ? comparePeers : measureThinning)(frame.arrays[0].view());
  std::printf("\n");
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
