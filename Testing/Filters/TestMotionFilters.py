"""ParticleWrap and ParticleInterpolate, against MDAnalysis and known motions."""

import tempfile
import unittest

import MDAnalysis
import numpy as np
from MDAnalysis.analysis.align import rotation_matrix
from paraview import simple as pv
from paraview import smstate
from scipy.spatial.transform import Rotation, Slerp
from vtkmodules.util.numpy_support import vtk_to_numpy

import support
from files import write_dump
from particles import chains, points, updated, values, with_fields, with_lines

CELL = np.array([[12.0, 0, 0], [3, 11, 0], [-2, 4, 10]])


def wrapped(centres, cell=CELL):
    return centres @ np.linalg.inv(cell) % 1 @ cell


def periodic(centres, bonds=(), pbc=(1, 1, 1), **arrays):
    return support.producer(
        with_lines(with_fields(support.polydata(centres, **arrays), cell=CELL, pbc=pbc), bonds)
    )


class Wrap(unittest.TestCase):
    def test_particles_in_a_partly_periodic_cell(self):
        fractions = np.random.default_rng(1).normal(0, 3, (500, 3))
        moved = points(updated(pv.ParticleWrap(periodic(fractions @ CELL, pbc=(1, 0, 1)), Mode="Particles")))
        fractions[:, ::2] %= 1
        np.testing.assert_allclose(moved, fractions @ CELL, atol=1e-9)

    def test_molecules_match_mdanalysis(self):
        """In a square cell, since version 2.4 leaves long chains broken in a tilted one."""
        (centres, bonds, _), cell = chains(12, 80), np.diag([12.0, 11, 10])
        universe = MDAnalysis.Universe.empty(len(centres), trajectory=True)
        universe.atoms.positions, universe.dimensions = wrapped(centres, cell), [12, 11, 10, 90, 90, 90]
        universe.add_bonds(bonds)
        data = with_lines(
            with_fields(support.polydata(wrapped(centres, cell)), cell=cell, pbc=[1, 1, 1]), bonds
        )
        expected = universe.atoms.unwrap(compound="fragments", reference="cog")
        np.testing.assert_allclose(
            points(updated(pv.ParticleWrap(support.producer(data)))), expected, atol=1e-3
        )

    def test_chains_longer_than_a_tilted_cell_by_bonds_or_by_numbers(self):
        centres, bonds, molecules = chains(12, 80)
        middles = np.repeat(centres.reshape(12, 80, 3).mean(1), 80, axis=0)
        expected = centres - middles + wrapped(middles)
        rows = np.random.default_rng(2).permutation(len(centres))
        for source in (
            periodic(wrapped(centres)[rows], np.argsort(rows)[bonds]),
            periodic(wrapped(centres)[rows], molecule=molecules[rows], id=rows),
            periodic(wrapped(centres)[rows], np.argsort(rows)[bonds[::5]], residue=molecules[rows], id=rows),
        ):
            np.testing.assert_allclose(points(updated(pv.ParticleWrap(source))), expected[rows], atol=1e-3)

    def test_a_ring_through_the_boundary_goes_into_the_cell(self):
        ring = np.outer(np.arange(12) + 5.5, [1, 0, 0]) + [0, 1, 1]
        source = periodic(ring, [(i, (i + 1) % 12) for i in range(12)])
        np.testing.assert_allclose(points(updated(pv.ParticleWrap(source))), wrapped(ring), atol=1e-9)

    def test_center_on_a_cluster_that_a_corner_cuts(self):
        rng = np.random.default_rng(3)
        centres = np.concatenate([rng.normal(0, 1, (50, 3)), rng.random((300, 3)) @ CELL])
        source = periodic(wrapped(centres), id=np.arange(350))
        moved = points(updated(pv.ParticleWrap(source, CenterOn="id < 50")))
        np.testing.assert_allclose(
            moved, wrapped(centres - centres[:50].mean(0) + CELL.sum(0) / 2), atol=1e-9
        )

    def test_what_is_missing_gets_one_message(self):
        for source, settings, words in (
            (support.source(np.eye(3)), {}, "no cell"),
            (periodic(np.eye(3), pbc=(0, 0, 0)), {}, "nothing moves"),
            (periodic(np.eye(3)), {"Fit": 1}, "needs an expression"),
            (periodic(np.eye(3)), {"CenterOn": "x > 5"}, "selects no particle"),
            (periodic(np.eye(3)), {"Mode": "In Time"}, "no point array 'id'"),
            (periodic(np.eye(3), id=np.array([4, 5, 4])), {"Mode": "In Time"}, "have the id 4"),
        ):
            with self.subTest(words), support.messages() as said:
                pv.ParticleWrap(source, **settings).UpdatePipeline()
                self.assertEqual(said().count(words), 1)


