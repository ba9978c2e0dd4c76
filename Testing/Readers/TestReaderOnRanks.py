"""Under MPI the pieces add up to the whole file, look alike, and fail together."""

import os
import pickle

import numpy as np
from paraview import simple as pv

import support
from outputs import contents
from reading import SAMPLES, ReaderTest, dump, open_files, times_of

RANKS = 3
SAVE = f"""import sys; sys.path.append({os.path.dirname(os.path.abspath(__file__))!r})
import outputs; outputs.save(self.GetInput(), {{folder!r}})"""


class Ranks(ReaderTest):
    def pieces(self, reader):
        pv.ProgrammableFilter(reader, Script=SAVE.format(folder=str(self.folder))).UpdatePipeline(
            times_of(reader)[0]
        )
        return [pickle.loads((self.folder / str(rank)).read_bytes()) for rank in range(RANKS)]

    def check(self, path):
        reader = open_files(path)
        pieces = self.pieces(reader)
        other = open_files(path)
        alone = other.GetClientSideObject()
        alone.UpdatePiece(0, 1, 0)  # on this rank only
        whole = contents(alone.GetOutput())
        owned = [piece.get("vtkGhostType", np.zeros(len(piece["position"]))) == 0 for piece in pieces]
        self.assertLessEqual(np.ptp([flags.sum() for flags in owned]), 1)
        for piece in pieces:
            self.assertEqual(sorted(piece), sorted(pieces[0]))
        for key in set(whole) - {"bonds"}:
            if key == "position" or alone.GetOutput().GetPointData().HasArray(key):
                self.assertEqual({piece[key].dtype for piece in pieces}, {whole[key].dtype}, key)
                joined = np.concatenate([piece[key][flags] for piece, flags in zip(pieces, owned)])
                np.testing.assert_array_equal(joined, whole[key], key)
            else:
                for piece in pieces:
                    np.testing.assert_array_equal(piece[key], whole[key], key)
        ends = [piece["position"][piece["bonds"]].tolist() for piece in pieces]
        self.assertEqual(
            sorted(end for part in ends for end in part), sorted(whole["position"][whole["bonds"]].tolist())
        )
        return pieces

    def test_every_format(self):
        for name in (
            "water.lammpstrj",
            "water.bin",
            "water.data",
            "ellipsoid.data",
            "ase.xyz.gz",
            "gromacs.gro",
            "mdanalysis.pdb",
            "plain.cif",
            "gromacs.xtc",
            "gromacs.trr",
            "matrix.dcd",
            "hoomd.gsd",
            "text.imd",
            "big-float.imd",
            "lists-102.mmpld",
            "gromacs-2022.tpr",
            "ase.nc",
            "mdanalysis.h5md",
            "amber.rst7",
            "direct.poscar",
            "changing.xdatcar",
            "lammps.cfg",
            "ase.config",
            "salt.history",
        ):
            with self.subTest(name):
                self.check(SAMPLES / name)

    def test_a_bond_across_pieces_ends_in_a_ghost(self):
        self.assertEqual(
            [piece["vtkGhostType"].sum() for piece in self.check(SAMPLES / "labelled.data")], [0, 0, 1]
        )

    def test_more_ranks_than_particles(self):
        self.check(self.write("one.xyz", '1\nLattice="1 0 0 0 1 0 0 0 1"\nO 1 2 3\n'))

    def test_names_and_digits_that_one_rank_alone_sees(self):
        self.check(self.write("a.xyz", "60001\n\n" + "O 1.1 2 3\n" * 60000 + "H 1.23456789 0 0\n"))

    def test_an_error_on_the_last_rank_is_reported_once_and_empties_all(self):
        reader = open_files(self.write("a.dump", dump(["1 1 0 0 0"] * 60000 + ["1 1 x 0 0"])))
        with support.messages() as said:
            self.assertEqual(self.pieces(reader), [{}] * RANKS)
            self.assertEqual(said().count("a.dump, line 60010"), 1)


support.main()
