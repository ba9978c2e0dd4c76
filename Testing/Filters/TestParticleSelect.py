import os
import tempfile
import unittest

import numpy as np
from ase.geometry import get_distances
from paraview import simple as pv

import support
from files import command, write_dump
from particles import cloud, grouped, lines, points, updated, values, with_fields, with_lines, with_names

CELL = np.array([[20.0, 0, 0], [4, 14, 0], [-3, 2, 9]])


def sample(count=9000):
    rng = np.random.default_rng(5)
    arrays = {
        "id": np.arange(count),
        "type": rng.integers(1, 4, count),
        "element": rng.choice(np.uint8([1, 8, 29]), count),
        "velocity": rng.normal(size=(count, 3)).astype(np.float32),
        "c_s[2]": rng.random(count),
        "é b": rng.random(count),
    }
    data = with_names(support.polydata(cloud(count), **arrays), type=["", "OW", "and", 'x > "1'])
    return with_fields(data, cell=CELL, pbc=[1, 0, 1]), arrays


def kept_ids(source, expression, **settings):
    return list(values(updated(pv.ParticleSelect(source, Expression=expression, **settings)), "id"))


class ParticleSelect(unittest.TestCase):
    def test_expressions_match_numpy(self):
        data, arrays = sample()
        source, (x, y, z), v, kind = support.producer(data), cloud(9000).T, arrays["velocity"], arrays["type"]
        for text, wanted in {
            "": x == x,
            'type != "OW" and x > 12': (kind != 1) & (x > 12),
            "'and' == type OR type == 'x > \"1'": kind > 1,
            'not element == "cu" and not (y<3 or z>=.8e1)': (arrays["element"] != 29) & (y >= 3) & (z < 8),
            "sqrt(velocity[0]^2 + velocity[2]**2) < 1": np.hypot(v[:, 0], v[:, 2]) < 1,
            "id % 7 == 3 && floor(x) != max(2, round(y))\n": (arrays["id"] % 7 == 3)
            & (np.floor(x) != np.maximum(2, y.round())),
            "c_s[2] < `é b` * sin(pi / 6)": arrays["c_s[2]"] < arrays["é b"] / 2,
            "log(velocity[1])": v[:, 1] > 0,
            "x < -1": x < -1,
            "x <= 2 * 3 and y > z or z >= 8 and not x > 9 or id == 5": (x <= 6) & (y > z)
            | (z >= 8) & (x <= 9)
            | (arrays["id"] == 5),
        }.items():
            with self.subTest(text), support.messages() as said:
                kept = updated(pv.ParticleSelect(source, Expression=text))
                np.testing.assert_array_equal(points(kept), cloud(9000)[wanted])
                np.testing.assert_array_equal(values(kept, "velocity").reshape(-1, 3), v[wanted])
                self.assertEqual((kept.GetFieldData().HasArray("cell"), said()), (1, ""))

    def test_a_mistake_has_its_place_and_the_choices(self):
        source = support.producer(sample(9)[0])
        for text, words in {
            "x > 1 and typ == 2": r"character 11 .*no array typ; there are x, y, z, id, type",
            'type == "SOL"': r'character 9 .*no type is "SOL"; there are OW, and',
            'element == "Qq"': "no element's symbol",
            'id == "a"': "are numbers",
            "velocity > 1": r"write velocity\[0\]",
            "velocity[3] > 1": "components 0 to 2",
            "x = 1": "character 3 .*write ==",
            "1 < x < 5": "character 7 .*do not chain",
            "type == 1 or 2": "character 14 .*no condition",
            "x > 1,5": "character 6 .*comma",
            "x > 1 y": "character 7 ",
            "(x > 1": "not closed",
            "x >": "not complete",
            "__import__('os')": "no function __import__",
        }.items():
            with self.subTest(text), support.messages() as said:
                pv.ParticleSelect(source, Expression=text).UpdatePipeline()
                self.assertRegex(said(), words)
                self.assertEqual(said().count("ERROR"), 1)

    def test_within_matches_ase_across_boundaries(self):
        centres = cloud(2000)
        distances = get_distances(centres[:9], centres, cell=CELL, pbc=[1, 0, 1])[1]
        near = kept_ids(support.producer(sample(2000)[0]), "id < 9", Within=2.5)
        self.assertEqual(near, list(np.nonzero(distances.min(0) <= 2.5)[0]))

    def test_residues_differ_by_chain_and_after_their_numbers_wrap(self):
        rows = np.arange(40000)
        source = support.source(cloud(40000), id=rows, residue=rows // 2 % 10000, chain=np.uint8(rows == 7))
        self.assertEqual(kept_ids(source, "id == 0 or id == 6", Extend="Residues"), [0, 1, 6])

    def test_molecules_and_bonds(self):
        data = support.polydata(cloud(8), id=np.arange(8), molecule=np.array([1, 1, 1, 0, 0, 2, 0, 2]))
        self.assertEqual(
            kept_ids(support.producer(data), "id == 3 or id == 5", Extend="Molecules"), [3, 5, 7]
        )
        bonded = support.producer(with_lines(data, [(0, 1), (3, 6), (4, 6), (1, 2)]))
        for source in bonded, pv.AppendDatasets(bonded), grouped(data):
            kept = updated(pv.ParticleSelect(source, Expression="id == 4 or id == 7", Extend="Molecules"))
            self.assertEqual(list(values(kept, "id")), [3, 4, 5, 6, 7])
            self.assertEqual((lines(kept).tolist(), kept.GetNumberOfVerts()), ([[0, 3], [1, 3]], 5))
        with support.messages() as said:
            kept_ids(bonded, "id == 1", Extend="Residues")
            self.assertIn("no point array 'residue'", said())

    def test_a_store_on_disk_gives_what_it_gives_in_memory(self):
        folder, rows = self.enterContext(tempfile.TemporaryDirectory()), np.arange(30000)
        dump = write_dump(f"{folder}/a.dump", [{"id": rows, "mol": rows // 3 + 1, "position": cloud(30000)}])
        store = os.path.join(folder, "a.myriad")
        self.assertEqual(command("myriad-pack", dump, store).returncode, 0)
        settings = {"Expression": "id % 500 == 0 and x > 3", "Within": 0.5, "Extend": "Molecules"}
        readers = (
            pv.MyriadReader(FileName=[store], StoreParticles=way, StoreMemory=0) for way in ("None", "All")
        )
        on_disk, in_memory = (updated(pv.ParticleSelect(reader, **settings)) for reader in readers)
        self.assertGreater(on_disk.GetNumberOfVerts(), 600)
        np.testing.assert_array_equal(values(on_disk, "id"), values(in_memory, "id"))
        np.testing.assert_allclose(points(on_disk), points(in_memory), atol=1e-5)


support.main()
