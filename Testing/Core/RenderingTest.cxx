#include <gtest/gtest.h>
#include <omp.h>
#include <rapidcheck/gtest.h>

#include <numeric>
#include <random>

#include "Core/Base/Regions.h"
#include "Core/Base/Spacing.h"
#include "Core/Cpu/Detail.h"
#include "Core/Cpu/Renderer.h"
#include "Core/Scene/Shapes.h"
#include "Testing/Core/InstructionSets.h"
#include "Testing/Core/Views.h"

namespace myriad {
namespace {

using Points = std::vector<Vec3d>;

ArrayView viewOf(const Points& points) { return {points.data(), ValueType::Float64, points.size(), 3}; }

Points cloud(std::size_t count, unsigned seed, Vec3d size = {1, 1, 1}, Vec3d corner = {}) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<double> share;
  Points points(count);
  for (Vec3d& point : points) point = corner + size * Vec3d{share(random), share(random), share(random)};
  return points;
}

/// Blocks, sheets, wires and piles of coinciding points, of very different sizes and far apart.
Points awkwardPoints(unsigned seed) {
  std::mt19937 random(seed);
  Points points;
  for (unsigned clusters = 1 + random() % 5; clusters-- > 0;) {
    const double scale = std::pow(10, static_cast<int>(random() % 7) - 3);
    const Vec3d size = Vec3i{random() % 4 > 0, random() % 4 > 0, random() % 4 > 0}.as<double>() * scale;
    const Points part =
        cloud(std::size_t{1} << random() % 16, random(), size, cloud(1, random(), {1e6, 1e6, 1e6})[0]);
    points.insert(points.end(), part.begin(), part.end());
  }
  std::shuffle(points.begin(), points.end(), random);
  return points;
}

/// Returns the largest error of a stored position, as a share of its brick.
double checkTree(const BrickTree& tree, const Points& points) {
  constexpr double kRounding = 1e-9;  // of doubles a million from the origin
  std::vector<int> uses(points.size());
  double worst = 0;
  for (const BrickNode& node : tree.nodes()) {
    std::uint32_t next = node.first;
    for (std::uint32_t i = 0; i < node.childCount; ++i) {
      const BrickNode& child = tree.nodes()[node.firstChild + i];
      EXPECT_EQ(child.first, std::exchange(next, next + child.count));
      EXPECT_TRUE(node.box().contains(child.lo) && node.box().grown(1e-9).contains(child.box().hi));
    }
    EXPECT_TRUE(node.isBrick() ? node.count <= BrickTree::kMostPerBrick : next == node.first + node.count);
    for (std::uint32_t i = 0; node.isBrick() && i < node.count; ++i) {
      const std::uint32_t particle = tree.order()[node.first + i];
      ++uses[particle];
      const double error = largest(absolute(tree.position(node, i) - points[particle]));
      worst = std::max(worst, error > kRounding ? (error - kRounding) / largest(node.size) : 0);
    }
  }
  for (std::size_t i = 0; i < points.size(); ++i) EXPECT_EQ(uses[i], isFinite(points[i])) << i;
  return worst;
}

RC_GTEST_PROP(BrickTree, HoldsEachParticleOnceWithinHalfAStep, (unsigned seed)) {
  const Points points = awkwardPoints(seed);
  const Quantization quantization = seed % 2 ? Quantization::Bits16 : Quantization::Bits10;
  RC_ASSERT(checkTree(BrickTree(viewOf(points), quantization), points) <=
            0.501 / stepsPerBrick(quantization));
}

TEST(BrickTree, IsTheSameForAnyThreadCountAndLeavesOutWhatIsNotFinite) {
  Points points = cloud(400000, 1);
  points.insert(points.end(), {{NAN, 0, 0}, {0, HUGE_VAL, 0}, {5e3, 5e3, 5e3}, {-1e12, 0, 0}});
  const int threads = omp_get_max_threads();
  omp_set_num_threads(1);
  const BrickTree one(viewOf(points), Quantization::Off);
  omp_set_num_threads(5);
  const BrickTree five(viewOf(points), Quantization::Off);
  omp_set_num_threads(threads);
  EXPECT_LT(checkTree(five, points), 1e-7);
  EXPECT_TRUE(std::equal(one.order(), one.order() + one.size(), five.order(), five.order() + five.size()));
  EXPECT_LT(five.nodes().size(), points.size() / 120);
}

TEST(BrickTree, StrayDoesNotCoarsenItsBrick) {
  Points points = cloud(100, 2);
  points.push_back({1e7, 0, 0});
  const BrickTree tree(viewOf(points), Quantization::Bits16);
  for (const BrickNode& node : tree.nodes()) EXPECT_TRUE(!node.isBrick() || largest(node.size) <= 1);
}

TEST(BrickTree, IsRefittedOnlyWhileItsParticlesHardlyMove) {
  Points points = cloud(70000, 6);
  BrickTree tree(viewOf(points), Quantization::Bits16);
  int steps = 0;
  for (; steps < 100; ++steps) {
    const Points moves = cloud(points.size(), steps, {0.01, 0.01, 0.01}, {1, 0, 0});
    for (std::size_t i = 0; i < points.size(); ++i) points[i] = points[i] + moves[i];
    std::optional<BrickTree> next =
        steps % 2 ? tree.refitted(viewOf(points)) : std::exchange(tree, {}).refitted(viewOf(points));
    if (!next) break;
    EXPECT_LE(checkTree(tree = std::move(*next), points), 0.501 / 65535);
  }
  EXPECT_TRUE(steps >= 3 && steps < 100) << steps;
  tree = BrickTree(viewOf(points), Quantization::Bits16);
  for (const double jump : {double{NAN}, 1.0}) {
    Points moved = points;
    moved[777].y += jump;
    EXPECT_FALSE(tree.refitted(viewOf(moved)));
  }
  EXPECT_FALSE(tree.refitted(viewOf(Points(points.begin() + 1, points.end()))));
}

TEST(BrickTree, IsSoundOnEachInstructionSet) {
  const Points points = cloud(70000, 5, {1, 2, 3});
  onEachInstructionSet(
      [&] { EXPECT_LE(checkTree(BrickTree(viewOf(points), Quantization::Bits16), points), 0.501 / 65535); });
}

TEST(Spacing, IsThatOfALatticeDespiteTwinsAndStrays) {
  Points points{{1e9, 0, 0}, {NAN, 0, 0}};
  for (int i = 0; i < 2000; ++i)
    points.push_back(Vec3i{i % 10, i / 10 % 10, i / 100 % 10}.as<double>() * 2.5);
  EXPECT_DOUBLE_EQ(typicalSpacing(viewOf(points)), 2.5);
  EXPECT_EQ(typicalSpacing(viewOf(Points(5))), 0);
}

TEST(Regions, AreBalancedAndKeepWhatIsPartedAlready) {
  const Points points = cloud(6000, 3, {1, 1, 9});
  std::vector<Regions::Sample> samples;
  // Three by two holders, cut across the short axes.
  for (const Vec3d& p : points) samples.push_back({p, 1, static_cast<int>(p.x * 3) * 2 + (p.y < 0.5)});
  const Regions regions(samples, 6);
  std::vector<int> counts(6);
  int moved = 0;
  for (const Regions::Sample& sample : samples) {
    const int part = regions.partOf(sample.position);
    EXPECT_TRUE(regions.box(part).contains(sample.position));
    ++counts[part];
    moved += part != sample.holder;
  }
  for (const int count : counts) EXPECT_NEAR(count, 1000, 5);
  EXPECT_LT(moved, 300);
}

class CpuPicture : public testing::Test {
 protected:
  static constexpr int kWidth = 200, kHeight = 150;

