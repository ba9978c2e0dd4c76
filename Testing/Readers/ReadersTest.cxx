#include <gtest/gtest.h>
#include <hwy/targets.h>
#include <zlib.h>

#include <atomic>
#include <filesystem>
#include <random>

#include "Core/Base/Decimals.h"
#include "Readers/Formats/Format.h"
#include "Readers/Formats/RowScan.h"
#include "Readers/IO/DecimalBatch.h"

#include "Testing/Readers/Exercise.h"

namespace myriad {
namespace {

std::string randomText(std::mt19937& random, std::size_t length, std::string_view alphabet) {
  std::string text(length, ' ');
  for (char& c : text) c = alphabet[random() % alphabet.size()];
  return text;
}

/// What the fast paths must give for a word: strtod's value if it is a plain decimal, else NaN.
double plainValue(const std::string& word) {
  const std::string body = word.substr(word[0] == '-');
  const std::size_t points = std::count(body.begin(), body.end(), '.');
  const bool plain =
      body.find_first_not_of("0123456789.") == body.npos && points <= 1 && body.size() > points;
  return plain && body.size() <= 16 ? std::strtod(word.c_str(), nullptr) : NAN;
}

bool same(double a, double b) {
  return std::isnan(a) ? std::isnan(b) : a == b && std::signbit(a) == std::signbit(b);
}

TEST(Decimals, AgreeWithStrtodOnEveryInstructionSet) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    std::mt19937 random(1);
    for (int round = 0; round < 400; ++round) {
      DecimalBatch batch;
      std::vector<std::string> words(1 + random() % DecimalBatch::kCapacity);
      for (std::size_t i = 0; i < words.size(); ++i) {
        words[i] = randomText(random, 1 + random() % (round % 2 ? 8 : 19),
                              "01234567890123456789012345678900..-e/:\xb5");
        const std::string padded =
            randomText(random, 16, "19.- ") + words[i] + randomText(random, 16, "19.- ");
        const std::string_view word(padded.data() + 16, words[i].size());
        batch.set(i, word);
        double value = NAN;
        std::uint64_t digits = 0;
        readDecimal(word, value, digits);
        ASSERT_TRUE(same(value, plainValue(words[i]))) << words[i];
      }
      batch.convert(words.size());
      for (std::size_t i = 0; i < words.size(); ++i) {
        ASSERT_TRUE(same(batch.values[i], plainValue(words[i])))
            << words[i] << " on " << hwy::TargetName(target);
      }
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Decimals, InFixedColumnsAgreeWithStrtodOrAreDeclined) {
  std::mt19937 random(6);
  std::size_t accepted = 0;
  for (int round = 0; round < 400; ++round) {
    const std::size_t width = 1 + round % 8;
    DecimalBatch batch;
    std::vector<std::string> fields(100);
    for (std::size_t i = 0; i < fields.size(); ++i) {
      fields[i] = randomText(random, 1 + random() % width, "0123456789012345..-- :\xa0");
      const std::string text =
          randomText(random, 8 - width, "1- ") + std::string(width - fields[i].size(), ' ') + fields[i];
      std::memcpy(&batch.low[i], text.data(), 8);
    }
    batch.setFromFields(fields.size(), width);
    batch.convert(fields.size());
    for (std::size_t i = 0; i < fields.size(); ++i) {
      const double wanted = isDigit(fields[i].back()) ? plainValue(std::string(trimmed(fields[i]))) : NAN;
      ASSERT_TRUE(same(batch.values[i], wanted)) << fields[i];
      accepted += !std::isnan(wanted);
    }
  }
  EXPECT_GT(accepted, 10000U);
}

TEST(Words, AreFoundOnEveryInstructionSet) {
  std::mt19937 random(5);
  const std::string padded = randomText(random, 5000, "ab\xe9 \t\n") + "\n" + std::string(kScanPadding, '\0');
  const std::string_view text(padded.data(), padded.size() - kScanPadding);
  std::vector<std::uint32_t> wanted;
  for (const std::string_view word : splitWords(text)) {
    wanted.push_back(word.data() - text.data());
    wanted.push_back(wanted.back() + word.size());
  }
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    std::vector<std::uint32_t> edges(padded.size());
    edges.resize(findWordEdges(text, edges.data()));
    EXPECT_EQ(edges, wanted) << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(LineReader, SkipsTheRowsThatReadingWouldFind) {
  std::mt19937 random(2);
  for (const char* alphabet :
       {"a\n", "ab \t\r\n", "\xe9                                                  \n"}) {
    const InputPtr input = memoryInput("text", randomText(random, 1500000, alphabet));
    std::vector<std::uint64_t> ends{0};
    for (LineReader lines(*input); lines.nextFilled();) ends.push_back(lines.offset());
    for (const std::size_t count :
         {std::size_t{1}, std::size_t{65}, ends.size() / 2, ends.size() - 1, ends.size() + 5}) {
      LineReader lines(*input);
      const RowIndex index = indexRows(lines, count);
      ASSERT_EQ(index.rows(), std::min(count, ends.size() - 1));
      for (const RowIndex::Mark mark : index.marks) {
        EXPECT_EQ(LineReader(*input, mark.offset).skipRows(UINT64_MAX).rows(), ends.size() - 1 - mark.row);
      }
    }
  }
}

/// Counts the bytes that are read from it.
struct CountingInput : Input {
  explicit CountingInput(std::string bytes)
      : Input("counted"), inner(memoryInput("counted", std::move(bytes))) {}
  std::size_t read(std::uint64_t offset, char* target, std::size_t bytes) override {
    bytes = inner->read(offset, target, bytes);
    total += bytes;
    return bytes;
  }
  std::uint64_t size() const override { return inner->size(); }

  InputPtr inner;
  std::atomic<std::uint64_t> total = 0;
};

std::string gzipped(std::string text) {
  z_stream stream{};
  deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data()), stream.avail_in = text.size();
  stream.next_out = reinterpret_cast<Bytef*>(packed.data()), stream.avail_out = packed.size();
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

TEST(Compression, PlayingForwardsDecodesTheFileOnce) {
  constexpr int kFrames = 40, kAtoms = 20000;
  std::string text;
  for (int frame = 0; frame < kFrames; ++frame) {
    text += std::to_string(kAtoms) + "\n\n";
    for (int i = 0; i < kAtoms; ++i)
      text += "H " + std::to_string(frame) + " " + std::to_string(i * 7919 % 10007) + " 0\n";
  }
  const auto input = std::make_shared<CountingInput>(gzipped(text));
  const TrajectoryPtr trajectory = openFile(input, "", {});
  input->total = 0;
  for (int frame = 0; frame < kFrames; ++frame) {
    std::atomic<int> right = 0;
    trajectory->read(frame, {}, [&](Chunk& chunk) {
      for (std::size_t i = 0; i < chunk.count; ++i) right += chunk.find(kPosition)->values[3 * i] == frame;
    });
    ASSERT_EQ(right, kAtoms);
  }
  EXPECT_LE(input->total, input->size());
}

TEST(Compression, ATailOfZerosLeavesTheFramesBeforeIt) {
  std::string text;
  for (int step = 0; step < 200; ++step) {
    text += "ITEM: TIMESTEP\n" + std::to_string(step) +
            "\nITEM: NUMBER OF ATOMS\n0\nITEM: BOX BOUNDS\n0 1\n0 1\n0 1\nITEM: ATOMS x y z\n";
  }
  const std::string whole = gzipped(text), zeros(4096, '\0');
  // Without its checksum, the stream still has all its text.
  for (const std::string& written : {whole, whole.substr(0, whole.size() - 8)})
    EXPECT_EQ(openFile(memoryInput("text", written + zeros), "", {})->frameCount(), 200U);
}

struct Sample {
  std::string name, bytes, format;
};

std::vector<Sample> samples() {
  std::vector<Sample> all;
  for (const auto& entry : std::filesystem::directory_iterator(MYRIAD_SAMPLES)) {
    const InputPtr input = fileInput(entry.path());
    if (isLeftToHdf5(input->head(8))) continue;
    all.push_back(
        {entry.path().filename(), input->head(input->size()), formatByContent(*decoded(input))->name});
  }
  std::sort(all.begin(), all.end(), [](const Sample& a, const Sample& b) { return a.name < b.name; });
  return all;
}

/// The frames, or none after an error that names the file. Any other exception fails the test.
std::vector<Frame> attempt(const std::string& bytes, const Sample& sample) {
  const InputPtr input = sampleInput(bytes);
  try {
    return exercise(input, sample.format);
  } catch (const ReadError& error) {
    EXPECT_TRUE(startsWith(error.what(), input->name())) << sample.name << ": " << error.what();
    return {};
  }
}

TEST(Damage, TruncationLeavesEarlierFramesAsTheyWere) {
  std::mt19937 random(3);
  for (const Sample& sample : samples()) {
    const std::vector<Frame> whole = attempt(sample.bytes, sample);
    ASSERT_FALSE(whole.empty()) << sample.name;
    for (int round = 0; round < 100; ++round) {
      const std::size_t length = random() % sample.bytes.size();
      const std::vector<Frame> cut = attempt(sample.bytes.substr(0, length), sample);
      ASSERT_LE(cut.size(), whole.size()) << sample.name << " at " << length;
      for (std::size_t i = 0; i + 1 < cut.size(); ++i) {
        ASSERT_EQ(cut[i].count, whole[i].count) << sample.name << " at " << length;
        for (std::size_t k = 0; k < cut[i].count; ++k) {
          ASSERT_TRUE(cut[i].arrays[0].view().vectorAt(k) == whole[i].arrays[0].view().vectorAt(k))
              << sample.name << " at " << length;
        }
      }
    }
  }
}

TEST(Damage, MutationGivesAResultOrAnErrorThatNamesTheFile) {
  const std::string insertions[] = {
      "\n", " ", "-", "9999999999", "nan", "#", "\"", "\xff\xff\xff\x7f", std::string(4, '\0')};
  std::mt19937 random(4);
  std::size_t refused = 0;
  for (const Sample& sample : samples()) {
    for (int round = 0; round < 300; ++round) {
      std::string bytes = sample.bytes;
      // Half the changes go to the start, where the headers are.
      const std::size_t at = random() % std::min<std::size_t>(bytes.size(), round % 2 ? 300 : bytes.size());
      const std::string& insertion = insertions[random() % std::size(insertions)];
      if (round % 3 == 0) bytes[at] = static_cast<char>(random());
      if (round % 3 == 1) bytes.replace(at, insertion.size(), insertion);
      if (round % 3 == 2) bytes.replace(at, random() % 20, insertion);
      refused += attempt(bytes, sample).empty();
    }
  }
  EXPECT_GT(refused, 1000U);
}

}  // namespace
}  // namespace myriad
