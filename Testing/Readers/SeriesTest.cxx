#include "Testing/Readers/WrittenFiles.h"

namespace myriad {
namespace {

class FileSeries : public WrittenFiles {
 protected:
  static std::string stepAt(int step, int id = 1) {
    return dump(step, std::to_string(id) + " 1 " + std::to_string(step) + " 0 0.125\n");
  }

  Values timesOf(const std::vector<int>& steps) const {
    std::string text;
    for (const int step : steps) text += stepAt(step);
    return read(text).times;
  }

  void writePieces(int step, const std::vector<int>& pieces) const {
    for (const int piece : pieces)
      write("d." + std::to_string(step) + "." + std::to_string(piece), stepAt(step, piece));
  }
};

TEST_F(FileSeries, RepeatedStepsKeepTheirTimes) {
  EXPECT_EQ(timesOf({0, 0, 100, 900, 900}), (Values{0, 0.005, 100, 900, 900.005}));
  EXPECT_EQ(timesOf({5, 5, 5}), (Values{0, 1, 2}));
  EXPECT_EQ(timesOf({0, 10, 10, 5}), (Values{0, 1, 2, 3}));
  const Values times =
      read("ITEM: TIME\n0\n" + stepAt(0) + "ITEM: TIME\n0\n" + stepAt(0) + "ITEM: TIME\n1e-15\n" + stepAt(1))
          .times;
  ASSERT_EQ(times.size(), 3U);
  EXPECT_TRUE(times[1] > 0 && times[1] < 1e-17 && times[2] == 1e-15);
}

TEST_F(FileSeries, TheNewestFileMayBeWrittenUpToAnyByte) {
  write("d.0.dump", stepAt(0));
  write("d.10.dump", stepAt(10));
  for (std::size_t length = 0; length < stepAt(20).size(); ++length) {
    write("d.20.dump", stepAt(20).substr(0, length));
    const Result result = open("d.*.dump");
    ASSERT_EQ(result.times, (Values{0, 10})) << length << result.error;
    ASSERT_TRUE(says(result.warnings, "d.20.dump"));
  }
}

TEST_F(FileSeries, FilesThatAllLackTheLastLineEndingAreWhole) {
  for (const char* name : {"1.xyz", "2.xyz"}) write(name, "1\n\nH 1 2 3");
  EXPECT_EQ(open("*.xyz").times, (Values{0, 1}));
}

TEST_F(FileSeries, IsAnErrorOnlyIfNoFileCanBeRead) {
  write("d.0.dump", "");
  write("d.10.dump", "ITEM: TIME");
  EXPECT_TRUE(says(open("d.*.dump").error, "d.0.dump, byte 0: the file is empty"));
  write("d.20.dump", stepAt(20));
  EXPECT_EQ(open("d.*.dump").times, Values{20});
}

TEST_F(FileSeries, StepsThatLackAPieceAreLeftOut) {
  writePieces(0, {0, 1});
  for (const int step : {10, 30, 50}) writePieces(step, {0, 1, 2});
  writePieces(20, {0, 2});
  writePieces(40, {1, 2});
  writePieces(60, {0});
  const Result result = open("d.*.%");
  EXPECT_EQ(result.times, (Values{10, 30, 50}));
  for (const char* name : {"d.0.0", "d.20.0", "d.40.1", "d.60.0"}) EXPECT_TRUE(says(result.warnings, name));
}

TEST_F(FileSeries, ARestartOnFewerRanksLosesNothing) {
  writePieces(0, {0, 1});
  write("d.10.0", dump(10, "0 1 0 0 0\n1 1 0 0 0\n"));
  const Result same = open("d.*.%");
  EXPECT_EQ(same.times, (Values{0, 10}));
  EXPECT_EQ(same.warnings, "");
  for (const int step : {10, 20}) writePieces(step, {0});
  const Result fewer = open("d.*.%");
  EXPECT_EQ(fewer.times, (Values{0, 10, 20}));
  EXPECT_TRUE(says(fewer.warnings, "pieces may be missing"));
}

TEST_F(FileSeries, PiecesStayInStepPastADamagedFrame) {
  write("d.0", stepAt(0) + stepAt(10).substr(0, 50) + stepAt(20) + stepAt(30));
  write("d.1", stepAt(0) + stepAt(10) + stepAt(20).substr(0, 60) + stepAt(30));
  const Result result = open("d.%");
  EXPECT_EQ(result.times, (Values{0, 30}));
  EXPECT_EQ(result(kPosition, 1), (Values{30, 0, 0.125, 30, 0, 0.125}));
}

TEST_F(FileSeries, AListGivesTimesAndRelativeNames) {
  write("run/out/a.dump", stepAt(7));
  write("b,].dump", stepAt(8));
  write("run/x.dump.series",
        "\xef\xbb\xbf{ \"file-series-version\": \"1.0\", // note\r\n\"files\": [\r\n"
        "{\"name\": \"../b,].dump\", \"time\": 2.5}, {\"time\": \"0.5\", \"name\": \"out\\\\a.dump\"},\r\n"
        "{\"name\": \"later.dump\", \"time\": 3},\r\n]}");
  const Result result = open("run/x.dump.series");
  EXPECT_EQ(result.times, (Values{0.5, 2.5})) << result.error;
  EXPECT_EQ(result(kPosition, 1), (Values{8, 0, 0.125}));
  EXPECT_TRUE(says(result.warnings, "later.dump: No such file"));
  EXPECT_TRUE(canRead(path("run/x.dump.series")));
}

TEST_F(FileSeries, AListMayBeCutButNotMalformed) {
  write("a.dump", stepAt(7));
  const auto listing = [&](const std::string& rest) {
    write("x.series", "{\"files\": [\n{\"name\": \"a.dump\", \"time\": 1},\n" + rest);
    return open("x.series");
  };
  EXPECT_EQ(listing("").times, Values{1});
  EXPECT_TRUE(says(listing("{\"name\": \"a.du").warnings, "x.series, line 3: the list is cut off"));
  EXPECT_TRUE(says(listing("{name: 1}]}").error, "x.series, line 3: the JSON is malformed"));
  EXPECT_TRUE(says(listing("{\"time\": 2}]}").error, "x.series, entry 2: expected the \"name\""));
  EXPECT_TRUE(
      says(listing("{\"name\": \"a.dump\", \"time\": 1e999}]}").error, "entry 2: a number is too large"));
}

TEST_F(FileSeries, AListOfOtherFilesIsNotOurs) {
  write("a.vtk", "# vtk DataFile Version 3.0\n");
  write("a.vtk.series", R"({"files": [{"name": "a.vtk", "time": 0}]})");
  EXPECT_FALSE(canRead(path("a.vtk.series")));
}

}  // namespace
}  // namespace myriad