  void make(std::size_t count, float radius) {
    points = cloud(count, 4);
    ShapeFaults faults;
    glyphs =
        makeSpheres({std::make_shared<BrickTree>(viewOf(points), Quantization::Off)}, {radius, {}}, faults);
    scene.glyphSets = {&glyphs};
  }

  /// -1 where nothing shows.
  std::vector<int> draw() {
    Image image;
    CpuRenderer().drawParticleIndices(scene, image);
    std::vector<int> picture(kWidth * kHeight, -1);
    for (int y = image.region.bottom; y < image.region.top; ++y) {
      for (int x = image.region.left; x < image.region.right; ++x) {
        if (image.depth[image.indexOf(x, y)] != kNoWindowDepth)
          picture[y * kWidth + x] = static_cast<int>(image.color[image.indexOf(x, y)]);
      }
    }
    return picture;
  }

  std::vector<int> bruteForce() const {
    const Vec3d forward = normalized(target - eye), right = normalized(cross(forward, Vec3d{0, 1, 0}));
    const double step = 2 * std::tan(kPi / 12) / kHeight, radius = glyphs.commonRadius;
    const Vec3d up = cross(right, forward);
    std::vector<int> picture(kWidth * kHeight, -1);
    std::vector<double> nearest(picture.size(), HUGE_VAL);
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Vec3d centre = points[i] - eye;
      const double pixel = step * dot(centre, forward);
      const int column = static_cast<int>(dot(centre, right) / pixel + kWidth / 2.0),
                row = static_cast<int>(dot(centre, up) / pixel + kHeight / 2.0);
      const PixelRect near = PixelRect{column, row, column + 1, row + 1}
                                 .grown(2 + static_cast<int>(1.2 * radius / pixel))
                                 .within({0, 0, kWidth, kHeight});
      for (int y = near.bottom; y < near.top; ++y) {
        for (int x = near.left; x < near.right; ++x) {
          const Vec3d ray = normalized(forward + right * ((x + 0.5 - kWidth / 2.0) * step) +
                                       up * ((y + 0.5 - kHeight / 2.0) * step));
          const double along = dot(centre, ray),
                       inside = radius * radius - dot(centre, centre) + along * along;
          if (!(inside > 0 && along - std::sqrt(inside) < nearest[y * kWidth + x])) continue;
          nearest[y * kWidth + x] = along - std::sqrt(inside);
          picture[y * kWidth + x] = static_cast<int>(i);
        }
      }
    }
    return picture;
  }

