#include <gtest/gtest.h>

#include <numeric>

#include "Core/Base/ArrayRanges.h"
#include "Core/Base/Buffer.h"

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
  EXPECT_TRUE(summarize().isFinite);
  for (const std::size_t place : {0, 1500, 3002}) {
    for (const float bad : {NAN, -HUGE_VALF}) {
      const float good = std::exchange(values[place], bad);
      EXPECT_FALSE(summarize().isFinite) << place;
      values[place] = good;
    }
  }
}

}  // namespace
}  // namespace myriad
