#include "Testing/Readers/WrittenFiles.h"

namespace myriad {
namespace {

class LammpsDataFiles : public WrittenFiles {
 protected:
  /// Two atoms of two types in a cube of 10. The first section starts in line 9.
  Result readBody(const std::string& body, const std::string& counts = "",
                  const std::string& style = "") const {
    return read(
        "title\n\n2 atoms\n2 atom types\n0 10 xlo xhi\n0 10 ylo yhi\n0 10 zlo zhi\n" + counts + "\n" + body,
        {{}, {}, style, {}});
  }

  /// From a row in which T and P stand for the type and the position.
  static std::string atoms(const std::string& comment, const std::string& pattern) {
    std::string text = "Atoms" + comment + "\n\n";
    for (const char* id : {"1", "2"}) {
      text.append(id) += ' ';
      for (const char c : pattern)
        text += c == 'T' ? id : c != 'P' ? std::string(1, c) : *id == '1' ? "1.5 2.5 3.5" : "4.5 5.5 6.5";
      text += '\n';
    }
    return text + '\n';
  }

  const Values positions_{1.5, 2.5, 3.5, 4.5, 5.5, 6.5};
};

TEST_F(LammpsDataFiles, EveryStyleIsKnownWithAndWithoutImageFlags) {
  for (const auto& [style, row] : std::vector<std::pair<std::string, std::string>>{
           {"apip", "T P"},
           {"atomic/kk", "T P"},
           {"oxdna", "T P"},
           {"spin", "T P 0 0 1 0"},
           {"spin", "T 2.2 P 0 0 1"},
           {"rheo", "T 0 1.0 P"},
           {"rheo/thermal", "T 0 1.0 2.0 P"},
           {"smd", "T 1 1 1 2 0.5 9 9 9 P"},
           {"tdpd", "T P 0.5 0.25"},
           {"tdpd 4", "T P 1 0 0 0"},
           {"mesont", "7 T -1 2 900.5 6.5 10 0 P"},
           {"template water", "7 1 3 T P"},
           {"dielectric: id mol type", "7 T 0 P 0 0 1 0.5 4 5 5 0"},
           {"dielectric", "T 0 P 0 0 1 0.5 4 5 5 0"},
           {"hybrid bond ellipsoid oxdna", "T P 7 0 1.5"},
           {"hybrid template water charge", "T P 7 1 3 -0.5"},
           {"hybrid body nparticle 2 6 sphere", "T P 0 2.5 1.5"},
           {"hybrid sphere ellipsoid", "T P 1 2 0 2"},
           {"hybrid tdpd 2 charge", "T P 0.5 0.5 -1"}}) {
    for (const bool hasFlags : {false, true}) {
      const Result result = readBody(atoms(" # " + style, row + (hasFlags ? " 0 0 -1" : "")));
      EXPECT_EQ(result.warnings + result.error, "") << style;
      EXPECT_EQ(result(kPosition), positions_) << style;
      EXPECT_EQ(result("type"), (Values{1, 2})) << style;
      EXPECT_EQ(result("iz"), hasFlags ? Values(2, -1) : Values()) << style;
    }
  }
}

TEST_F(LammpsDataFiles, AStyleThatIsNotNamedIsWorkedOut) {
  for (const char* row :
       {"T P", "T P 0 0 1", "T -0.5 P 0 0 0", "T -0.5 P 4 5 -6", "7 T P", "7 T 0.5 P", "T 1000.0 0.0 1.0 P",
        "T 0.0 P 0.6 0.8 2.2", "T 1 1 1 2 0.5 9 9 9 P", "T P 7 -0.5", "7 T -1 2 900.5 6.5 10 0 P 0 0 0"}) {
    const Result result = readBody(atoms("", row));
    EXPECT_EQ(result(kPosition), positions_) << row << result.error;
    EXPECT_EQ(result("type"), (Values{1, 2})) << row;
  }
}

TEST_F(LammpsDataFiles, OtherSectionsTellSphereFromFull) {
  const std::string rows = atoms("", "1 T 1 P");
  const Result full = readBody("Masses\n\n1 1\n2 1\n\n" + rows);
  const Result sphere = readBody(rows + "Velocities\n\n1 0 0 0 0 0 0\n2 0 0 0 0 0 0\n");
  EXPECT_EQ(full.warnings + sphere.warnings, "");
  EXPECT_EQ(full("charge"), (Values{1, 1}));
  EXPECT_EQ(sphere("radius"), (Values{0.5, 1}));
}

TEST_F(LammpsDataFiles, OnlyDoubtAboutPositionsIsAnError) {
  const Result same = readBody(atoms("", "T 1 P"));
  EXPECT_EQ(same(kPosition), positions_);
  EXPECT_EQ(same("type"), (Values{1, 2}));
  EXPECT_TRUE(says(same.warnings, "charge, but fit molecular too"));
  const std::string either = "Atoms\n\n1 1 1.5 2.5 3.5 4 5 6\n2 2 2.5 2.5 3.5 7 8 9\n";
  EXPECT_TRUE(says(readBody(either).error, "line 9: the rows fit the atom style atomic as well as sph"));
  EXPECT_EQ(readBody(either, "", "sph")(kPosition), (Values{4, 5, 6, 7, 8, 9}));
}

TEST_F(LammpsDataFiles, AWrongCommentWarnsButAWrongSettingIsAnError) {
  const Result result = readBody(atoms(" # full", "T P"));
  EXPECT_EQ(result(kPosition), positions_);
  EXPECT_TRUE(says(result.warnings, "read as atomic"));
  EXPECT_TRUE(says(readBody(atoms("", "T P"), "", "full").error, "full has 7 columns"));
  EXPECT_TRUE(says(readBody(atoms("", "T P"), "", "hybrid sphere dipol").error, "is not known"));
}

TEST_F(LammpsDataFiles, AHybridWithoutPartsKeepsEveryColumn) {
  const Result named = readBody(atoms(" # hybrid", "T P 3.0 1.5 -1.0 -0.5 0.5 -0.25"));
  EXPECT_EQ(named("radius"), (Values{1.5, 1.5}));
  EXPECT_EQ(named("charge"), (Values{-1, -1}));
  const Result unnamed = readBody(atoms(" # hybrid", "T P -0.5 -0.25"));
  EXPECT_EQ(unnamed("column7"), (Values{-0.25, -0.25}));
  EXPECT_TRUE(says(unnamed.warnings, "set AtomStyle"));
}

TEST_F(LammpsDataFiles, TheLineAfterAKeywordMayHoldAnything) {
  for (const char* line :
       {"id type x y z", "-----", "2 rows follow", "(in metal units)", "1 2 3 4 5", "# note"}) {
    const std::string after = std::string("\n") + line + "\n";
    std::string body = "Masses" + after;
    body.append("1 63.546\n2 91.224\n\nAtoms")
        .append(after)
        .append("1 1 1.5 2.5 3.5\n2 2 4.5 5.5 6.5\n\nVelocities");
    const Result result = readBody(body + after + "2 4 5 6\n1 1 2 3\n");
    EXPECT_EQ(result(kPosition), positions_) << line << result.error;
    EXPECT_EQ(result("element"), (Values{29, 40})) << line;
    EXPECT_EQ(result("velocity"), (Values{1, 2, 3, 4, 5, 6})) << line;
  }
}

TEST_F(LammpsDataFiles, OneSurplusRowWarnsAndTwoAreAnError) {
  const Result result = readBody(atoms("", "T P") + "3 1 7 7 7\n");
  EXPECT_EQ(result(kPosition), positions_);
  EXPECT_TRUE(says(result.warnings, "line 14: the section has more rows"));
  EXPECT_TRUE(says(readBody(atoms("", "T P") + "3 1 7 7 7\n4 1 8 8 8\n").error,
                   "line 14: the section has more rows"));
}

TEST_F(LammpsDataFiles, SectionsOfFixesArePassedOver) {
  const Result result =
      readBody("Masses\n\n1 3\n2 4\n\nMolecules\n\n1 7\n2 7\n\n" + atoms("", "T P") + "CS-Info\n\n1 1\n");
  EXPECT_EQ(result("mass"), (Values{3, 4})) << result.error;
}

TEST_F(LammpsDataFiles, LabelsThatAreSymbolsGiveElements) {
  const auto elementsOf = [&](const std::string& labels) {
    return readBody("Atom Type Labels\n\n" + labels + "\n\n" + atoms("", "T P"))("element");
  };
  EXPECT_EQ(elementsOf("1 Cu\n2 O"), (Values{29, 8}));
  EXPECT_EQ(elementsOf("1 CU\n2 ZR"), (Values{29, 40}));
  EXPECT_EQ(elementsOf("1 Cu\n2 wall"), (Values{29, 0}));
  EXPECT_EQ(elementsOf("1 CA\n2 C"), (Values{0, 6}));
  EXPECT_EQ(elementsOf("1 CA\n2 HA"), Values());
  EXPECT_EQ(elementsOf("1 A\n2 B"), Values());
  const std::string rows = "Atoms\n\n1 Zr 1 2 3\n2 Cu 4 5 6\n";
  EXPECT_EQ(readBody(rows)("element"), (Values{40, 29}));
  EXPECT_EQ(readBody("Masses\n\nCu 64\nZr 91\n\n" + rows)("mass"), (Values{91, 64}));
}

TEST_F(LammpsDataFiles, SuperellipsoidsKeepTheirBlockiness) {
  const Result result =
      readBody(atoms(" # ellipsoid", "T 1 1 P") + "Ellipsoids\n\n2 2 4 6 1 0 0 0 8 4\n1 2 2 2 1 0 0 0\n",
               "2 ellipsoids\n");
  EXPECT_EQ(result("shape"), (Values{1, 1, 1, 1, 2, 3}));
  EXPECT_EQ(result("blockiness"), (Values{2, 2, 8, 4}));
}

}  // namespace
}  // namespace myriad
