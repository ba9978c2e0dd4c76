// XYZ, PSF and mmCIF as programs other than their first authors write them.
#include "Testing/Readers/AtomFiles.h"

namespace myriad::atom_files {
namespace {

TEST(Xyz, CommasInLattice) {
  for (const char* lattice : {"4.5, 0, 0, 0, 5, 0, 0, 0, 6", "4.5,0,0,0,5,0,0,0,6", "4.5,0,0 0,5,0 0,0,6",
                              "4,5 0,0 0,0 0,0 5,0 0,0 0,0 0,0 6,0"}) {
    const Opened opened("a.xyz", printed("1\nLattice=\"%s\" pbc=\"T,F,T\"\nH 0 0 0\n", lattice));
    const Cell cell = opened.frames[0].cell.value_or(Cell());
    EXPECT_TRUE(cell.span({1, 1, 1}) == (Vec3d{4.5, 5, 6})) << lattice;
    EXPECT_EQ(cell.periodic, (std::array{true, false, true}));
  }
}

TEST(Xyz, VectorLines) {
  const Opened opened("a.xyz",
                      "1\n\nH 0 0 0\nVEC1 4 0 0\nVEC2 0 5 0\n"
                      "4\ncounted\nH 0 0 0\nvec1 7 0 0\nvec2 0 7 0\nvec3 0 0 7\n");
  EXPECT_EQ(opened.cellLengths(), (Numbers{4, 7}));
  EXPECT_EQ(opened.frames[0].cell.value_or(Cell()).periodic, (std::array{true, true, false}));
  EXPECT_EQ(opened.frames[1].count, 1U);
}

TEST(Xyz, NumbersAndSymbolsMixed) {
  std::string rows;
  for (int i = 0; i < 3000; ++i) rows += "2 0 0 0\n";
  const Opened opened("a.xyz", "3001\n\n" + rows + "Ni 1 2 3\n");
  EXPECT_EQ(opened.texts("type")[0], "2");
  EXPECT_EQ(opened.texts("type").back(), "Ni");
  EXPECT_EQ(opened.numbers("element")[0], 0);
  EXPECT_EQ(opened.numbers("element").back(), 28);
}

TEST(Xyz, FreeCommentsWithKeywords) {
  for (const char* comment : {"lattice='face centred cubic'", "Properties=elastic:bulk",
                              "lattice = \"4 by 4\"", "see the properties: time=late"}) {
    const Opened opened("a.xyz", printed("1\n%s\nH 1 2 3\n", comment));
    EXPECT_EQ(opened.numbers(kPosition), (Numbers{1, 2, 3})) << comment;
    EXPECT_FALSE(opened.frames[0].cell) << comment;
  }
}

TEST(Xyz, BareRows) {
  EXPECT_EQ(Opened("points", "1 2 3\n4 5 6\n7 8 9\n").numbers(kPosition),
            (Numbers{1, 2, 3, 4, 5, 6, 7, 8, 9}));
  const Opened scan("a.xyz", "# x y z i\n0.5 2 3 40\n4 5 6 50\n");
  EXPECT_EQ(scan.numbers("column4"), (Numbers{40, 50}));
  EXPECT_EQ(Opened("a.xyz", "\xef\xbb\xbfO 0 0 0\nH 1 0 0\n").numbers("element"), (Numbers{8, 1}));
  const Opened typed("a.xyz", "2 0.5 1.5 2.5\n");
  EXPECT_EQ(typed.numbers("type"), Numbers{2});
  EXPECT_NE(typed.warnings.find("taken as types"), std::string::npos);
  EXPECT_EQ(Opened("a.xyz", "1 9 9 9\nbox after count\nH 1 2 3\n").numbers(kPosition), (Numbers{1, 2, 3}));
}

TEST(Psf, InsertionCodesAndBlankFields) {
  for (const char* format : {"%8d %-4s %-4s %-4s %-4s %-4s %10.6f %13.4f %11d\n",
                             "%10d %-8s %-8s %-8s %-8s %-6s %10.6f %13.4f %11d\n"}) {
    const ScratchFile psf("a.psf", "PSF\n\n 0 !NTITLE\n\n 4 !NATOM\n" +
                                       printed(format, 1, "A", "52B", "ALA", "CA", "CT", -0.5, 12.011, 0) +
                                       printed(format, 2, "", "53", "ALA", "HA", "7", 0.25, 4.0, 0) +
                                       printed(format, 3, "A", "54", "", "O", "OT", 0.0, 15.999, 0) +
                                       printed(format, 4, "", "-5", "MOL", "CH2", "", 1.0, 14.02, 0));
    const Opened opened("a.xyz", "0 0 0\n1 0 0\n2 0 0\n3 0 0\n", {{}, psf.path, {}, {}});
    EXPECT_EQ(opened.numbers("residue"), (Numbers{52, 53, 54, -5}));
    EXPECT_EQ(opened.texts("insertion_code"), (Texts{"B", "", "", ""}));
    EXPECT_EQ(opened.texts("chain"), (Texts{"A", "", "A", ""}));
    EXPECT_EQ(opened.texts("residue_name"), (Texts{"ALA", "ALA", "", "MOL"}));
    EXPECT_EQ(opened.texts("type"), (Texts{"CT", "7", "OT", ""}));
    EXPECT_EQ(opened.numbers("charge"), (Numbers{-0.5, 0.25, 0, 1}));
    EXPECT_EQ(opened.numbers("element"), (Numbers{6, 1, 8, 6}));
  }
}

std::string cifLoop(const Texts& tags) {
  std::string text = "loop_\n_atom_site.Cartn_x\n_atom_site.Cartn_y\n_atom_site.Cartn_z\n";
  for (const std::string& tag : tags) text += "_atom_site." + tag + "\n";
  return text;
}

TEST(MmCif, ABlockHasOnlyItsOwnCell) {
  const std::string cell =
      "_cell.length_a 7\n_cell.length_b 7\n_cell.length_c 7\n"
      "_cell.angle_alpha 90\n_cell.angle_beta 90\n_cell.angle_gamma 90\n";
  const std::string atoms = cifLoop({}) + "1 2 3\n";
  const Opened two("a.cif", "data_a\n" + atoms + "data_b\n" + cell + atoms);
  EXPECT_EQ(two.cellLengths(), Numbers{0});
  EXPECT_NE(two.warnings.find("line 7: another structure"), std::string::npos);
  EXPECT_EQ(Opened("a.cif", "data_a\n" + cell + "data_b\n" + atoms).cellLengths(), Numbers{0});
  EXPECT_EQ(Opened("a.cif", "data_a\n" + atoms + cell + "data_b\n_a.b c\n").cellLengths(), Numbers{7});
}

TEST(MmCif, LabelsStandInForTheAuthorsGaps) {
  const Opened opened("a.cif", "data_a\n" +
                                   cifLoop({"label_atom_id", "auth_atom_id", "label_seq_id", "auth_seq_id",
                                            "label_asym_id", "auth_asym_id", "label_alt_id"}) +
                                   "0 0 0 N ? 1 ? A . B\n0 0 0 O OXT 2 0 A Z .\n");
  EXPECT_EQ(opened.texts("name"), (Texts{"N", "OXT"}));
  EXPECT_EQ(opened.numbers("residue"), (Numbers{1, 0}));
  EXPECT_EQ(opened.texts("chain"), (Texts{"A", "Z"}));
  EXPECT_EQ(opened.texts("alt_loc"), (Texts{"B", ""}));
}

TEST(MmCif, RowsAndTagsInAnyArrangement) {
  for (const std::string& atoms :
       {cifLoop({"x"}) + "1 2\n3\n;a\ntext\n;\n4 5 6 'a b'\n", cifLoop({}) + "1 2 3 4 5 6\n",
        std::string("loop_ _atom_site.Cartn_x _atom_site.Cartn_y\n_atom_site.Cartn_z 1 2 3\n4 5 6\n")})
    EXPECT_EQ(Opened("a.cif", "data_a\n" + atoms).numbers(kPosition), (Numbers{1, 2, 3, 4, 5, 6})) << atoms;
}

TEST(MmCif, ASoleModelWithACutRowIsRefused) {
  const std::string refusal = refusalOf("a.cif", "data_a\n" + cifLoop({}) + "1 2 3\n4 5\n7 8 9\n");
  EXPECT_NE(refusal.find("a.cif, line 8: a row of _atom_site"), std::string::npos) << refusal;
}

}  // namespace
}  // namespace myriad::atom_files
