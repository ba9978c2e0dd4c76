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
from PIL import Image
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
        self.assertGreater(shown[:, :tall[0] - 12].any(0).sum(), 350)
        swatches, counts = np.unique(picture[:, tall].reshape(-1, 3), axis=0, return_counts=True)
        self.assertGreaterEqual((counts > 40).sum(), 60)

    def covered(self, name):
        return (read_picture(os.path.join(self.folder, name)) < 250).any(-1)

    def test_select_wrap_smooth_label_and_state(self):
        frames = [{"id": [1, 2], "position": np.array([[x, 0, 0], [0, 3, 0]])} for x in (4, -4)]
        options = (
            "--wrap in-time --smooth 2 --camera 0,0,60,0,0,0 --radius 1 --set ParticleShowCell=0".split()
        )
        outputs = "-o out.png --time-label --save-state a.pvsm".split()
        self.render(write_dump(self.dump, frames, 6), "--select", "id == 1", *options, *outputs)
        pictures = [self.covered(f"out.000{i}.png") for i in range(3)]
        pixels = 75 / (60 * np.tan(np.radians(15)))
        for picture, x in zip(pictures, (4, 6, 8)):
            rows, columns = np.nonzero(picture[:110])
            np.testing.assert_allclose([columns.mean(), rows.mean()], [99.5 + x * pixels, 74.5], atol=1)
            self.assertTrue(picture[125:, :60].any())
        support.pv.LoadState(os.path.join(self.folder, "a.pvsm"))
        select = support.pv.FindSource("ParticleSelect1")
        select.UpdatePipeline(1)
        self.assertEqual(select.GetDataInformation().GetBounds()[:2], (8, 8))

    def test_images_types_and_arrows(self):
        frame = {"type": [1, 2], "position": np.array([[-4, 0, 0], [0, 0, 0]]), "vx vy vz": np.eye(3)[[1, 1]]}
        options = "--images 2,1,1 --type-radius 1=1,2=2 --type-color 1=#00ff00,2=blue --arrows velocity:8"
        view = "--camera 0,0,60,0,0,0 --parallel --set ParticleShowCell=0"
        self.render(write_dump(self.dump, [frame], 6), "-o", "out.png", *options.split(), *view.split())
        picture, covered = read_picture(os.path.join(self.folder, "out.png")), self.covered("out.png")
        edges = (np.nonzero(np.diff(covered[74]))[0] - 99) / 4.665
        np.testing.assert_allclose(edges, [-5, -3, -2, 2, 7, 9, 10, 14], atol=0.3)
        self.assertEqual([picture[73, x].argmax() for x in (81, 100, 137, 156)], [1, 2, 1, 2])
        self.assertEqual([picture[95, x].argmax() for x in (81, 100, 137, 156)], [0] * 4)
        self.assertAlmostEqual((np.nonzero(covered.any(1))[0][-1] - 74) / 4.665, 8, delta=0.5)

    def test_a_table_and_a_wall(self):
        with open(os.path.join(self.folder, "a.csv"), "w") as file:
            file.write("X,Y,Z,Radius\n-8,0,0,1\n0,0,0,3\n")
        with open(os.path.join(self.folder, "wall.obj"), "w") as file:
            file.write("v 6 -5 0\nv 12 -5 0\nv 9 5 0\nf 1 2 3\n")
        self.render("a.csv", "-o", "out.png", "--with", "wall.obj", "--camera", "0,0,60,0,0,0")
        edges = np.nonzero(np.diff(self.covered("out.png")[75]))[0]
        np.testing.assert_allclose((edges - 99) / 4.665, [-9, -7, -3, 3, 7.5, 10.5], atol=0.4)

    def test_ellipsoids_under_the_names_of_computes(self):
        turn, shape = "c_a[1] c_a[2] c_a[3] c_a[4]", "c_b[1] c_b[2] c_b[3]"
        frame = {"position": np.zeros((1, 3)), turn: [[0.5**0.5, 0, 0, 0.5**0.5]], shape: [[12, 4, 4]]}
        self.render(write_dump(self.dump, [frame]), "-o", "out.png", "--camera", "0,0,60,0,0,0")
        sizes = [np.ptp(places) for places in np.nonzero(self.covered("out.png")[30:120, 60:140])]
        np.testing.assert_allclose(sizes, [12 * 4.665, 4 * 4.665], atol=2.5)

    def test_qualities(self):
        """A small sphere lies in the key light's way to a large one."""
        frame = {"position": np.array([[0, 0, -12], [1, 7, 4]]), "radius": [14, 2]}
        options = "-o out.png --camera 0,0,60,0,0,0 --parallel --set ParticleShowCell=0 --quality".split()
        pictures = {}
        for quality in "fast", "good", "best":
            self.render(write_dump(self.dump, [frame], 0), "--transparent", *options, quality)
            pictures[quality] = np.asarray(Image.open(os.path.join(self.folder, "out.png")), float)
        radius = 14 * 75 / (60 * np.tan(np.radians(15)))
        x, y = np.meshgrid((np.arange(1600) + 0.5) / 8 - 100, (np.arange(1200) + 0.5) / 8 - 75)
        cover = 255 * (np.hypot(x, y) < radius).reshape(150, 8, 200, 8).mean((1, 3))
        edge = cover % 255 > 0
        errors = {key: np.abs(value[..., 3] - cover)[edge].mean() for key, value in pictures.items()}
        self.assertLess(max(errors["good"], errors["best"]), min(12, errors["fast"] / 2))
        gain = pictures["best"][..., :3].sum(-1) / (pictures["good"][..., :3].sum(-1) + 1)
        self.assertLess(gain[56:64, 98:106].mean(), 0.85 * gain[56:64, 68:76].mean())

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
