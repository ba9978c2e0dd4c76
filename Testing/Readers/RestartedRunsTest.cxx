// A run crashes at each byte of a frame in turn, and the restarted run is appended.
#include <utility>

#include "Testing/Readers/AtomFiles.h"

namespace myriad::atom_files {
namespace {

/// All atoms of frame f are at (f, 2, 3).
struct Writer {
  const char* name;
  std::string heading;  ///< which each run writes first
  std::function<std::string(int frame, int atoms)> frame;
};

std::string rowsOf(int atoms, const std::function<std::string(int id)>& row) {
  std::string text;
  for (int id = 1; id <= atoms; ++id) text += row(id);
  return text;
}

Writer xyzWriter(const char* name, const char* header, const char* row, const char* trailer = "") {
  return {name, "", [=](int frame, int atoms) {
            return printed(header, atoms, frame) +
                   rowsOf(atoms, [&](int) { return printed(row, 1.0 * frame); }) + trailer;
          }};
}

Writer pdbWriter(const char* name, const char* heading, const char* header, const char* trailer) {
  return {name, heading, [=](int frame, int atoms) {
            const auto row = [&](int id) {
              return pdbAtom(std::to_string(id), " O   HOH A   1", "  1.00  0.00           O  ", frame);
            };
            return printed(header, frame) + rowsOf(atoms, row) + trailer;
          }};
}

std::string groFrame(int frame, int atoms) {
  const auto row = [&](int id) {
    return printed("    1SOL     OW%5d%8.3f   0.200   0.300\n", id, frame / 10.0);
  };
  return printed("water t= %d\n%5d\n", frame, atoms) + rowsOf(atoms, row) +
         "   3.00000   3.00000   3.00000\n";
}

std::vector<Writer> writers() {
  const std::string cif =
      "data_run\n# a comment\n_entry.id run\nloop_\n_atom_site.group_PDB\n_atom_site.id\n_atom_site.Cartn_x\n"
      "_atom_site.Cartn_y\n_atom_site.Cartn_z\n_atom_site.pdbx_PDB_model_num\n";
  const auto cifFrame = [](int frame, int atoms) {
    return rowsOf(atoms, [&](int id) { return printed("ATOM %d %d.0 2.0 3.0 %d\n", id, frame, frame + 10); });
  };
  return {xyzWriter("named.xyz", "%d\nstep=%d of a run\n", "Cu %.2f 2.00 3.00\n"),
          xyzWriter("numbered.xyz", "%6d\nAtoms. Timestep: %d\n", "1 %.2f 2.00 3.00\n"),
          xyzWriter("extended.xyz", "%d\nLattice=\"9 0 0 0 9 0 0 0 9\" Time=%d\n", "Cu %.2f 2.00 3.00\n"),
          xyzWriter("blank.xyz", "%d\n\n", "Cu %.2f 2.00 3.00\n"),
          xyzWriter("vectors.xyz", "%d\nframe %d\n", "Cu %.2f 2.00 3.00\n",
                    "VEC1 9 0 0\nVEC2 0 9 0\nVEC3 0 0 9\n"),
          {"a.gro", "", groFrame},
          pdbWriter("models.pdb", "", "MODEL     %4d\n", "TER\nENDMDL\n"),
          pdbWriter("titled.pdb", "",
                    "REMARK    A RUN\nTITLE     t= %d\nCRYST1   30.000   30.000   30.000  90.00  90.00  "
                    "90.00\nMODEL        1\n",
                    "TER\nENDMDL\n"),
          pdbWriter("ends.pdb", "CRYST1   30.000   30.000   30.000  90.00  90.00  90.00 P 1\n", "", "END\n"),
          pdbWriter("bare.pdb", "", "", "END\n"),
          {"a.cif", cif, cifFrame}};
}

/// The x of each frame, or -1 for a frame that is not as it was written.
Numbers framesOf(const Opened& opened, std::size_t atoms) {
  Numbers found;
  for (std::size_t i = 0; i < opened.frames.size(); ++i) {
    const Numbers xyz = opened.numbers(kPosition, i);
    bool isRight = xyz.size() == 3 * atoms;
    for (std::size_t k = 0; isRight && k < atoms; ++k)
      isRight = xyz[3 * k] == xyz[0] && xyz[3 * k + 1] == 2 && xyz[3 * k + 2] == 3;
    found.push_back(isRight ? std::round(xyz[0]) : -1);
  }
  return found;
}

/// Frame 3 may stay only if it is whole. Once it has atoms, it may go only with a warning.
void checkCut(const Writer& writer, int atoms, std::size_t length, const std::string& filler, bool isFirst) {
  const std::string cut = writer.frame(3, atoms).substr(0, length);
  const std::string before = isFirst ? "" : writer.frame(1, atoms) + writer.frame(2, atoms);
  const std::string text = writer.heading + before + cut + filler + writer.heading + writer.frame(4, atoms) +
                           writer.frame(5, atoms);
  SCOPED_TRACE(std::string(writer.name) + (isFirst ? " first " : " ") +
               excerpt(cut.substr(length - std::min<std::size_t>(length, 40)) + filler.substr(0, 1)));
  try {
    const Opened opened(writer.name, text);
    Numbers found = framesOf(opened, atoms);
    const bool isKept = std::count(found.begin(), found.end(), 3) > 0;
    found.erase(std::remove(found.begin(), found.end(), 3), found.end());
    EXPECT_EQ(found, (isFirst ? Numbers{4, 5} : Numbers{1, 2, 4, 5})) << opened.warnings;
    const bool hasAtoms = cut.find(" 2.0") != cut.npos || cut.find("0.200") != cut.npos;
    EXPECT_TRUE(isKept || !hasAtoms || opened.warnings.find(", line ") != std::string::npos);
  } catch (const ReadError& error) {
    ADD_FAILURE() << error.what();
  }
}

TEST(RestartedRuns, LoseOnlyTheFrameThatWasCut) {
  constexpr int kAtoms = 3;
  for (const Writer& writer : writers()) {
    for (std::size_t length = 1; length < writer.frame(3, kAtoms).size(); ++length) {
      for (const std::string& filler : {std::string(), std::string("\n"), std::string(100, '\0')}) {
        for (const bool isFirst : {false, true}) checkCut(writer, kAtoms, length, filler, isFirst);
      }
    }
  }
}

TEST(RestartedRuns, AreFoundInFramesThatAllCoresScan) {
  constexpr int kAtoms = 30000;
  for (const Writer& writer : writers())
    checkCut(writer, kAtoms, writer.frame(3, kAtoms).size() * 3 / 4, "", false);
}

TEST(RestartedRuns, MayHaveFewerAtoms) {
  const Writer writer = writers().front();
  for (std::size_t length = 1; length + 1 < writer.frame(2, 9).size(); ++length) {
    const Opened opened("a.xyz", writer.frame(1, 5) + writer.frame(2, 9).substr(0, length) +
                                     writer.frame(3, 4) + writer.frame(4, 6));
    ASSERT_GE(opened.frames.size(), 2U) << length;
    EXPECT_EQ(opened.frames.front().count, 5U) << length;
    EXPECT_EQ(opened.frames.back().count, 6U) << length;
    // A count that is glued to another cannot be told from it.
    if (length > 1) {
      EXPECT_EQ(framesOf(opened, 4), (Numbers{-1, 3, -1})) << length;
    }
  }
}

TEST(RestartedRuns, MayAppendRowsToAnMmCifLoop) {
  Writer writer = writers().back();
  const std::string heading = std::exchange(writer.heading, "");
  for (std::size_t length = 1; length < writer.frame(2, 3).size(); ++length) {
    const Opened opened("a.cif", heading + writer.frame(1, 3) + writer.frame(2, 3).substr(0, length) +
                                     writer.frame(2, 3) + writer.frame(3, 3));
    EXPECT_EQ(framesOf(opened, 3), (Numbers{1, 2, 3})) << length;
  }
}

TEST(RestartedRuns, ThatAreCutAgainKeepTheFramesBetween) {
  for (const Writer& writer : writers()) {
    const auto cut = [&](int frame) {
      return writer.frame(frame, 20).substr(0, writer.frame(frame, 20).size() / 2);
    };
    const Opened opened(writer.name, writer.heading + writer.frame(1, 20) + cut(2) + writer.heading +
                                         writer.frame(3, 20) + writer.frame(4, 20) + cut(5) +
                                         std::string(4096, '\0'));
    EXPECT_EQ(framesOf(opened, 20), (Numbers{1, 3, 4})) << writer.name;
    EXPECT_NE(opened.warnings.find("damaged"), std::string::npos) << writer.name;
    EXPECT_NE(opened.warnings.find("cut off"), std::string::npos) << writer.name;
  }
}

}  // namespace
}  // namespace myriad::atom_files
