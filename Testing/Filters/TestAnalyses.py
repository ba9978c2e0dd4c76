"""The analyses' values, alone and on ranks, against LAMMPS's computes and brute force."""

import itertools
import tempfile
import unittest

import numpy as np
from paraview import simple as pv
from scipy.spatial import cKDTree
from vtkmodules.util.numpy_support import vtk_to_numpy

import support
from analysed import BINS, CUTOFF, PAIR_CUTOFF, by_id, simulate, table_of
from files import command, write_dump

LAST = 300


def images_of(centres, cell):
    shifts = np.array(list(itertools.product((0, -1, 1), repeat=3))) @ cell
    return (shifts[:, None] + centres).reshape(-1, 3)


class Analyses(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = cls.enterClassContext(tempfile.TemporaryDirectory())
        cls.dump = simulate(cls.folder)

    def setUp(self):
        self.reader = pv.MyriadReader(FileName=[self.dump])
        self.bonded = pv.ParticleBonds(self.reader, Cutoff=1.1)

    def frame(self, time):
        (centres,) = by_id(self.reader, time, "xyz")
        return (
            centres,
            vtk_to_numpy(support.output(self.reader).GetFieldData().GetArray("cell")).reshape(3, 3).copy(),
        )

    def test_structure(self):
        result = pv.ParticleStructure(self.bonded)
        ours, theirs = by_id(result, LAST, "structure", "c_cna")
        self.assertGreater(np.mean((ours == 1) == (theirs == 1)), 0.99)  # its cutoff does not adapt
        self.assertTrue(0.5 < np.mean(ours == 1) < 0.85)
        np.testing.assert_array_equal(table_of(result)["count"], np.bincount(ours, minlength=5))

    def test_centrosymmetry_also_where_neighbours_are_far(self):
        ours, theirs = by_id(pv.ParticleCentrosymmetry(self.bonded), LAST, "centrosymmetry", "c_centro")
        np.testing.assert_allclose(ours[theirs > 0], theirs[theirs > 0], rtol=1e-4, atol=1e-5)
        centres, cell = self.frame(LAST)
        images = images_of(centres, cell)
        vectors = images[cKDTree(images).query(centres, 13)[1][:, 1:]] - centres[:, None]
        a, b = np.triu_indices(12, 1)
        expected = np.sort(((vectors[:, a] + vectors[:, b]) ** 2).sum(-1))[:, :6].sum(1)
        self.assertGreater((theirs == 0).sum(), 50)
        np.testing.assert_allclose(ours, expected, rtol=1e-4, atol=1e-5)

    def test_coordination_and_radial_distribution(self):
        result = pv.ParticleCoordination(self.bonded, Cutoff=CUTOFF, Bins=BINS)
        ours, theirs = by_id(result, LAST, "coordination", "c_near")
        np.testing.assert_array_equal(ours, theirs)
        result.Cutoff = PAIR_CUTOFF
        result.UpdatePipeline(LAST)
        table, expected = table_of(result), np.loadtxt(self.folder + "/rdf.txt", skiprows=5 + BINS)
        self.assertEqual(list(table), ["r", "g", "g 1-1", "g 1-2", "g 2-2"])
        np.testing.assert_allclose(table["r"], expected[:, 1])
        # LAMMPS counts N - 1 partners for each particle.
        np.testing.assert_allclose(table["g"] * len(ours) / (len(ours) - 1), expected[:, 2], rtol=1e-6)
        np.testing.assert_allclose(table["g 1-2"], expected[:, 4], rtol=1e-6)

    def test_clusters(self):
        result = pv.ParticleClusters(self.bonded, Cutoff=CUTOFF)
        ours, sizes, theirs = by_id(result, LAST, "cluster", "cluster_size", "c_group")
        self.assertEqual({len(set(zip(ours, theirs))), len(set(theirs))}, {ours.max()})
        table, (centres, cell) = table_of(result), self.frame(LAST)
        np.testing.assert_array_equal(table["size"], np.sort(np.bincount(ours)[1:])[::-1])
        np.testing.assert_array_equal(sizes, table["size"][ours - 1])
        self.assertEqual(list(np.nonzero(table["endless"])[0]), [0])
        for row in range(1, ours.max()):
            fractions = centres[ours == row + 1] @ np.linalg.inv(cell)
            fractions -= np.round(fractions - fractions[0])
            np.testing.assert_allclose(table["center"][row], fractions.mean(0) % 1 @ cell, atol=1e-6)
            self.assertAlmostEqual(
                table["radius_of_gyration"][row], np.sqrt((fractions @ cell).var(0).sum()), 6
            )

    def test_strain_and_displacement(self):
        (then, old_cell), (now, cell) = self.frame(150), self.frame(LAST)
        (moved,) = by_id(pv.ParticleDisplacement(self.bonded, ReferenceFrame=1), LAST, "displacement")
        np.testing.assert_allclose(
            moved, now - then - np.round((now - then) @ np.linalg.inv(old_cell)) @ old_cell, atol=1e-5
        )
        strain = pv.ParticleStrain(self.bonded, Cutoff=CUTOFF, ReferenceFrame=1)
        volumetric, d2min = by_id(strain, LAST, "volumetric_strain", "d2min")
        images = images_of(then, old_cell)
        for i, near in enumerate(cKDTree(images).query_ball_point(then, CUTOFF)):
            before, after = images[near] - then[i], now[np.array(near) % len(now)] - now[i]
            if len(near) > 5:
                after -= np.round(after @ np.linalg.inv(cell)) @ cell
                gradient, residuals = np.linalg.lstsq(before, after, rcond=None)[:2]
                self.assertAlmostEqual(volumetric[i], (np.sum(gradient**2) - 3) / 6, 5)
                self.assertAlmostEqual(d2min[i], residuals.sum(), 5)

    def test_a_store_packed_in_little_memory_has_the_filters_values(self):
        """Unwrapped diamond with many vacancies, at two scales, whose ties and halos must not matter."""
        rng = np.random.default_rng(1)
        sites = np.indices((64, 64, 64)).reshape(3, -1).T
        sites = sites[(sites % 2 == sites[:, :1] % 2).all(1) & (sites.sum(1) % 4 == 3 * (sites[:, 0] % 2))]
        sites = np.concatenate(
            [sites[sites[:, 0] < 40], 2 * sites[(sites[:, 0] >= 20) & (sites < 32).all(1)]]
        )
        sites = rng.permutation(sites)[: len(sites) * 97 // 100]
        frame = {"id": np.arange(len(sites)), "position": sites + 64 * rng.integers(-2, 3, sites.shape)}
        dump, store = write_dump(self.folder + "/diamond.dump", [frame], 32), self.folder + "/diamond.myriad"
        analyses = "structure:method=diamond", "centrosymmetry:Neighbors=6", "coordination:Cutoff=3"
        chain = pv.ParticleStructure(pv.MyriadReader(FileName=[dump]), Method="Diamond")
        chain = pv.ParticleCoordination(pv.ParticleCentrosymmetry(chain, Neighbors=6), Cutoff=3)
        names = "structure", "centrosymmetry", "coordination"
        expected = by_id(chain, 0, *names)
        self.assertEqual(set(expected[0]), {0, 1, 2, 3})
        for memory in 1, 100:
            options = [f"--analyze {name}".split() for name in analyses]
            done = command("myriad-pack", dump, store, "--force", "--memory", memory, *sum(options, []))
            self.assertEqual((done.returncode, done.stderr), (0, ""))
            np.testing.assert_array_equal(by_id(pv.MyriadReader(FileName=[store]), 0, *names), expected)
        on_disk = pv.MyriadReader(FileName=[store], StoreParticles="None")
        (ids,) = by_id(pv.ParticleSelect(on_disk, Expression='structure != "cubic"'), 0, "id")
        np.testing.assert_array_equal(ids, np.nonzero(expected[0] != 1)[0])


support.main()
