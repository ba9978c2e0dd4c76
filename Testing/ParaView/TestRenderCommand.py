"""myriad-render, as a user runs it."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest

import numpy as np
import support
from files import command, write_dump
from rendering import read_picture


class RenderCommand(unittest.TestCase):
    def setUp(self):
        self.folder = self.enterContext(tempfile.TemporaryDirectory(suffix=' it\'s "é" $(x) %d'))
        frames = [{"position": np.array([[x, 0, 0]]), "c_pe": [x]} for x in (-4, 0, 4)]
        self.dump = write_dump(os.path.join(self.folder, "a 'run' ü.lammpstrj"), frames, 6)

    def render(self, *arguments, code=0, **options):
        done = command("myriad-render", "--size", "200x150", *arguments, cwd=self.folder, **options)
        self.assertEqual(done.returncode, code, done.stderr)
        self.assertEqual(done.stderr.count("\n"), int(code > 0), done.stderr)
        return done.stderr

    def test_sample_with_no_flags_and_no_display(self):
        self.render(
            os.path.join(support.ROOT, "Examples", "impact", "impact.lammpstrj"),
            "-o",
            "é.png",
            env={"DISPLAY": ""},
        )
        shown = (read_picture(os.path.join(self.folder, "é.png")) < 250).any(-1)
        self.assertTrue(0.2 < shown.mean() < 0.7 and not shown[[0, -1]].any() and not shown[:, [0, -1]].any())

    def test_is_quiet_when_paraview_has_loaded_the_plugin(self):
        self.render(self.dump, "-o", "out.png", env={"PV_PLUGIN_PATH": support.PLUGIN_PATH})

    def test_frames_camera_radius_colour_and_properties(self):
        self.render(
            self.dump,
            "-o",
            "out.png",
            "--frames",
            "::2",
            "--camera",
            "0,0,40,0,0,0",
            "--parallel",
            "--radius",
            1.5,
            "--color",
            "c_pe",
            "--colormap",
            "Cool to Warm",
            "--background",
            "black",
            "--set",
            "ParticleShowCell=off",
            "--set",
            "ParticleAmbientOcclusion=off",
            "--set",
            "Specular=0",
        )
        pixels_a_unit = 75 / (40 * np.tan(np.pi / 12))
        for name, x, strongest in (("out.0000.png", -4, 2), ("out.0002.png", 4, 0)):
            image = read_picture(os.path.join(self.folder, name))
            _, columns = np.nonzero(image.max(-1) > 20)
            self.assertAlmostEqual(columns.mean() + 0.5, 100 + x * pixels_a_unit, delta=1)
            self.assertAlmostEqual(np.ptp(columns) + 1, 3 * pixels_a_unit, delta=2)
            self.assertEqual(image.sum((0, 1)).argmax(), strongest)

    @unittest.skipUnless(shutil.which("ffprobe"), "needs ffmpeg")
    def test_turntable_movie_with_a_legend(self):
        self.render(self.dump, "-o", "turn it.mp4", "--turntable", 4, "--color", "c_pe", "--legend")
        report = subprocess.check_output(
            ["ffprobe", "-v", "error", "-show_streams", "-of", "json", "turn it.mp4"], cwd=self.folder
        )
        stream = json.loads(report)["streams"][0]
        self.assertEqual((stream["nb_frames"], stream["width"]), ("4", 200))

    def test_the_colour_range_has_the_peak_of_a_middle_frame(self):
        frames = [{"position": np.zeros((1, 3)), "c_pe": [value]} for value in (0, 10, 1)]
        options = "--frames all --color c_pe --colormap Grayscale --radius 20 --background #0000ff".split()
        self.render(write_dump(self.dump, frames), "-o", "out.png", *options)
        levels = [read_picture(os.path.join(self.folder, f"out.000{i}.png"))[75, 100, 0] for i in (1, 2)]
        self.assertLess(levels[1], levels[0] / 3)

    def test_a_legend_of_many_types_stays_beside_the_data_and_in_the_picture(self):
        grid = np.indices((20, 3, 1)).reshape(3, -1).T
        write_dump(self.dump, [{"type": 1 + np.arange(60), "position": grid}], 0)
        self.render(self.dump, "-o", "out.png", "--legend", "--size", "800x400")
        picture = read_picture(os.path.join(self.folder, "out.png"))
        shown = (picture < 250).any(-1)
        self.assertFalse(shown[[0, -1]].any() or shown[:, [0, -1]].any())
        # The data is a low strip, and the legend's columns are tall.
        tall = np.nonzero(shown.sum(0) > 150)[0]
        self.assertFalse(shown[:, tall[0] - 12: tall[0] - 3].any())
        self.assertGreater(shown[:, : tall[0] - 12].any(0).sum(), 350)
        swatches, counts = np.unique(picture[:, tall].reshape(-1, 3), axis=0, return_counts=True)
        self.assertGreaterEqual((counts > 40).sum(), 60)

    def test_tiny_lengths(self):
        write_dump(self.dump, [{"position": np.eye(3) * 1e-28}], 0)
        self.render(self.dump, "-o", "out.png")
        self.assertGreater((read_picture(os.path.join(self.folder, "out.png")) < 250).any(-1).mean(), 0.1)

    def test_failures_have_one_line_and_leave_no_picture(self):
        for code, words, arguments in (
            (2, "WIDTHxHEIGHT", [self.dump, "--size", "big"]),
            (2, "LOW below HIGH", [self.dump, "--range", "5,1"]),
            (1, "gone.dump", ["gone.dump"]),
            (1, "did you mean ParticleRadius", [self.dump, "--set", "ParticleRadios=1"]),
            (1, "it has c_pe", [self.dump, "--color", "energy"]),
        ):
            self.assertIn(words, self.render(*arguments, "-o", "out.png", code=code))
        self.assertIn("cannot write", self.render(self.dump, "-o", "gone/out.png", code=1))
        self.assertEqual(len(os.listdir(self.folder)), 1)


support.main()
