"""Several rays a pixel, against the mean of brute-force rays and of a larger picture."""

import os
import sys
import tempfile
import types

import numpy as np
import oracle
import support
from rendering import EXACT, RGB, UNLIT, ViewTest, aim, assign, capture, crystal, last_frame, read_picture
from rendering import pixels_of, show, statistic
from support import pv

sys.path.insert(0, os.path.join(support.ROOT, "Plugin"))
from myriad_render import check_scenes  # noqa: E402


def shrunk(picture, factor):
    height, width, _ = picture.shape
    return picture.reshape(height // factor, factor, width // factor, factor, -1).mean((1, 3))


class Samples(ViewTest):
    size = 96, 72

    def setUp(self):
        super().setUp()
        aim(self.view, (3, 4, 16))
        self.addCleanup(assign, self.view, Background=[0, 0, 0])

    def balls(self, count, **settings):
        centres, colors = self.rng.uniform(-3, 3, (count, 3)), self.colors(count)
        settings = {"ParticleRadius": 0.7, "ParticleSamples": 16, **RGB, **UNLIT, **EXACT, **settings}
        display = show(support.source(centres, rgb=colors), self.view, **settings)
        return display, oracle.spheres(centres, settings["ParticleRadius"], colors)

    def wall(self, z, color, opacity=1.0):
        """It fills the view. As a ball, it is flat enough for the reference."""
        plane = pv.Plane(Origin=[-20, -20, z], Point1=[20, -20, z], Point2=[-20, 20, z])
        show(plane, self.view, "Surface", AmbientColor=[c / 255 for c in color], Opacity=opacity, **UNLIT)
        return oracle.sphere([0, 0, z - 1e6], 1e6, color)

    def mean_of(self, solids, opacities=None, factor=4):
        size = [side * factor for side in self.size]
        rays = oracle.Rays(types.SimpleNamespace(ViewSize=size, GetActiveCamera=self.view.GetActiveCamera))
        return shrunk(oracle.blended_picture(rays, solids, opacities or [1] * len(solids)), factor)

    def save(self, **options):
        with tempfile.NamedTemporaryFile(suffix=".png") as file:
            pv.SaveScreenshot(file.name, self.view, **options)
            return read_picture(file.name)

    def test_any_number_of_samples_comes_nearer_to_the_mean(self):
        display, solids = self.balls(40)
        capture(self.view)
        truth = self.mean_of(solids, factor=7)
        for backend in self.on_each_backend(display):
            errors = [(capture(self.view) - truth).std() for display.ParticleSamples in (1, 2, 5, 9, 32)]
            self.assertEqual(errors, sorted(errors, reverse=True), backend)
            self.assertLess(errors[-1], errors[0] / 7, backend)

    def test_edges_blend_with_another_display_and_a_later_mesh(self):
        display, first = self.balls(15)
        _, second = self.balls(15, ParticleSamples=4)
        wall = self.wall(-5, (255, 255, 0))
        self.assert_picture(display, lambda: self.mean_of([*first, *second, wall]), 0.002, 2)

    def test_a_mesh_in_front_hides_them(self):
        self.wall(5, (0, 80, 255))
        display, _ = self.balls(15)
        for display.Opacity in 1, 0.5:
            self.assert_picture(display, lambda: np.full((72, 96, 3), [0, 80, 255]), 0)

    def test_translucent_among_opaque(self):
        display, first = self.balls(15, Opacity=0.4)
        _, second = self.balls(15)
        self.assert_picture(display, lambda: self.mean_of(first + second, [0.4] * 15 + [1] * 15), 0.002, 3)

    def test_a_translucent_mesh_shows_through_edges(self):
        display, solids = self.balls(15)
        wall = self.wall(-5, (255, 255, 255), 0.8)
        for opacity in 1, 0.5:
            display.Opacity = opacity
            self.assert_picture(
                display, lambda: self.mean_of([*solids, wall], [opacity] * 15 + [0.8]), 0.003, 4
            )

    def test_transparent_background(self):
        _, solids = self.balls(15)
        picture = self.save(TransparentBackground=1)
        cover = self.mean_of([oracle.sphere(one.centre, 0.7, [255] * 3) for one in solids])[..., 0]
        self.assertGreater(((cover > 0) & (cover < 255)).sum(), 100)
        self.assertLess((np.abs(picture[..., 3] - cover) > 3).mean(), 0.002)
        self.assertLess(np.abs(picture[..., :3] * picture[..., 3:] / 255 - self.mean_of(solids)).mean(), 0.3)

    def test_the_minimum_size_fattens_nothing_that_samples_resolve(self):
        display, solids = self.balls(150, ParticleRadius=0.03, ParticleMinimumSize=1)
        capture(self.view)
        truth = self.mean_of(solids).sum()
        for display.ParticleSamples in 16, 13:
            self.assertAlmostEqual(capture(self.view).sum() / truth, 1, delta=0.25)
        display.ParticleSamples = 1
        self.assertGreater(capture(self.view).sum() / truth, 3)

    def test_each_kind_of_picture_is_the_mean_of_a_larger_one(self):
        for name in "balls and sticks", "periodic images", "translucent", "isosurface":
            display = check_scenes.show(check_scenes.SCENES[name], self.view)
            display.ParticleMinimumSize = 0
            truth = shrunk(self.save(ImageResolution=[192, 144]), 2)
            display.ParticleSamples = 4
            for backend in "CPU", "OpenGL":
                assign(display, **{check_scenes.prefix_of(display) + "Backend": backend})
                self.assertLess(
                    (np.abs(capture(self.view) - truth).max(-1) > 4).mean(), 0.004, (name, backend)
                )
            pv.Hide(display.Input, self.view)

    def test_tiles_and_patches_leave_no_seams(self):
        self.addCleanup(assign, self.view, ViewSize=self.size)
        assign(self.view, ViewSize=[600, 300])
        centres = crystal(12, self.rng) / 2
        show(support.source(centres), self.view, ParticleSamples=16, ParticleAmbientOcclusion="Traced")
        whole = capture(self.view)
        assign(self.view, ViewSize=[200, 100])
        image = self.view.SMProxy.CaptureWindow(3)
        self.assertLess((np.abs(pixels_of(image) - whole).max(-1) > 6).sum(), 40)

    def test_the_cell_is_smooth_and_in_its_place(self):
        display = check_scenes.show(check_scenes.Scene(3, {"ParticleRadius": 0.01}), self.view)
        assign(display, ParticleShowCell=1, ParticleCellColor=[1, 1, 1], ParticleMinimumSize=0)
        self.view.ResetCamera()
        jagged = capture(self.view)[..., 0]
        display.ParticleSamples = 16
        smooth = capture(self.view)[..., 0]
        self.assertGreater(np.mean(smooth[jagged == 255] > 100), 0.97)
        self.assertAlmostEqual(smooth.sum() / jagged.sum(), 1.05, delta=0.15)
        self.assertGreater(len(np.unique(smooth)), 12)

    def test_dragging_takes_one_ray_and_a_still_picture_is_kept(self):
        display, _ = self.balls(40, ParticleSamples=1, ParticleProbabilisticCulling="Off")
        single = capture(self.view)
        display.ParticleSamples = 16
        smooth = capture(self.view)
        self.assertGreater(statistic(display, "ParticleGlyphsDrawn"), 0)
        self.view.SMProxy.InteractiveRender()
        np.testing.assert_array_equal(last_frame(self.view), single)
        np.testing.assert_array_equal(capture(self.view), smooth)
        self.assertEqual(statistic(display, "ParticleGlyphsDrawn"), 0)
        for change in {"ParticleRadiusScale": 0.5}, {"Ambient": 0.5}, {"Opacity": 0.5}, {"MapScalars": 1}:
            before = capture(self.view)
            assign(display, **change)
            self.assertFalse(np.array_equal(capture(self.view), before), change)

    def test_picking(self):
        display, solids = self.balls(15)
        capture(self.view)
        pv.SelectSurfacePoints(Rectangle=[30, 30, 60, 40], View=self.view)
        picked = pv.servermanager.Fetch(pv.ExtractSelection(Input=display.Input)).GetNumberOfPoints()
        seen = oracle.nearest(oracle.Rays(self.view), solids)[0][30:41, 30:61]
        self.assertEqual(picked, len(set(seen[seen >= 0])))


support.main()
