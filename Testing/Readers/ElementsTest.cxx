#include <iterator>
#include <sstream>

#include "Testing/Readers/AtomFiles.h"

namespace myriad::atom_files {
namespace {

Texts wordsOf(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

std::string xyzOf(const Texts& names) {
  std::string text = std::to_string(names.size()) + "\n\n";
  for (const std::string& name : names) text += name + " 0 0 0\n";
  return text;
}

/// Each word is RESIDUE:NAME.
std::string groOf(const Texts& atoms) {
  std::string text = "title\n" + std::to_string(atoms.size()) + "\n";
  for (const std::string& atom : atoms) {
    const std::size_t colon = atom.find(':');
    text += printed("    1%-5s%5s    1   0.000   0.000   0.000\n", atom.substr(0, colon).c_str(),
                    &atom[colon + 1]);
  }
  return text + "1 1 1\n";
}

Numbers inXyz(const std::string& names) { return Opened("a.xyz", xyzOf(wordsOf(names))).numbers("element"); }
Numbers inGro(const std::string& atoms) { return Opened("a.gro", groOf(wordsOf(atoms))).numbers("element"); }

TEST(Elements, OfAProteinWithoutResidues) {
  EXPECT_EQ(inXyz("N CA C O HG1"), (Numbers{7, 6, 6, 8, 1}));
  EXPECT_EQ(inXyz("CB CD1 CE NE2 OG1 SG HE21 1HB OXT NH1 NA CL ZN SOD"),
            (Numbers{6, 6, 6, 7, 8, 16, 1, 1, 8, 7, 11, 17, 30, 11}));
  EXPECT_EQ(inXyz("OW HW1 HW2 MW CA CL"), (Numbers{8, 1, 1, 0, 20, 17}));
}

TEST(Elements, OfSymbolsInAnyCase) {
  EXPECT_EQ(inXyz("CA TI O"), (Numbers{20, 22, 8}));
  EXPECT_EQ(inXyz("HG CD TE"), (Numbers{80, 48, 52}));
  EXPECT_EQ(inXyz("Ca1 C N O Hg1"), (Numbers{20, 6, 7, 8, 80}));
  EXPECT_EQ(inXyz("he ne"), (Numbers{2, 10}));
}

TEST(Elements, AreLeftOutForNamesOfNoAtoms) {
  for (const char* names : {"A B C", "Head Tail", "POLY SOLV", "BB SC1 SC2 W", "CA CB"})
    EXPECT_EQ(inXyz(names), Numbers()) << names;
  EXPECT_EQ(inXyz("CA CA"), (Numbers{0, 0}));
}

TEST(Elements, FollowTheNamesOfTheirResidue) {
  EXPECT_EQ(inGro("ALA:CA CA:CA HEM:FE HEM:NA HEM:NB HEM:CHA NA:NA CAL:CAL MOL:PT"),
            (Numbers{6, 20, 26, 7, 7, 6, 11, 20, 78}));
  EXPECT_EQ(inGro("EOH:C1 EOH:O EOH:HO EOH:H1 NMA:CL NMA:HL1 DCM:C DCM:CL1"),
            (Numbers{6, 8, 1, 1, 6, 1, 6, 17}));
  EXPECT_EQ(inGro("ALA:CA SEP:CA"), (Numbers{6, 6}));
  EXPECT_EQ(inGro("CLY:Si CLY:Ob CLY:Ho CLY:Ca"), (Numbers{14, 8, 1, 20}));
}

TEST(Elements, AreNoneForBeadsAndVirtualSites) {
  EXPECT_EQ(inGro("POPE:NH3 POPE:PO4 POPE:C1A LYS:BB LYS:SC1 W:W ION:NA"), Numbers(7, 0));
  EXPECT_EQ(inGro("DEC:C1 DEC:C2 W:W"), Numbers(3, 0));
  EXPECT_EQ(inGro("SOL:OW SOL:HW1 SOL:MW SOL:LP1 TIP4:OM LYS:MN1 MN:MN"), (Numbers{8, 1, 0, 0, 0, 0, 25}));
  const std::string guessed = std::string(22, ' ') + " S";
  EXPECT_EQ(Opened("a.pdb", pdbAtom("1", " BB  LYS") + pdbAtom("2", " SC1 LYS", guessed)).numbers("element"),
            Numbers(2, 0));
}

TEST(Elements, FollowTheColumnOfAPdbNameUnlessAllStartThere) {
  const auto inPdb = [](const Texts& atoms) {
    std::string text;
    for (const std::string& atom : atoms) text += pdbAtom("1", atom);
    return Opened("a.pdb", text).numbers("element");
  };
  EXPECT_EQ(inPdb({"PT   LIG", "NA   LIG", "CA   LIG", " CB  LIG", " CD  LIG", "HG11 LIG"}),
            (Numbers{78, 11, 20, 6, 6, 1}));
  EXPECT_EQ(inPdb({"N    LIG", "CA   LIG", "CB   LIG", "NI   MOL", "NA   MOL"}), (Numbers{7, 6, 6, 28, 11}));
}

TEST(Elements, AreTheSameInEveryPiece) {
  Texts names = wordsOf("N CA C O");
  names.resize(60000, "CA");
  for (const std::size_t piece : {0, 3, 6}) {
    LoadOptions load;
    load.piece = piece, load.pieces = 7;
    EXPECT_EQ(Opened("a.xyz", xyzOf(names), {}, load).numbers("element").back(), 6);
  }
  names.assign(60000, "O");
  for (const char* name : {"N", "CA", "C", "HG1"}) names.emplace_back(name);
  EXPECT_EQ(Opened("a.xyz", xyzOf(names)).numbers("element").back(), 1);
}

}  // namespace
}  // namespace myriad::atom_files
