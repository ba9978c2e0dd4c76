import os
import pathlib
import pickle
import tempfile
import unittest

import numpy as np
from ase import Atoms
from ase.neighborlist import neighbor_list
from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy

import pieces
import support

IMPORT = f"import sys; sys.path.append({os.path.dirname(os.path.abspath(__file__))!r}); import pieces\n"
SPLITS = [0, 1500, 2000, 6000], [0, 0, 2500, 6000], [0, 1, 1, 1]


# A programmable source imports all of NumPy into this script, over names such as `source` and `max`.
def piecewise_source(cuts):
    return pv.ProgrammableSource(
        Script=IMPORT + f"pieces.make(self.GetOutput(), {cuts})",
        ScriptRequestInformation="self.GetOutputInformation(0).Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)")


def results(proxy):
    with tempfile.TemporaryDirectory() as folder:
        script = IMPORT + f"pieces.save(self.GetInput(), {folder!r})"
        pv.ProgrammableFilter(proxy, Script=script).UpdatePipeline()
        saved = [pickle.loads(pathlib.Path(folder, str(rank)).read_bytes()) for rank in range(3)]
    return saved


class FiltersOnRanks(unittest.TestCase):
    def test_bonds_are_those_of_the_whole_in_order(self):
        for cuts in SPLITS:
            centres = pieces.centres(cuts[-1])
            covalent = np.where(np.arange(cuts[-1]) < 100, 1.05, 0.31) + 0.2
            for cutoff, reference in (1.3, 1.3), (0, covalent):
                with self.subTest(cuts=cuts, cutoff=cutoff):
                    atoms = Atoms(positions=centres, cell=pieces.CELL, pbc=True)
                    i, j = neighbor_list("ij", atoms, reference)
                    found, owned = [], []
                    for piece in results(pv.ParticleBonds(piecewise_source(cuts), Cutoff=cutoff)):
                        if "lines" in piece:
                            found += map(tuple, piece["id"][piece["lines"]])
                            owned += list(piece["id"][piece["vtkGhostType"] == 0])
                            np.testing.assert_array_equal(piece["points"], centres[piece["id"]])
                            self.assertEqual(piece["names"], [f"atom {n}" for n in piece["id"]])
                    self.assertEqual(found, sorted(zip(i[i < j], j[i < j])))
                    self.assertEqual(owned, list(range(cuts[-1])))

    def whole_density(self, cuts):
        density = pv.ParticleDensity(piecewise_source(cuts), Radius=1, Resolution=24, IgnoreStrayParticles=1)
        saved = results(density)
        whole = np.full([np.max([piece["extent"][end] for piece in saved]) + 1 for end in (5, 3, 1)], np.nan)
        for piece in saved:
            x0, x1, y0, y1, z0, z1 = piece["extent"]
            self.assertLess(len(piece["density"]), whole.size)
            whole[z0:z1 + 1, y0:y1 + 1, x0:x1 + 1].flat = piece["density"]
        return whole, {(piece["origin"], piece["voxel"]) for piece in saved}

    def test_density_does_not_depend_on_the_piecewise_source(self):
        expected, grids = self.whole_density([0, 6000, 6000, 6000])
        (_, voxel), = grids
        np.testing.assert_allclose(expected.sum() * voxel**3, 5999 * 4 * np.pi / 3, rtol=1e-6)
        for cuts in SPLITS[:2]:
            found, found_grids = self.whole_density(cuts)
            self.assertEqual(found_grids, grids)
            np.testing.assert_allclose(found, expected, rtol=1e-6)

    def test_a_contour_of_the_density_is_closed(self):
        density = pv.ParticleDensity(piecewise_source(SPLITS[0]), Radius=1, IgnoreStrayParticles=1)
        contour = pv.Contour(density, ContourBy=["POINTS", "density"], Isosurfaces=[0.2])
        surface = pv.servermanager.Fetch(contour)
        points = vtk_to_numpy(surface.GetPoints().GetData())
        corners = points[vtk_to_numpy(surface.GetPolys().GetConnectivityArray())]
        if surface.GetCellGhostArray():
            corners = corners.reshape(-1, 9)[vtk_to_numpy(surface.GetCellGhostArray()) == 0]
        a, b, c = corners.reshape(-1, 3, 3).astype(float).transpose(1, 0, 2)
        areas = np.cross(b - a, c - a) / 2
        self.assertGreater(np.linalg.norm(areas, axis=1).sum(), 6000)
        np.testing.assert_allclose(areas.sum(axis=0), 0, atol=0.01)

    def test_an_error_on_other_ranks_is_reported_and_hangs_none(self):
        bare = pv.PassArrays(piecewise_source(SPLITS[1]), PointDataArrays=["id"])
        with support.messages() as said:
            pv.ParticleBonds(bare).UpdatePipeline()
            self.assertEqual(said().count("set a Cutoff"), 1)


support.main()
