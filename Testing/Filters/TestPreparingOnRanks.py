"""Selecting, wrapping and interpolating on three ranks, with rows that change ranks from frame to frame."""

import tempfile
import unittest

import numpy as np
from paraview import simple as pv
from scipy.spatial.transform import Rotation

import support
from files import command, write_dump
from particles import chains, points, values

SIDE = 40.0


def wrapped(centres):
    return (centres + SIDE) % (2 * SIDE) - SIDE


class PreparingOnRanks(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        rng, cls.folder = np.random.default_rng(1), cls.enterClassContext(tempfile.TemporaryDirectory())
        centres, bonds, cls.molecules = chains(30, 20)
        start = centres + (20 * np.indices((2, 4, 4)).reshape(3, -1).T + [16, 19, 18])[cls.molecules - 1]
        cls.paths = [Rotation.from_rotvec([0, 0.05 * i, 0]).apply(start) + 19 * i for i in range(4)]
        frames = []
        for step in cls.paths:
            rows = rng.permutation(len(step))
            frames.append({"id": rows, "position": wrapped(step)[rows], "m": cls.molecules[rows]})
        cls.dump = write_dump(cls.folder + "/a.dump", frames, SIDE)

    def reader(self):
        return pv.MyriadReader(FileName=[self.dump])

    def gathered(self, proxy, time=0):
        """The ids in order and their positions, without the copies that end bonds."""
        proxy.UpdatePipeline(time)
        data = pv.servermanager.Fetch(proxy)
        ids, rows = np.unique(values(data, "id"), return_index=True)
        np.testing.assert_array_equal(
            points(data), points(data)[rows][np.searchsorted(ids, values(data, "id"))]
        )
        return ids, points(data)[rows]

    def test_selections(self):
        apart = np.linalg.norm(wrapped(self.paths[0][:, None] - self.paths[0][:3]), axis=2).min(1)
        near = pv.ParticleSelect(self.reader(), Expression="id < 3", Within=25)
        self.assertEqual(list(self.gathered(near)[0]), list(np.nonzero(apart <= 25)[0]))
        bonded = pv.ParticleBonds(self.reader(), Cutoff=1.01)
        whole = pv.ParticleSelect(bonded, Expression="id == 25 or id == 599", Extend="Molecules")
        self.assertEqual(list(self.gathered(whole)[0]), [*range(20, 40), *range(580, 600)])

    def test_a_store_on_disk_is_shared_out(self):
        self.assertEqual(command("myriad-pack", self.dump, self.folder + "/a.myriad").returncode, 0)
        reader = pv.MyriadReader(FileName=[self.folder + "/a.myriad"], StoreParticles="None")
        kept = pv.ParticleSelect(reader, Expression="m == 2")
        self.assertEqual(list(self.gathered(kept)[0]), list(range(20, 40)))
        self.assertEqual(kept.GetDataInformation().GetNumberOfPoints(), 20)

    def test_molecules_and_fit(self):
        wrap = pv.ParticleWrap(pv.ParticleBonds(self.reader(), Cutoff=1.01))
        first = self.paths[0].reshape(30, 20, 3)
        middles = first.mean(1, keepdims=True)
        expected = (first - middles + wrapped(middles)).reshape(-1, 3)
        np.testing.assert_allclose(self.gathered(wrap)[1], expected, atol=1e-3)
        wrap.CenterOn, wrap.Fit = "m == 1", 1
        np.testing.assert_allclose(self.gathered(wrap, 3)[1][:20], first[0] - middles[0], atol=1e-3)

    def test_in_time_and_between_frames(self):
        shift = wrapped(self.paths[0]) - self.paths[0]
        wrap = pv.ParticleWrap(self.reader(), Mode="In Time")
        for time in (3, 1):
            np.testing.assert_allclose(self.gathered(wrap, time)[1], self.paths[time] + shift, atol=1e-3)
        between = wrapped(self.paths[1]) + 0.25 * (self.paths[2] - self.paths[1])
        smooth = pv.ParticleInterpolate(pv.ParticleBonds(self.reader(), Cutoff=1.01))
        np.testing.assert_allclose(self.gathered(smooth, 1.25)[1], between, atol=1e-3)


support.main()
