"""The analyses as a user meets them: first settings, charts, bad input, playback and the commands."""

import csv
import os
import tempfile
import unittest

import numpy as np
from paraview import simple as pv
from paraview import smstate

import support
from analysed import table_of
from files import command, write_dump
from particles import cloud, points, updated, values, with_fields
from rendering import read_picture

SAMPLE = os.path.join(support.ROOT, "Examples", "impact", "impact.lammpstrj")
SQUARE = np.indices((8, 8, 1)).reshape(3, -1).T * 1.0


class AnalysisUse(unittest.TestCase):
    def setUp(self):
        self.folder = self.enterContext(tempfile.TemporaryDirectory())

    def reader(self, *frames, side=30):
        return pv.MyriadReader(FileName=[write_dump(self.folder + "/a.dump", frames, side)])

    def assert_one_message(self, proxy, words, count, time=None):
        with support.messages() as messages:
            self.assertEqual(updated(proxy, time).GetNumberOfPoints(), count)
        self.assertEqual((messages().count(words), messages().count(", line ")), (1, 1), messages())
        return support.output(proxy)

    def test_each_starts_coloured_by_its_result(self):
        reader, view = pv.MyriadReader(FileName=[SAMPLE]), pv.CreateRenderView()
        for name, array in (
            ("Structure", "structure"),
            ("Clusters", "cluster"),
            ("Coordination", "coordination"),
        ):
            result = getattr(pv, "Particle" + name)(reader)
            for shown in result, pv.ParticleSelect(result, Expression="x > 9"):
                display = pv.Show(shown, view)
                self.assertEqual((display.Representation, display.ColorArrayName[1]), ("Particles", array))
        self.assertTrue(2.8 < result.Cutoff < 3.55, result.Cutoff)
        chart = pv.Show(pv.OutputPort(result, 1), pv.CreateXYPlotView())
        self.assertEqual((chart.XArrayName, chart.UseIndexForXAxis), ("r", 0))
        self.assertEqual(sorted(chart.SeriesVisibility), ["g", "g 1-1", "g 1-2", "g 2-2"])
        self.assertIn(f".Cutoff = {result.Cutoff}", smstate.get_state())

    def test_the_legend_follows_the_method(self):
        result, table = pv.ParticleStructure(pv.MyriadReader(FileName=[SAMPLE])), pv.GetColorTransferFunction
        for result.Method, name, red in ("Common Neighbors", "other", 0.95), ("Common Neighbors", "fcc", 0.4):
            result.UpdatePipeline()
            entry = list(table("structure").Annotations)[1::2].index(name)
            self.assertEqual(table("structure").IndexedColors[3 * entry], red)
        sites = np.indices((8, 8, 8)).reshape(3, -1).T
        sites = sites[(sites % 2 == sites[:, :1] % 2).all(1) & (sites.sum(1) % 4 == 3 * (sites[:, 0] % 2))]
        result.Input, result.Method = self.reader({"position": sites}, side=4), "Diamond"
        result.UpdatePipeline()
        self.assertEqual(list(table("structure").Annotations)[2 * entry + 1], "cubic")
        self.assertEqual(table("structure").IndexedColors[3 * entry], 0.07)

    def test_two_dimensions(self):
        cell = {"cell": np.diag([8, 8, 1]), "cell_origin": [0, 0, -0.5], "pbc": [1, 1, 1]}
        result = pv.ParticleCoordination(
            support.producer(with_fields(support.polydata(SQUARE), **cell)), Cutoff=1.2, Bins=1
        )
        self.assertEqual(
            set(values(self.assert_one_message(result, "TwoDimensional", 64), "coordination")), {6}
        )
        result.TwoDimensional = 1
        self.assertEqual(set(values(updated(result), "coordination")), {4})
        self.assertAlmostEqual(table_of(result)["g"][0], 4 / (np.pi * 1.2**2))
        frames = [
            {"id": np.arange(64), "x": SQUARE[:, 0] * stretch, "y": SQUARE[:, 1]} for stretch in (1, 1.1)
        ]
        strained = updated(pv.ParticleStrain(self.reader(*frames)), 1)
        np.testing.assert_allclose(values(strained, "volumetric_strain"), (1.1**2 - 1) / 4, atol=1e-5)

    def test_bad_input_gets_one_message_and_loses_nothing(self):
        many, few = support.source(cloud(60000)), support.source(cloud(9))
        twins = support.source(np.tile(cloud(50), (2, 1)))
        for proxy, words, count in (
            (pv.ParticleCoordination(many, Cutoff=1e3), "cutoff is too long", 60000),
            (pv.ParticleClusters(few, Cutoff=-1), "positive", 9),
            (pv.ParticleCoordination(few, Bins=0), "Bins", 9),
            (pv.ParticleCentrosymmetry(few, Neighbors=3), "even", 9),
            (pv.ParticleCentrosymmetry(few), "too few", 9),
            (pv.ParticleStructure(twins), "on top of one another", 100),
            (pv.ParticleClusters(twins, Cutoff=1), "on top of one another", 100),
        ):
            self.assert_one_message(proxy, words, count)
        empty = pv.ParticleSelect(few, Expression="x < 0")
        for name in "Structure", "Centrosymmetry", "Coordination", "Clusters":
            with support.messages() as messages:
                self.assertEqual(
                    (updated(getattr(pv, "Particle" + name)(empty)).GetNumberOfPoints(), messages()), (0, "")
                )

    def test_ids_that_repeat_or_are_missing(self):
        lists = [1, 2, 3], [3, 4, 1], [1, 1, 2]
        reader = self.reader(*({"id": ids, "position": cloud(3, seed=i)} for i, ids in enumerate(lists)))
        moved = pv.ParticleDisplacement(reader)
        vectors = values(self.assert_one_message(moved, "id 4", 3, 1), "displacement")
        np.testing.assert_allclose(
            vectors, cloud(3, seed=1) - cloud(3, seed=0)[::-1] * [[1], [np.nan], [1]], atol=1e-4
        )
        self.assert_one_message(moved, "have the id 1", 3, 2)
        for moved.ReferenceFrame, words in (2, "have the id 1"), (3, "frames are 0 to 2"):
            np.testing.assert_allclose(
                points(self.assert_one_message(moved, words, 3, 1)), cloud(3, seed=1), atol=1e-4
            )

    def test_playback_reads_each_frame_once(self):
        reader, reads = self.reader(*({"id": [1], "position": [[i, 0, 0]]} for i in range(5))), []
        reader.UpdatePipeline(2)
        reader.GetClientSideObject().AddObserver("StartEvent", lambda *_: reads.append(1))
        moved = pv.ParticleDisplacement(reader)
        self.assertEqual([values(updated(moved, i), "displacement")[0, 0] for i in (2, 3, 4)], [2, 3, 4])
        self.assertEqual(len(reads), 3)

    def test_the_render_command_draws_defects_and_writes_their_counts(self):
        options = (
            "--analyze",
            "structure",
            "--select",
            'structure != "fcc"',
            "--frames",
            "all",
            "--table",
            "n.csv",
        )
        done = command("myriad-render", SAMPLE, "-o", "a.png", "--size", "900x600", *options, cwd=self.folder)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        red, green, _ = np.moveaxis(read_picture(self.folder + "/a.0001.png")[..., :3].astype(int), -1, 0)
        self.assertTrue((red > green + 60).any() and not (green > red + 60).any())
        with open(self.folder + "/n.csv") as file:
            rows = [row for row in csv.DictReader(file) if row["structure"] == "fcc"]
        result = pv.ParticleStructure(pv.MyriadReader(FileName=[SAMPLE]))
        expected = [
            (values(updated(result, time), "structure") == 1).sum() for time in result.Input.TimestepValues
        ]
        self.assertEqual([int(row["count"]) for row in rows], expected)

    def test_bad_options_of_the_commands(self):
        for option in (
            "clusters",
            "structure:Cutoff=2",
            "centrosymmetry:Neighbors=7",
            "coordination:Cutoff=1,5",
        ):
            done = command("myriad-pack", SAMPLE, self.folder + "/a.myriad", "--analyze", option)
            self.assertEqual((done.returncode, done.stderr.count("\n"), os.listdir(self.folder)), (2, 1, []))
        for options in ("--analyze", "voronoi"), ("--analyze", "strain", "--table", "a.csv"):
            self.assertEqual(
                command("myriad-render", SAMPLE, "-o", "a.png", *options, cwd=self.folder).returncode, 2
            )


support.main()
