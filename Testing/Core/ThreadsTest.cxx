// The code in which threads share the most. Scripts/sanitize.sh also runs it under ThreadSanitizer.

#include <gtest/gtest.h>
#include <omp.h>
#include <unistd.h>

#include <atomic>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <numeric>
#include <random>
#include <thread>

#include "Core/Bricks/BrickTree.h"
#include "Core/Store/Pager.h"
#include "Core/Store/StoreLayout.h"

namespace myriad {
namespace {

TEST(TreeBuilder, GivesOneTreeOnAnyNumberOfThreads) {
  std::mt19937 random(1);
  std::normal_distribution<float> coordinate;
  std::vector<float> values(3 * 300000);
  for (float& value : values) value = std::pow(coordinate(random), 3.f);  // crowded in the middle
  const ArrayView positions = ArrayView::of(values.data(), values.size() / 3, 3);
  omp_set_num_threads(1);
  const BrickTree one(positions, Quantization::Bits16);
  omp_set_num_threads(4);
  const BrickTree four(positions, Quantization::Bits16);
  ASSERT_EQ(one.size(), positions.count);
  ASSERT_EQ(one.nodes().size(), four.nodes().size());
  EXPECT_TRUE(std::equal(one.order(), one.order() + one.size(), four.order()));
  EXPECT_EQ(
      std::memcmp(one.offsets(one.nodes()[0]), four.offsets(four.nodes()[0]), one.size() * one.slotBytes()),
      0);
}

/// A file whose slot i holds the number i.
class Paging : public testing::Test {
 protected:
  static constexpr std::size_t kBlocks = 24, kSlots = kBlocks * kSlotsPerBlock - 100;
  static constexpr std::size_t kBlockBytes = kSlotsPerBlock * sizeof(std::uint32_t);

  void SetUp() override {
    std::vector<std::uint32_t> values(kSlots);
    std::iota(values.begin(), values.end(), 0);
    section = {0, kSlots * sizeof values[0], kBlockBytes, {}};
    for (std::size_t block = 0; block < kBlocks; ++block)
      section.checksums.push_back(checksumOf(&values[block * kSlotsPerBlock], section.bytesIn(block)));
    std::ofstream(path, std::ios::binary).write(reinterpret_cast<const char*>(values.data()), section.bytes);
    pager = std::make_shared<Pager>(path);
  }

  void TearDown() override { std::filesystem::remove(path); }

  static bool readsRight(const PagedArray& array, std::size_t first, std::size_t count) {
    Pins pins;
    pins.add(&array, first, count);
    const auto* values = static_cast<const std::uint32_t*>(array.data());
    for (std::size_t slot = first; slot < first + count; slot += 97) {
      if (values[slot] != slot) return false;
    }
    return true;
  }

  std::string path = testing::TempDir() + "paging" + std::to_string(getpid());
  Section section;
  std::shared_ptr<Pager> pager;
};

TEST_F(Paging, KeepsWhatFitsAndDropsTheOldest) {
  const PagedArray array(pager, section, kSlots, sizeof(std::uint32_t));
  pager->setBudget(2 * kBlockBytes);
  for (const auto& [block, blocksRead] : {std::pair{0, 1}, {1, 2}, {0, 2}, {2, 3}, {0, 3}, {1, 4}}) {
    EXPECT_TRUE(readsRight(array, block * kSlotsPerBlock, 200));
    EXPECT_EQ(pager->bytesRead(), blocksRead * kBlockBytes);
  }
}

TEST_F(Paging, ThreadsReadRightWhileBlocksAreDroppedAndOneIsDamaged) {
  constexpr std::size_t kDamaged = 7;
  ++section.checksums[kDamaged];
  const PagedArray array(pager, section, kSlots, sizeof(std::uint32_t));
  std::atomic<int> wrong{0};
  const auto work = [&](unsigned seed) {
    std::mt19937 random(seed);
    for (int i = 0; i < 400; ++i) {
      if (i % 50 == 0) pager->setBudget(random() % 6 * kBlockBytes);
      const std::size_t count = 1 + random() % 9000, first = random() % (kSlots - count);
      const bool meetsDamage =
          first / kSlotsPerBlock <= kDamaged && (first + count - 1) / kSlotsPerBlock >= kDamaged;
      try {
        wrong += !readsRight(array, first, count) || meetsDamage;
      } catch (const StoreError&) {
        wrong += !meetsDamage;
      }
    }
  };
  std::vector<std::thread> threads(4);
  for (unsigned i = 0; i < threads.size(); ++i) threads[i] = std::thread(work, i);
  for (std::thread& thread : threads) thread.join();
  EXPECT_EQ(wrong, 0);
  EXPECT_GT(pager->bytesRead(), 10 * section.bytes);
}

}  // namespace
}  // namespace myriad