class Trajectory(unittest.TestCase):
    def reader(self, frames, side=5.0):
        """Shuffles each frame's rows and wraps its positions. Counts the reads."""
        rng, self.reads = np.random.default_rng(4), 0
        for index, frame in enumerate(frames):
            rows = rng.permutation(len(frame["position"]))
            frame = {
                "id": np.arange(len(rows)),
                **frame,
                "position": (frame["position"] + side) % (2 * side) - side,
            }
            frames[index] = {name: np.asarray(column)[rows] for name, column in frame.items()}
        path = write_dump(self.enterContext(tempfile.TemporaryDirectory()) + "/a.dump", frames, side)
        reader = pv.MyriadReader(FileName=[path])
        reader.GetClientSideObject().AddObserver(
            "EndEvent", lambda *_: setattr(self, "reads", self.reads + 1)
        )
        return reader

    def by_id(self, proxy, time, name=None):
        data = updated(proxy, time)
        return (values(data, name) if name else points(data))[np.argsort(values(data, "id"))]

    def test_in_time_gives_the_true_paths_in_any_order(self):
        paths = np.cumsum(np.random.default_rng(5).uniform(-4, 4, (12, 60, 3)), axis=0)
        wrap = pv.ParticleWrap(self.reader([{"position": step} for step in paths]), Mode="In Time")
        order = [7, 2, 11, 0, 10, 3, 4, 5]
        for time in order:
            np.testing.assert_allclose(self.by_id(wrap, time), paths[time], atol=1e-4)
        self.assertLessEqual(self.reads, len(paths) + len(order))
        wrap.CenterOn, self.reads = "id == 3", 0
        np.testing.assert_allclose(self.by_id(wrap, 9), paths[9] - paths[9, 3], atol=1e-4)
        self.assertLessEqual(self.reads, 1)

    def test_fit_matches_mdanalysis_and_turns_vectors(self):
        rng = np.random.default_rng(6)
        body, turns = rng.uniform(-2, 2, (40, 3)), Rotation.random(4, random_state=7)
        frames = [turn.apply(body + rng.normal(0, 0.1, body.shape)) + rng.uniform(-5, 5, 3) for turn in turns]
        source = self.reader([{"position": frame, "vx vy vz": frame - frame.mean(0)} for frame in frames])
        wrap = pv.ParticleWrap(source, CenterOn="id >= 0", Fit=1)
        for time in (2, 0, 3):
            own, first = (frames[i] - frames[i].mean(0) for i in (time, 0))
            expected = own @ rotation_matrix(own, first)[0].T
            np.testing.assert_allclose(self.by_id(wrap, time), expected, atol=1e-4)
            np.testing.assert_allclose(self.by_id(wrap, time, "velocity"), expected, atol=1e-4)
        self.assertRegex(smstate.get_state(), r"CenterOn = 'id >= 0'")

    def test_interpolation(self):
        rng = np.random.default_rng(8)
        start, step, turns = rng.uniform(-5, 5, (30, 3)), rng.uniform(-4, 4, (30, 3)), Rotation.random(2, 9)
        frames = [
            {
                "id": np.arange(30)[kept],
                "type": np.full(29, 1 + 4 * i),
                "c_pe": np.full(29, 0.5 + i),
                "position": (start + i * step)[kept],
                "quatw quati quatj quatk": np.tile(np.roll(turns[i].as_quat(), 1) * (-1) ** i, (29, 1)),
            }
            for i, kept in enumerate([slice(0, 29), slice(1, 30)])
        ]
        smooth = pv.ParticleInterpolate(self.reader(frames))
        step[0] = 0  # it is gone in the next frame
        for time in (0.25, 0.75, 0, 0.5):
            np.testing.assert_allclose(self.by_id(smooth, time), (start + time * step)[:29], atol=1e-4)
            np.testing.assert_allclose(self.by_id(smooth, time, "c_pe")[1:], 0.5 + time)
            self.assertEqual(set(self.by_id(smooth, time, "type")), {1})
            turn = np.roll(self.by_id(smooth, time, "orientation")[5], -1)
            self.assertAlmostEqual(abs(turn @ Slerp([0, 1], turns)(time).as_quat()), 1, 4)
        self.assertEqual(sorted(values(updated(smooth, 1), "id")), list(range(1, 30)))
        self.assertLessEqual(self.reads, 2)

    def test_the_cell_follows_and_rows_serve_without_ids(self):
        path = self.enterContext(tempfile.TemporaryDirectory()) + "/a.xyz"
        with open(path, "w") as file:
            for side, x in (10, 9), (20, 2):
                file.write(f'1\nLattice="{side} 0 0 0 9 0 0 0 9"\nC {x} 1 1\n')
        with support.messages() as said:
            data = updated(pv.ParticleInterpolate(pv.MyriadReader(FileName=[path])), 0.5)
            self.assertEqual(said().count("keep their rows"), 1)
        self.assertEqual(points(data).tolist(), [[15.5, 1, 1]])
        self.assertEqual(vtk_to_numpy(data.GetFieldData().GetArray("cell"))[0, 0], 15)


support.main()
