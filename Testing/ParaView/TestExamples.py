"""All of Examples/ runs. TestInstall.py builds the VTK program, and TestProtein.py runs the protein."""

import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
import support
from files import outside_mpi
from rendering import read_picture
from support import pv

EXAMPLES = Path(support.ROOT, "Examples")


class Examples(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_example(self, *command, **variables):
        done = subprocess.run(
            command, cwd=self.folder, env={**outside_mpi(), **variables}, text=True, capture_output=True
        )
        self.assertEqual((done.returncode, done.stderr), (0, ""), done.stdout)

    def assert_shows_something(self, path):
        picture = read_picture(path)
        self.assertGreater((np.abs(picture - picture[0, 0]).max(-1) > 20).mean(), 0.02, path.name)
        return picture

    def test_every_example_has_a_test(self):
        self.assertEqual(
            {path.name for path in EXAMPLES.iterdir()}, {"gallery", "impact", "protein", "tutorial.py", "vtk"}
        )

    def test_tutorial(self):
        self.run_example(support.PVBATCH, EXAMPLES / "tutorial.py", "out", PV_PLUGIN_PATH=support.PLUGIN_PATH)
        pictures = [self.assert_shows_something(path) for path in sorted(self.folder.glob("out/*.png"))]
        self.assertEqual(len(pictures), 5)
        for before, after in zip(pictures, pictures[1:]):
            self.assertGreater((np.abs(before - after).max(-1) > 20).mean(), 0.03)

    def test_gallery_and_tasks_with_short_simulations(self):
        path = f"{support.BIN}:{outside_mpi()['PATH']}"
        self.run_example(EXAMPLES / "gallery" / "make.sh", "out", "-var", "steps", "5", PATH=path)
        manual = "".join(Path(support.ROOT, page).read_text() for page in ("README.md", "docs/gallery.md"))
        for name in set(re.findall(r"images/(\S+\.jpg)", manual)) - {"billion.jpg"}:
            self.assert_shows_something(self.folder / "out" / name)

        self.run_example(EXAMPLES / "protein" / "simulate.sh", "out", "80")
        blocks = re.findall(r"```sh\n(.*?)```", Path(support.ROOT, "docs", "tasks.md").read_text(), re.S)
        self.run_example("bash", "-ec", "cd out\n" + "".join(blocks), PATH=path)
        for name in re.findall(r"-o (\S+)", "".join(blocks)):
            self.assertGreater((self.folder / "out" / name).stat().st_size, 5000, name)
            if name.endswith(".jpg"):
                self.assert_shows_something(self.folder / "out" / name)

    def test_impact_on_a_small_slab(self):
        self.run_example(
            "lmp", "-in", EXAMPLES / "impact" / "in.impact", *"-var width 9 -var depth 4".split()
        )
        reader = pv.OpenDataFile(str(self.folder / "impact.lammpstrj"))
        reader.UpdatePipeline()
        self.assertEqual(list(reader.TimestepValues), [250, 1100])
        self.assertEqual(reader.PointData["type"].GetRange(), (1, 2))


support.main()
