#include "Testing/Readers/WrittenFiles.h"

namespace myriad {
namespace {

using namespace std::string_literals;

class BinaryFiles : public WrittenFiles {
 protected:
  static std::string sample(const std::string& name) {
    const InputPtr input = fileInput(MYRIAD_SAMPLES "/" + name);
    return input->head(input->size());
  }

  static std::string record(const std::string& bytes) {
    const std::string length = packed({static_cast<int>(bytes.size())});
    return length + bytes + length;
  }

  /// One atom at steps 100 and 600.
  static std::string dcd(std::string title, float delta) {
    title.resize(80);
    const std::string control =
        packed({2, 100, 500, 0, 0, 0, 0, 0, 0}) + packed({delta}) + std::string(36, '\0') + packed({24});
    std::string bytes = record("CORD" + control) + record(packed({1}) + title) + record(packed({1}));
    for (int i = 0; i < 6; ++i) bytes += record(packed({1.0F}));
    return bytes;
  }

  /// One frame with a particle of each type.
  static std::string gsd(const std::vector<std::string>& shapes) {
    constexpr std::uint64_t kIndex = 256, kNames = kIndex + 96, kData = kNames + 128;
    constexpr int kWidth = 100;
    const std::uint64_t count = shapes.size();
    std::string bytes =
        packed<std::uint64_t>({0x65df65df65df65df, kIndex, 3, kNames, 2}) + packed({0, 2 << 16});
    bytes.append(64, '\0').append("hoomd").resize(kIndex);
    const auto entry = [&](std::uint64_t rows, std::uint64_t offset, int columns, char name, char type) {
      bytes += packed<std::uint64_t>({0, rows, offset}) + packed({columns}) + std::string{name, 0, type, 0};
    };
    entry(1, kData, 1, 0, 3);
    entry(count, kData + 4, 1, 1, 3);
    entry(count, kData + 4 + 4 * count, kWidth, 2, 5);
    bytes.append("particles/N\0particles/typeid\0particles/type_shapes"s).resize(kData);
    bytes += packed({static_cast<int>(count)});
    for (int type = 0; type < static_cast<int>(count); ++type) bytes += packed({type});
    for (const std::string& shape : shapes) bytes += shape + std::string(kWidth - shape.size(), '\0');
    return bytes;
  }
};

TEST_F(BinaryFiles, DcdTimesOfLammpsAreInTheUnitsOfItsRun) {
  EXPECT_EQ(read(dcd("Written by LAMMPS", 0.005F)).times, (Values{0.5, 3}));
  EXPECT_NEAR(read(dcd("REMARKS CREATED BY NAMD", 2)).times.at(1), 1200 * 0.04888821, 1e-9);
}

TEST_F(BinaryFiles, GsdShapesOfTypesGiveRadiiAndSemiAxes) {
  const std::string sphere = R"({"type": "Sphere", "diameter": 3})";
  const Result round = read(gsd({"{}", sphere}));
  EXPECT_EQ(round("radius"), (Values{0.5, 1.5})) << round.error;
  EXPECT_EQ(round("shape"), Values());
  const Result mixed = read(
      gsd({sphere, R"({"type": "Ellipsoid", "a": 2, "b": 1, "c": 0.25})",
           R"({"type": "ConvexPolyhedron", "rounding_radius": 0.5, "vertices": [[0, 0, -1], [0, 0, 1]]})"}));
  EXPECT_EQ(mixed("shape"), (Values{1.5, 1.5, 1.5, 2, 1, 0.25, 0.5, 0.5, 1.5}));
  EXPECT_TRUE(says(mixed.warnings, "an ellipsoid of the same extents"));
  const Result rods = read(
      gsd({sphere,
           R"({"type": "ConvexPolyhedron", "rounding_radius": 0.5, "vertices": [[0, 0, -1], [0, 0, 1]]})"}));
  EXPECT_EQ(rods("rounding_radius"), (Values{1.5, 0.5}));
  EXPECT_TRUE(rods.warnings.empty());
  const Result boxes =
      read(gsd({sphere, R"({"type": "Polygon", "vertices": [[2, 1], [-2, 1], [-2, -1], [2, -1]]})"}));
  EXPECT_EQ(boxes("blockiness"), (Values{2, 2, 50, 50}));
  EXPECT_TRUE(says(boxes.warnings, "a superquadric of the same extents"));
  const Result broken = read(gsd({R"({"type": "Sphere", "diam)"}));
  EXPECT_EQ(broken("radius"), Values{0.5});
  EXPECT_TRUE(says(broken.warnings, "is not understood"));
}

TEST_F(BinaryFiles, TrrSizesMayWrapAround) {
  constexpr std::uint32_t kAtoms = 400000000;
  const std::string header =
      packed({1993, 13, 12}, true) + "GMX_trn_file" +
      packed<std::uint32_t>({0, 0, 0, 0, 0, 0, 0, 12 * kAtoms, 0, 0, kAtoms, 0, 0, 0, 0}, true);
  write("huge.trr", header);
  std::filesystem::resize_file(path("huge.trr"), header.size() + std::uint64_t{12} * (kAtoms - 1));  // sparse
  std::ofstream(path("huge.trr"), std::ios::app) << packed({1.0F, 2.0F, 3.0F}, true);
  const Result last = open("huge.trr", {}, {kAtoms - 1, kAtoms, {}, false, {}, {}});
  EXPECT_EQ(last(kPosition), (Values{10, 20, 30})) << last.error;
}

TEST_F(BinaryFiles, ZstdMayHaveAWindowOfTwoGibibytes) {
  const auto withWindow = [](int log) {
    const std::string text = "1\n\nH 1 2 3\n";
    return "\x28\xb5\x2f\xfd"s +
           std::string{0, static_cast<char>((log - 10) << 3), static_cast<char>(text.size() << 3 | 1), 0, 0} +
           text;
  };
  EXPECT_EQ(read(withWindow(31))(kPosition), (Values{1, 2, 3}));
  EXPECT_TRUE(says(read(withWindow(32)).error, "a window of more than 2 GiB"));
}

TEST_F(BinaryFiles, ATailOfZerosCostsOnlyTheFramesInIt) {
  for (const char* name : {"gromacs.xtc", "gromacs.trr", "mdanalysis.dcd", "water.bin"}) {
    const std::string bytes = sample(name);
    const Values all = read(bytes).times, earlier(all.begin(), all.end() - 1);
    for (const std::size_t zeros : {5, 5000}) {
      const Result padded = read(bytes + std::string(zeros, '\0'));
      EXPECT_EQ(padded.times, all) << name << padded.error;
      EXPECT_TRUE(says(padded.warnings, "file, byte ")) << name;
    }
    for (const std::size_t lost : {std::size_t{70}, bytes.size() / (all.size() + 1)}) {
      const Result cut = read(bytes.substr(0, bytes.size() - lost) + std::string(5000, '\0'));
      EXPECT_EQ(cut.times, earlier) << name << cut.error;
    }
  }
  const std::string xtc = sample("gromacs.xtc");
  EXPECT_EQ(read(xtc.substr(0, xtc.size() - 30) + std::string(30, '\0')).times.size(),
            read(xtc).times.size() - 1);
}

}  // namespace
}  // namespace myriad
