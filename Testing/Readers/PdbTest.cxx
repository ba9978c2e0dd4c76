#include <numeric>

#include "Testing/Readers/AtomFiles.h"

namespace myriad::atom_files {
namespace {

using Bonds = std::vector<std::int64_t>;
using Spelling = std::function<std::string(int number, int width)>;

int power(int base, int exponent) { return exponent == 0 ? 1 : base * power(base, exponent - 1); }

std::string plainHex(int number, int width) {
  return printed(number < power(10, width) ? "%*d" : "%*x", width, number);
}

std::string openMmHex(int number, int width) {
  if (number < power(10, width)) return printed("%*d", width, number);
  return printed("%*X", width, (number - power(10, width) + 10 * power(16, width - 1)) % power(16, width));
}

std::string hybrid36(int number, int width) {
  if (number < power(10, width)) return printed("%*d", width, number);
  std::string word;
  for (number += 10 * power(36, width - 1) - power(10, width); number > 0; number /= 36)
    word.insert(0, 1, "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"[number % 36]);
  return word;
}

Numbers counting(int first, int count) {
  Numbers numbers(count);
  std::iota(numbers.begin(), numbers.end(), first);
  return numbers;
}

TEST(Pdb, NumbersPastTheirColumns) {
  for (const Spelling spell : {plainHex, openMmHex, hybrid36}) {
    // The residues go on past OpenMM's FFFF, and then a new chain counts from 1.
    Numbers residues = counting(9990, 26000);
    for (const double number : counting(1, 3000)) residues.push_back(number);
    std::string text;
    for (std::size_t i = 0; i < residues.size(); ++i)
      text += pdbAtom(spell(99990 + i, 5), " O   HOH A" + spell(residues[i], 4));
    const Opened opened("a.pdb", text);
    EXPECT_TRUE(opened.numbers("residue") == residues) << spell(10016, 4);
    EXPECT_TRUE(opened.numbers("id") == counting(99990, residues.size())) << spell(10016, 4);
  }
}

TEST(Pdb, HexadecimalFromTheFirstAtom) {
  for (const int first : {1, 10000}) {
    std::string text;
    for (int i = first; i < first + 40; ++i) text += pdbAtom("1", printed(" O   HOH A%4X", i));
    EXPECT_EQ(Opened("a.pdb", text).numbers("residue"), counting(first, 40));
  }
}

TEST(Pdb, FifthDigitOfAResidueOnEitherSide) {
  const Opened right("a.pdb", pdbAtom("1", " OH2 TIP3 9999") + pdbAtom("2", " OH2 TIP3 23456"));
  EXPECT_EQ(right.numbers("residue"), (Numbers{9999, 23456}));
  EXPECT_EQ(right.texts("insertion_code"), Texts());
  const Opened left("a.pdb", pdbAtom("1", " O   WAT  9999") + pdbAtom("2", " O   WAT 10000"));
  EXPECT_EQ(left.numbers("residue"), (Numbers{9999, 10000}));
  EXPECT_EQ(left.texts("chain"), (Texts{"", ""}));
}

TEST(Pdb, ConectFieldsThatGrow) {
  std::string text;
  for (int id = 1; id <= 100010; ++id) text += pdbAtom(std::to_string(id % 100000), " C   MOL A   1");
  for (const auto& [a, b] :
       {std::pair(1, 2), {99999, 100000}, {100001, 99998}, {100002, 100003}, {7, 100007}})
    text += printed("CONECT%5d%5d\n", a, b);
  const Opened opened("a.pdb", text);
  EXPECT_EQ(opened.frames[0].bonds, (Bonds{0, 1, 6, 100006, 99997, 100000, 99998, 99999, 100001, 100002}));
  EXPECT_EQ(opened.warnings, "");
}

TEST(Pdb, ConectWithHexadecimalsThatLookDecimal) {
  std::string text;
  for (int id = 1; id <= 100100; ++id) text += pdbAtom(plainHex(id, 5), " C   MOL A   1");
  text += "CONECT186fe186ff\nCONECT1870018701\n";
  EXPECT_EQ(Opened("a.pdb", text).frames[0].bonds, (Bonds{100093, 100094, 100095, 100096}));
}

TEST(Pdb, ResiduesOfFourLettersAndConformers) {
  const Opened early("a.pdb", pdbAtom("1", " P  POPC A   1") + pdbAtom("2", " P  DOPC A   2") +
                                  pdbAtom("3", " O   WAT A   3"));
  EXPECT_EQ(early.texts("residue_name"), (Texts{"POPC", "DOPC", "WAT"}));
  EXPECT_EQ(early.texts("alt_loc"), Texts());
  const Opened conformers("a.pdb", pdbAtom("1", " OG ASER A  52") + pdbAtom("2", " OG BSER A  52") +
                                       pdbAtom("3", " N   GLY A  52A") + pdbAtom("4", " C1 AEDO A  60"));
  EXPECT_EQ(conformers.texts("residue_name"), (Texts{"SER", "SER", "GLY", "EDO"}));
  EXPECT_EQ(conformers.texts("alt_loc"), (Texts{"A", "B", "", "A"}));
  EXPECT_EQ(conformers.texts("insertion_code"), (Texts{"", "", "A", ""}));
  EXPECT_EQ(conformers.numbers("residue"), (Numbers{52, 52, 52, 60}));
}

TEST(Pdb, ChainsOfTwoLetters) {
  const Opened chains("a.pdb", pdbAtom("1", " N   ALA A   1") + pdbAtom("2", " N   GLYAB   1") +
                                   pdbAtom("3", " C1  NAGAC   1"));
  EXPECT_EQ(chains.texts("chain"), (Texts{"A", "AB", "AC"}));
  EXPECT_EQ(chains.texts("residue_name"), (Texts{"ALA", "GLY", "NAG"}));
  const Opened residues("a.pdb", pdbAtom("1", " N   LYSHA   1") + pdbAtom("2", " P   POPCM   1"));
  EXPECT_EQ(residues.texts("chain"), (Texts{"A", "M"}));
  EXPECT_EQ(residues.texts("residue_name"), (Texts{"LYSH", "POPC"}));
}

TEST(Pdb, LabelsInTheLastColumnsOfOldFiles) {
  const std::string tail = "  1.00  0.00      9XYZ";
  const Opened opened("a.pdb", pdbAtom("1", " N   ALA", tail + "B 12") +
                                   pdbAtom("2", " CA  ALA", tail + " 113") +
                                   pdbAtom("3", " O   ALA", tail + "F  3") +
                                   printed("%-72s9XYZ   3\n", "CONECT    1    2                   3"));
  EXPECT_EQ(opened.numbers("element"), (Numbers{7, 6, 8}));
  EXPECT_EQ(opened.frames[0].bonds, (Bonds{0, 1}));
  EXPECT_EQ(opened.warnings, "");
}

TEST(Pdb, CellBeforeInsideOrAfterItsModel) {
  for (const std::string order : {"CMAE", "MCAE", "MACE", "MAEC"}) {
    std::string text;
    for (const double length : {10, 20, 30}) {
      for (const char record : order) {
        text += record == 'C'   ? printed("CRYST1%9.3f   10.000   10.000  90.00  90.00  90.00\n", length)
                : record == 'A' ? pdbAtom("1", " O   HOH")
                : record == 'M' ? "MODEL        1\n"
                                : "ENDMDL\n";
      }
    }
    EXPECT_EQ(Opened("a.pdb", text).cellLengths(), (Numbers{10, 20, 30})) << order;
  }
}

}  // namespace
}  // namespace myriad::atom_files
