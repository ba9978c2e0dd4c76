#include "Testing/Readers/WrittenFiles.h"

namespace myriad {
namespace {

using namespace std::string_literals;

class LammpsDumps : public WrittenFiles {
 protected:
  static std::string rowsOf(int step) {
    return "1 1 " + std::to_string(step) + " 0 0\n2 1 4 5 6.125\n3 2 7 8 9.125\n";
  }

  static std::string timedDump(int step) {
    return "ITEM: TIME\n" + std::to_string(step) + "\n" + dump(step, rowsOf(step));
  }

  static std::string yaml(int step) {
    const std::string number = std::to_string(step);
    return "---\ncreator: LAMMPS\ntimestep: " + number + "\nnatoms: 3\nboundary: [ p, p, p, p, f, s, ]\n" +
           "box:\n  - [ 0, 9 ]\n  - [ 0, 9 ]\n  - [ 0, 9 ]\nkeywords: [ id, type, x, y, z,  ]\ndata:\n" +
           "  - [ 1 , 1 , " + number +
           " , 0 , 0, ]\n  - [ 2, 1, 4, 5, 6.125, ]\n  - [ 3, 2, 7, 8, 9.125, ]\n...\n";
  }

  /// Cuts the frame of step 20 at every byte before its last row is whole, and goes on with a restarted run.
  void expectEveryCutToBeSkipped(std::string (*frame)(int), const std::string& before,
                                 const Values& steps) const {
    const std::string whole = frame(20);
    for (const std::string& gap : {""s, "\n"s, std::string(40, '\0'), std::string(40, '\0') + "\n"}) {
      // A cut inside the last number leaves no trace if a line ending follows it.
      for (std::size_t cut = 1; cut < whole.rfind("9.125") + (gap == "\n" ? 1 : 6); ++cut) {
        const Result result = read(before + whole.substr(0, cut).append(gap) + frame(30) + frame(40));
        ASSERT_EQ(result.times, steps) << cut << result.error << result.warnings;
        for (std::size_t i = 0; i < steps.size(); ++i)
          ASSERT_EQ(result(kPosition, i), (Values{steps[i], 0, 0, 4, 5, 6.125, 7, 8, 9.125})) << cut;
        ASSERT_TRUE(cut <= 25 || says(result.warnings, "damaged and is left out")) << cut;
      }
    }
  }
};

TEST_F(LammpsDumps, EachAxisHasItsOwnKindOfCoordinate) {
  EXPECT_EQ(read(dump(0, "11 2 3\n", "xu yu z"))(kPosition), (Values{11, 2, 3}));
  EXPECT_EQ(read(dump(0, "0.5 2 1.25\n", "xs y zsu"))(kPosition), (Values{5, 2, 12.5}));
  EXPECT_EQ(read(dump(0, "1 0.25\n", "x ys"))(kPosition), (Values{1, 2.5, 0}));
  EXPECT_EQ(read(dump(0, "1 2 11 12 13\n", "x y xu yu zu"))(kPosition), (Values{11, 12, 13}));
}

TEST_F(LammpsDumps, AScaledAxisOfATiltedCellDependsOnTheOthers) {
  // From (1, 1, 1): a = (8, 0, 0), b = (2, 4, 0), c = (1, 2, 16).
  const std::string header =
      "ITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS xy xz yz\n1 12 2\n1 7 1\n1 17 2\nITEM: ATOMS ";
  for (const char* rest :
       {"xs ys z\n0.5 0.25 9\n", "xs y z\n0.5 3 9\n", "x ys zs\n6 0.25 0.5\n", "xs y zs\n0.5 3 0.5\n"})
    EXPECT_EQ(read(header + rest)(kPosition), (Values{6, 3, 9})) << rest;
}

TEST_F(LammpsDumps, UnwrapMovesOnlyTheAxesThatAreWrapped) {
  OpenOptions options;
  options.unwrap = true;
  EXPECT_EQ(read(dump(0, "11 22 3 1 2 3\n", "xu yu z ix iy iz"), options)(kPosition), (Values{11, 22, 33}));
  // Unwrapped axes hold the tilts already, and the others lack them.
  const std::string tilted =
      "ITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS xy xz yz\n0 13 2\n0 13 1\n0 10 3\nITEM: ATOMS ";
  for (const char* rest : {"x y z ix iy iz\n5 5 5 1 2 3\n", "xu yu z ix iy iz\n22 34 5 1 2 3\n",
                           "x yu z ix iy iz\n5 34 5 1 2 3\n"})
    EXPECT_EQ(read(tilted + rest, options)(kPosition), (Values{22, 34, 35})) << rest;
}

TEST_F(LammpsDumps, ShapesOfAllProgramsComeInOneConvention) {
  for (const auto& [labels, row] :
       {std::pair{"shapex shapey shapez quatw quati quatj quatk", "2 4 6 1 2 3 4"},
        {"shapex shapey shapez quat1 quat2 quat3 quat4", "1 2 3 1 2 3 4"},
        {"c_shape[1] c_shape[2] c_shape[3] quati quatj quatk quatw", "1 2 3 2 3 4 1"},
        {"c_diameter[1] c_diameter[2] c_diameter[3] c_orient[1] c_orient[2] c_orient[3] c_orient[4]",
         "2 4 6 2 3 4 1"},
        {"AsphericalShape.X AsphericalShape.Y AsphericalShapeZ Orientation.X OrientationY OrientationZ "
         "OrientationW",
         "1 2 3 2 3 4 1"}}) {
    write("a.dump", dump(0, "0 0 "s + row + "\n", "x y "s + labels));
    const Result result = open("a.dump", {}, {0, 1, {"c_shape", "c_diameter", "c_orient"}, false, {}, {}});
    EXPECT_EQ(result("shape"), (Values{1, 2, 3})) << labels;
    EXPECT_EQ(result("orientation"), (Values{1, 2, 3, 4})) << labels;
  }
  EXPECT_EQ(read(dump(0, "0 0 2 4 6\n", "x y c_diameter[1] c_diameter[2] c_diameter[3]"))("c_diameter"),
            (Values{2, 4, 6}));
  EXPECT_EQ(read(dump(0, "0 0 8 4\n", "x y blockiness1 blockiness2"))("blockiness"), (Values{8, 4}));
  const std::string rounded =
      dump(0, "0 0 0.5 0.25\n0 0 0 0\n", "x y SuperquadricRoundnessPhi SuperquadricRoundnessTheta");
  EXPECT_EQ(read(rounded)("blockiness"), (Values{8, 4, 2, 2}));
}

TEST_F(LammpsDumps, CommentsMayStandAnywhere) {
  std::string text = "# a note\n";
  for (const char c : dump(0, "1 Cu 1 2 3 # ITEM\n2 Zr 4 5 6\n") + dump(5, "1 Cu 7 8 9\n"))
    text += c == '\n' ? "\n  # note: a b c\n" : std::string(1, c);
  const Result result = read(text);
  EXPECT_EQ(result.warnings + result.error, "");
  EXPECT_EQ(result("element"), (Values{29, 40}));
  EXPECT_EQ(result(kPosition, 1), (Values{7, 8, 9}));
}

TEST_F(LammpsDumps, LongFramesHaveCommentsAndDamageToo) {
  std::string rows;
  Values ids;
  for (int id = 1; id <= 60000; ++id) rows += std::to_string(id) + " 1 1.5 2.5 3.5\n", ids.push_back(id);
  std::string noted = dump(2, rows);
  noted.insert(noted.find("\n45000 "), "\n# note");
  const Result result = read(dump(0, rows) + dump(1, rows).substr(0, 700001) + noted + dump(3, rows));
  EXPECT_EQ(result.times, (Values{0, 2, 3}));
  for (std::size_t frame = 0; frame < 3; ++frame) EXPECT_EQ(result("id", frame), ids);
}

TEST_F(LammpsDumps, AFrameThatIsCutAnywhereIsSkipped) {
  const auto plain = [](int step) { return dump(step, rowsOf(step)); };
  expectEveryCutToBeSkipped(plain, plain(10), {10, 30, 40});
  expectEveryCutToBeSkipped(timedDump, timedDump(10), {10, 30, 40});
  expectEveryCutToBeSkipped(timedDump, "ITEM: UNITS\nlj\n", {30, 40});
  expectEveryCutToBeSkipped(yaml, yaml(10), {10, 30, 40});
}

TEST_F(LammpsDumps, ACutFrameDoesNotSwallowASmallerOne) {
  std::string rows;
  for (int i = 0; i < 10; ++i) rows += "1 1 0 0 0\n";
  const std::string large = dump(0, rows);
  const Result result =
      read(large.substr(0, large.size() - rows.size()) + dump(1, "1 1 0 0 0\n") + dump(2, rows));
  EXPECT_EQ(result.times, (Values{1, 2}));
  EXPECT_TRUE(says(result.warnings, "file, line 10: the frame ends after 0 of 10 particles"));
}

TEST_F(LammpsDumps, AHoleDoesNotJoinTwoFrames) {
  std::string text = timedDump(1) + timedDump(2) + timedDump(3) + timedDump(4);
  const std::size_t start = text.find("2 1 4", timedDump(1).size());
  std::fill_n(&text[start], timedDump(2).size(), '\0');
  EXPECT_EQ(read(text).times, (Values{1, 4}));
}

TEST_F(LammpsDumps, ZerosMayGoOnForLongerThanAnyLine) {
  const std::string zeros(std::size_t{40} << 20, '\0');
  EXPECT_EQ(read(timedDump(1) + timedDump(2).substr(0, 130) + zeros + timedDump(3)).times, (Values{1, 3}));
}

TEST_F(LammpsDumps, WithoutAWholeFrameTheFirstFaultIsTheError) {
  EXPECT_TRUE(says(read(dump(0, "1 1 0 0 0\n") + "2 1 0 0 0\n").error, "line 11: the frame has more rows"));
  EXPECT_TRUE(says(read("ITEM: TIMESTEP\nx\nITEM: TIMESTEP\n").error, "line 2: expected a whole number"));
}

TEST_F(LammpsDumps, YamlHasTimesTiltsNamesAndThermo) {
  const Result result = read(
      "---\ncreator: LAMMPS\ntimestep: 7\nunits: nano\ntime: 0.5\nnatoms: 2\nboundary: [ p, p, f, f, p, p, "
      "]\n"
      "thermo:\n  - keywords: [ Step, Temp, ]\n  - data: [ 7, 1.5, ]\n"
      "box:\n  - [ 0, 11 ]\n  - [ 0, 9 ]\n  - [ 0, 8 ]\n  - [ 2, 0, 0 ]\n"
      "keywords: [ element, xs, ys, zs, 'c_s[1]', 'c_s[2]',  ]\ndata:\n"
      "  - [ Cu , 0 , 1 , 0.5 , -1 , -2e+01, ]\n# note\n- ['Zr',1,0,0,3,4]\n...\n");
  ASSERT_EQ(result.warnings + result.error, "");
  EXPECT_EQ(result.times, Values{0.5});
  EXPECT_EQ(result(kPosition), (Values{2, 9, 4, 9, 0, 0}));
  EXPECT_EQ(result("c_s"), (Values{-1, -20, 3, 4}));
  EXPECT_EQ(result("element"), (Values{29, 40}));
  EXPECT_EQ(result.frames[0].cell.value_or(Cell()).periodic, (std::array{true, false, true}));
}

TEST_F(LammpsDumps, OtherYamlIsNotOurs) {
  write("dump.yaml", yaml(0));
  write("settings.yaml", "---\ntimestep: 2\n");
  EXPECT_TRUE(canRead(path("dump.yaml")));
  EXPECT_FALSE(canRead(path("settings.yaml")));
}

TEST_F(LammpsDumps, OldBinaryFilesAreKnownWithoutAMark) {
  for (int dialect = 0; dialect < 16; ++dialect) {
    const bool big = dialect & 1, wide = dialect & 2, bounded = dialect & 4, tilted = dialect & 8;
    std::string bytes;
    for (const int step : {0, 50}) {
      bytes += wide ? packed<std::int64_t>({step, 1}, big) : packed<int>({step, 1}, big);
      bytes += packed<int>({tilted}, big) + (bounded ? packed<int>({0, 0, 0, 0, 1, 1}, big) : "");
      bytes += packed<double>({0, 10, 0, 10, 0, 10}, big) + (tilted ? packed<double>({1, 0, 0}, big) : "");
      bytes += packed<int>({5, 1, 5}, big) + packed<double>({1, 1, 2, 3, 4}, big);
    }
    const Result result = read(bytes);
    EXPECT_EQ(result.times, (Values{0, 50})) << dialect << result.error;
    EXPECT_EQ(result(kPosition, 1), (Values{2, 3, 4})) << dialect;
  }
}

}  // namespace
}  // namespace myriad