  static int differences(const std::vector<int>& a, const std::vector<int>& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0, std::plus<>(), std::not_equal_to<>());
  }

  Vec3d eye{2.2, 1.6, 2.9}, target{0.5, 0.5, 0.5};
  Points points;
  GlyphSet glyphs;
  Scene scene{lookAt(eye, target, kWidth, kHeight, 10)};
};

TEST_F(CpuPicture, MatchesBruteForceWithEveryInstructionSet) {
  // From half a pixel across to fifteen, in sparse bricks and in crowded ones: each way to draw a brick.
  for (const std::size_t count : {600, 40000}) {
    for (const float radius : {0.003f, 0.008f, 0.012f, 0.016f, 0.022f, 0.033f, 0.08f}) {
      make(count, radius);
      const std::vector<int> expected = bruteForce();
      onEachInstructionSet([&] {
        const std::vector<int> picture = draw();
        EXPECT_LE(differences(picture, expected), 6) << count << " of radius " << radius;
        const Culling culling = std::exchange(scene.culling, {false, false});
        EXPECT_EQ(differences(draw(), picture), 0) << count << " of radius " << radius;
        scene.culling = culling;
      });
    }
  }
}

TEST_F(CpuPicture, CoarseFrameDrawsASampleThatCoversAsMuch) {
  ColorMap white;
  scene.colors = &white;
  scene.camera.setMinimumSize(1);
  const auto coveredBy = [](const Image& image) {
    return static_cast<double>(std::count_if(image.depth.data(), image.depth.data() + image.pixelCount(),
                                             [](float depth) { return depth != kNoWindowDepth; }));
  };
  for (const auto& [count, radius] : {std::pair{6000, 0.001f}, {400000, 0.004f}}) {  // a haze, and a solid
    make(count, radius);
    Image exact, coarse, enlarged;
    const FrameStatistics all = CpuRenderer().drawOpaque(scene, exact);
    const FrameStatistics some = CpuRenderer().drawOpaque(coarsened(scene, 3, 1), coarse);
    enlarge(coarse, 3, scene.camera.viewport(), enlarged);
    EXPECT_NEAR(coveredBy(enlarged) / coveredBy(exact), 1, 0.1) << count;
    EXPECT_LT(some.glyphsDrawn, all.glyphsDrawn / 4) << count;
  }
}

