import os
import subprocess
import unittest

import numpy as np
from paraview import simple as pv

import support
from particles import cloud, grouped, updated, values

UNIT_SPHERE = 4 * np.pi / 3


def assert_volume(image, unit_spheres):
    volume = values(image, "density").sum(dtype=float) * image.GetSpacing()[0] ** 3
    np.testing.assert_allclose(volume, unit_spheres * UNIT_SPHERE, rtol=1e-6)


class ParticleDensity(unittest.TestCase):
    def test_nearest_is_a_histogram_of_volumes(self):
        centres, radii = cloud(5000), np.linspace(0.1, 0.4, 5000)
        density = pv.ParticleDensity(support.source(centres, radius=radii), Deposit="Nearest", Resolution=8,
                                     UseCustomBounds=1, CustomBounds=[2, 18, 0, 12, 0, 8], DensityFactor=1.35)
        image = updated(density)
        self.assertEqual((image.GetOrigin(), image.GetSpacing()), ((3, 1, 1), (2, 2, 2)))
        expected = np.histogramdd(centres, (8, 6, 4), [(2, 18), (0, 12), (0, 8)],
                                  weights=1.35 * UNIT_SPHERE * radii**3 / 8)[0].T.ravel()
        np.testing.assert_allclose(values(image, "density"), expected, rtol=1e-6)
        density.ClampDensity, density.RadiusScale = 1, 2
        clamped = values(updated(density), "density")
        np.testing.assert_allclose(clamped, np.minimum(8 * expected, 1), rtol=1e-6)

    def test_conserves_volume_of_any_input(self):
        ghosts = (np.arange(100) < 30).astype(np.uint8)
        blocks = support.polydata(cloud(200)), support.polydata(cloud(100) + 30, vtkGhostType=ghosts)
        inputs = [
            (support.source(cloud(3000).astype(np.float32) + 1e6), 3000),
            (support.source(cloud(500, (9, 9, 0))), 500),
            (support.source(cloud(1)), 1),
            (support.source(cloud(0)), 0),
            (support.source(cloud(50).astype(np.int32)), 50),
            (pv.Wavelet(), 21**3),
            (grouped(*blocks), 270),
        ]
        for source, count in inputs:
            for deposit in "Nearest", "Smooth":
                with self.subTest(count=count, deposit=deposit), support.messages() as said:
                    assert_volume(updated(pv.ParticleDensity(source, Radius=1, Deposit=deposit)), count)
                    self.assertEqual(said(), "")

    def test_follows_time_steps_that_grow(self):
        source = pv.ProgrammableSource(
            Script="import particles, support\n"
            "t = self.GetOutputInformation(0).Get(self.GetExecutive().UPDATE_TIME_STEP()) or 0\n"
            "grown = particles.cloud(int(99 + 900 * t), (9, 9, 2 + 30 * t))\n"
            "self.GetOutput().ShallowCopy(support.polydata(grown))",
            ScriptRequestInformation="info, keys = self.GetOutputInformation(0), self.GetExecutive()\n"
            "info.Set(keys.TIME_STEPS(), [0, 1], 2)\ninfo.Set(keys.TIME_RANGE(), [0, 1], 2)")
        density = pv.ParticleDensity(source, Radius=1)
        with support.messages() as said:
            after = pv.PassArrays(density, PointDataArrays=["density"])
            assert_volume(updated(after, 0), 99)
            assert_volume(updated(after, 1), 999)
            density.Resolution = 30
            self.assertEqual(updated(after, 1).GetDimensions()[2], 30)
            self.assertEqual(said(), "")

    def test_a_ball_works_with_contour_slice_and_volume(self):
        lattice = np.mgrid[-30:31, -30:31, -30:31].reshape(3, -1).T.astype(np.float32)
        density = pv.ParticleDensity(support.source(lattice[np.linalg.norm(lattice, axis=1) < 30]))
        bulk = UNIT_SPHERE / 8
        surface = updated(pv.Contour(density, ContourBy=["POINTS", "density"], Isosurfaces=[bulk / 2]))
        distances = [np.linalg.norm(surface.GetPoint(i)) for i in range(surface.GetNumberOfPoints())]
        np.testing.assert_allclose(distances, 30, rtol=0.02)
        self.assertAlmostEqual(values(updated(pv.Slice(density)), "density").max(), bulk, delta=0.04)

        view = pv.CreateRenderView(ViewSize=[64, 64], OrientationAxesVisibility=0)
        shown = pv.Show(density, view)
        pv.ColorBy(shown, ("POINTS", "density"))
        shown.SetRepresentationType("Volume")
        pv.Render(view)
        picture = view.SMProxy.CaptureWindow(1)
        pixels = values(picture, picture.GetPointData().GetArrayName(0)).reshape(64, 64, -1).astype(int)
        self.assertGreater(abs(pixels[32, 32] - pixels[0, 0]).sum(), 50)

    def test_a_stray_is_kept_unless_ignored(self):
        density = pv.ParticleDensity(support.source(np.vstack([cloud(999), [[1e5, 0, 0]]])), Radius=1)
        assert_volume(updated(density), 1000)
        density.IgnoreStrayParticles = 1
        assert_volume(updated(density), 999)
        self.assertLess(updated(density).GetBounds()[1], 25)

    def test_cuda_gives_the_same_values_with_or_without_a_device(self):
        density = pv.ParticleDensity(support.source(cloud(2000)))
        expected = values(updated(density), "density").copy()
        with support.messages() as said:
            density.Backend = "CUDA"
            np.testing.assert_allclose(values(updated(density), "density"), expected, rtol=1e-6)
            density.Radius = 1
            density.UpdatePipeline()
            warnings = (0, 1) if os.path.exists("/dev/nvidiactl") else (1,)
            self.assertIn(said().count("Cannot use CUDA"), warnings)

    def test_the_plugin_needs_no_cuda_library(self):
        needed = subprocess.check_output(["ldd", os.environ["MYRIAD_PLUGIN"]], text=True)
        self.assertIn("vtkMyriadFilters", needed)
        self.assertNotRegex(needed, r"libcuda(rt)?\.so")

    def test_bad_radii_warn_once(self):
        source = support.source(cloud(4), radius=np.array([1, -1, np.nan, 1]), vector=cloud(4))
        cases = ("radius", "count as 0", 2), ("vector", "'vector'", 4), ("gone", "'gone'", 4)
        for name, text, spheres in cases:
            with self.subTest(name), support.messages() as said:
                density = pv.ParticleDensity(source, Radius=1, RadiusArray=["POINTS", name])
                density.UpdatePipeline()
                density.Deposit = "Nearest"
                assert_volume(updated(density), spheres)
                self.assertEqual(said().count(text), 1)

    def test_bad_settings_are_errors_that_can_be_undone(self):
        density = pv.ParticleDensity(support.source(cloud(9)), Radius=1, CustomBounds=[1, 0, 0, 1, 0, 1])
        for name, bad, good, text in (("Resolution", 2**31 - 1, 0, "2^28"),
                                      ("UseCustomBounds", 1, 0, "minimum"),
                                      ("DensityFactor", -1, 1, "DensityFactor")):
            with self.subTest(name), support.messages() as said:
                setattr(density, name, bad)
                self.assertEqual(updated(density).GetNumberOfPoints(), 0)
                self.assertEqual(said().count(text), 1)
                setattr(density, name, good)
                assert_volume(updated(density), 9)


support.main()
