#include <gtest/gtest.h>

#include <numeric>

#include "Core/Base/ArraySummary.h"
#include "Core/Base/Buffer.h"
#include "Core/Base/Categories.h"

namespace myriad {
namespace {

TEST(LargeBlocks, OneGivenBackServesTheNextOfItsSizeButNoSmallerOne) {
  constexpr std::size_t kSize = 16 << 20;
  const Buffer<char> data(4 * kSize);  // spares last only while there is data
  auto first = Buffer<char>::filled(kSize, 7);
  const char* place = first.data();
  first = {};
  const Buffer<char> second(kSize - 100);
  EXPECT_EQ(second.data(), place);
  EXPECT_EQ(second[kSize / 2], 7);
  EXPECT_NE(Buffer<char>(kSize).data(), place);
  EXPECT_NE(Buffer<char>(kSize / 2).data(), place);
}

TEST(Categories, FromASampleAreThoseOfTheWhole) {
  std::vector<int> values(100000, 2);
  values[1] = 1, values[2] = 4;
  const ArrayView view = ArrayView::of(values.data(), values.size());
  EXPECT_EQ(categoriesIn(view, 1, 4), (std::vector{1, 2, 4}));
  values[3] = 3;
  EXPECT_EQ(categoriesIn(view, 1, 4), (std::vector{1, 2, 3, 4}));
  values[2] = 3;
  EXPECT_EQ(categoriesIn(view, 1, 3), (std::vector{1, 2, 3}));
}

TEST(ArraySummary, OfPiecesIsThatOfTheWhole) {
  std::vector<float> values(3 * 1001);
  std::iota(values.begin(), values.end(), -600.f);
  const auto summarize = [&] {
    ArraySummary summary;
    for (std::size_t first = 0; first < 1001; first += 143)
      summary.add(ArraySummary::of(ArrayView::of(&values[3 * first], 143, 3)));
    return summary;
  };
  EXPECT_EQ(summarize().components, (std::vector<double>{-600, 2400, -599, 2401, -598, 2402}));
  EXPECT_NEAR(summarize().magnitude[0], std::sqrt(5.0), 1e-6);
  EXPECT_TRUE(summarize().areFiniteVectors);
  for (const std::size_t place : {0, 1500, 3002}) {
    for (const float bad : {NAN, -HUGE_VALF}) {
      const float good = std::exchange(values[place], bad);
      EXPECT_FALSE(summarize().areFiniteVectors) << place;
      values[place] = good;
    }
  }
}

}  // namespace
}  // namespace myriad
