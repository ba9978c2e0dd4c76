"""An installation works by itself, even after it has been moved."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
import support
from files import outside_mpi, write_dump
from rendering import read_picture

CMAKE, BUILD = os.environ["MYRIAD_CMAKE"], os.path.dirname(support.BIN)


class Installation(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.run_program(CMAKE, "--install", BUILD, "--prefix", cls.folder / "first")
        cls.prefix = (cls.folder / "first").rename(cls.folder / "moved é")
        write_dump(cls.folder / "one.dump", [{"position": np.zeros((1, 3))}])

    @classmethod
    def run_program(cls, *command, **variables):
        environment = {name: value for name, value in outside_mpi().items() if name != "PYTHONPATH"}
        done = subprocess.run(
            command, cwd=cls.folder, env={**environment, **variables}, text=True, capture_output=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def assert_one_disc(self, name):
        picture = read_picture(self.folder / name)
        rows, columns = np.nonzero((picture != picture[0, 0]).any(-1))
        self.assertGreater(np.ptp(rows), 50)
        # The smoothed rim of a disc this small adds 0.03.
        self.assertAlmostEqual(len(rows) / (np.ptp(rows) + 1) / (np.ptp(columns) + 1), np.pi / 4, delta=0.05)

    def test_nothing_leads_back_to_the_checkout_or_the_build(self):
        for path in self.prefix.rglob("*"):
            self.assertTrue(path.resolve(strict=True).is_relative_to(self.prefix.resolve()), path)
        for library in self.prefix.glob("lib*/**/*.so"):
            self.assertNotIn(BUILD, self.run_program("readelf", "-d", library))

    def test_licenses(self):
        for name, words in (("copyright", "The Myriad authors"), ("notices/gemmi-dev", "MPL-2.0")):
            self.assertIn(words, (self.prefix / "share/doc/myriad" / name).read_text())

    def test_commands(self):
        self.run_program(self.prefix / "bin/myriad-pack", "one.dump", "one.myriad")
        self.run_program(
            self.prefix / "bin/myriad-render",
            "one.myriad",
            "-o",
            "command.png",
            "--size",
            "300x200",
            "--set",
            "ParticleShowCell=0",
            "--radius",
            "5",
            "--camera",
            "0,-60,0,0,0,0",
        )
        self.assert_one_disc("command.png")

    def test_paraview_loads_the_plugin(self):
        script = self.folder / "open.py"
        script.write_text("from paraview.simple import *\nprint(OpenDataFile('one.dump').GetXMLName())")
        said = self.run_program(support.PVBATCH, script, PV_PLUGIN_PATH=str(self.prefix / "bin/plugins"))
        self.assertIn("MyriadReader", said)

    def test_plain_vtk_program(self):
        source = self.prefix / "share/doc/myriad/Examples/vtk"
        self.run_program(
            CMAKE, "-S", source, "-B", "vtk", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={self.prefix}"
        )
        self.run_program(CMAKE, "--build", "vtk")
        self.run_program("vtk/draw-particles", "one.dump", "vtk.png")
        self.assert_one_disc("vtk.png")


support.main()