TEST(ColorMap, HasACommonColourOnlyIfEveryTupleIsTheSame) {
  constexpr std::size_t kCount = 100000;
  std::vector<std::uint8_t> bytes;
  for (std::size_t i = 0; i < kCount; ++i) bytes.insert(bytes.end(), {1, 2, 3});
  ColorMap colors;
  colors.mode = ColorMap::Mode::Direct;
  colors.values = {bytes.data(), ValueType::UInt8, kCount, 3};
  colors.findCommonColor();
  EXPECT_EQ(colors.common, 0xff030201);
  for (const std::size_t odd : {std::size_t{0}, std::size_t{1} << 16, bytes.size() - 1}) {
    ++bytes[odd];
    colors.findCommonColor();
    EXPECT_FALSE(colors.common) << odd;
    --bytes[odd];
  }
}

TEST(ColorMap, FindsEachCategoryAndNoValueBetweenThem) {
  std::vector<float> values(24);
  std::iota(values.begin(), values.end(), -1.f);
  values.back() = NAN;
  ColorMap colors;
  colors.mode = ColorMap::Mode::Categories;
  colors.values = {values.data(), ValueType::Float32, values.size(), 1};
  for (Rgba known = 0; known < 10; ++known) {
    std::vector<Rgba> found(values.size());
    std::iota(found.begin(), found.end(), 0);
    colors.map(found.data(), found.size(), found.data());
    for (Rgba i = 0; i < found.size(); ++i)
      EXPECT_EQ(found[i], i % 2 == 1 && i / 2 < known ? i / 2 : colors.notANumber) << i << " of " << known;
    colors.categories.emplace_back(2 * known, known);
  }
}

TEST(DetailControl, MeetsTheRateAndLeavesStillFramesExact) {
  DetailControl control;
  EXPECT_EQ(control.coarsenessAt(5), 1);
  control.note(1, 0.25);
  EXPECT_EQ(control.coarsenessAt(0.002), 1);
  EXPECT_EQ(control.coarsenessAt(1), 1);
  EXPECT_EQ(control.coarsenessAt(5), 2);
  control.note(2, 0.15);  // slower than its pixels suggested
  EXPECT_EQ(control.coarsenessAt(5), 3);
  control.note(1, 0.01);
  EXPECT_EQ(control.coarsenessAt(5), 1);
}

TEST_F(CpuPicture, ThinningDropsMostOfASolidAndLittleOfItsPicture) {
  make(400000, 0.009f);
  const std::vector<int> exact = draw();
  Thinning thinning;
  thinning.update(glyphs, scene.camera);
  scene.thinning = &thinning;
  std::size_t kept = 0;
  for (const BrickNode& node : glyphs.tree->nodes()) kept += node.isBrick() ? thinning.countOf(node) : 0;
  EXPECT_LT(kept, points.size() / 2);
  EXPECT_LT(
      differences(draw(), exact),
      0.01 * static_cast<double>(std::count_if(exact.begin(), exact.end(), [](int i) { return i >= 0; })));
}

}  // namespace
}  // namespace myriad
