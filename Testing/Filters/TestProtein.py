"""A peptide in water from GROMACS: wrapping against gmx trjconv, and the manual's movie."""

import os
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from MDAnalysis.coordinates.XTC import XTCReader
from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy

import support
from files import command, outside_mpi
from particles import points, updated, values
from rendering import read_picture


class Protein(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        os.chdir(cls.enterClassContext(tempfile.TemporaryDirectory()))
        script = Path(support.ROOT, "Examples", "protein", "simulate.sh")
        subprocess.run([script, ".", "400"], check=True, env=outside_mpi())

    def trjconv(self, source, target, options, groups):
        """The last frame."""
        words = ["gmx", "trjconv", "-f", source, "-o", target, *options.split()]
        subprocess.run(words, input=groups, text=True, capture_output=True, check=True, env=outside_mpi())
        return XTCReader(target)[-1].positions.astype(float)

    def wrapped(self, **settings):
        reader = pv.MyriadReader(FileName=["run.xtc"], TopologyFile="run.gro")
        return updated(pv.ParticleWrap(pv.ParticleBonds(reader), **settings), reader.TimestepValues[-1])

    def test_in_time(self):
        expected = self.trjconv("run.xtc", "nojump.xtc", "-pbc nojump", "System")
        self.assertGreater(np.abs(expected - XTCReader("run.xtc")[-1].positions).max(), 10)
        np.testing.assert_allclose(points(self.wrapped(Mode="In Time")), expected, atol=0.03)

    def test_molecules_and_fit(self):
        """GROMACS fits to the run's input, and Myriad to the first frame, which is the same."""
        whole = self.trjconv("run.xtc", "whole.xtc", "-s run.tpr -pbc whole", "Protein")
        ours = points(self.wrapped())[: len(whole)]
        np.testing.assert_allclose(ours - ours[0], whole - whole[0], atol=0.03)
        fitted = self.trjconv("whole.xtc", "fit.xtc", "-s run.tpr -fit rot+trans", "C-alpha Protein")
        data = self.wrapped(CenterOn='name == "CA"', Fit=1)
        ours = points(data)[: len(whole)]
        self.assertEqual(len(set(values(data, "residue")[: len(whole)])), 13)
        np.testing.assert_allclose(ours - ours.mean(0), fitted - fitted.mean(0), atol=0.05)

    def test_the_run_input_has_the_bonds_that_distances_give(self):
        reader = pv.MyriadReader(FileName=["run.xtc"], TopologyFile="run.tpr")
        listed, found = (
            sorted(
                map(
                    sorted,
                    vtk_to_numpy(updated(source, 0).GetLines().GetConnectivityArray())
                    .reshape(-1, 2)
                    .tolist(),
                )
            )
            for source in (reader, pv.ParticleBonds(reader))
        )
        self.assertGreater(len(listed), 1000)
        self.assertEqual(listed, found)

    def test_the_manuals_movie_holds_it_still(self):
        page = Path(support.ROOT, "docs", "tasks.md").read_text().replace("\\\n", "")
        words = shlex.split(re.search(r"myriad-render (run.xtc .*--smooth.*)", page)[1])
        done = command("myriad-render", *words, *"-o a.png --frames ::40 --size 200x150".split())
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        first, last = ((read_picture(f"a.000{i}.png")[:125] < 250).any(-1) for i in (0, 3))
        self.assertGreater(first.mean(), 0.05)
        self.assertGreater((first & last).sum(), 0.7 * first.sum())  # side chains do move


support.main()
