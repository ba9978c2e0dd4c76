"""The OpenGL back end on the driver that MYRIAD_DRIVER names. The other tests hold the CPU to a ray cast."""

import os
import sys
import unittest

import numpy as np
import support
from rendering import ViewTest, assign, capture, share_wrong, statistic
from support import pv

sys.path.insert(0, os.path.join(support.ROOT, "Plugin"))
from myriad_render.check_scenes import SCENES, Scene, prefix_of, show  # noqa: E402

SIGNS = {"default": "llvmpipe", "gl32": "3.2 (Core", "gl33": "3.3 (Core", "gl41": "4.1 (Core", "zink": "zink"}


class Driver(ViewTest):
    size = 160, 120

    def assert_as_on_cpu(self, display, turns=(0, 2, 2, 120), most_wrong=0.01, backend="OpenGL"):
        prefix = prefix_of(display)
        for turn in turns:
            self.view.GetActiveCamera().Azimuth(turn)
            assign(display, **{prefix + "Backend": "CPU"})
            expected = capture(self.view)
            assign(display, **{prefix + "Backend": "OpenGL"})
            self.assertLess(share_wrong(capture(self.view), expected, 8), most_wrong, turn)
            self.assertEqual(statistic(display, prefix + "LastBackend"), backend)

    def test_is_the_one_asked_for_and_its_errors_are_heard(self):
        self.assertIn(SIGNS[os.environ["MYRIAD_DRIVER"]], self.view.GetRenderWindow().ReportCapabilities())
        self.debug_output.gl.glEnable(0)
        self.assertTrue(self.debug_output.gl.glGetError() and self.debug_output.take())

    def test_scenes(self):
        for name, scene in SCENES.items():
            with self.subTest(name):
                display = show(scene, self.view)
                self.assert_as_on_cpu(display, (0, 2) if "Volume" in prefix_of(display) else (0, 2, 2, 120))
            pv.Hide(display.Input, self.view)

    def test_no_way_of_culling_changes_a_pixel(self):
        display = show(
            Scene(12, {"ParticleRadiusScale": 0.8, "ParticleBackend": "OpenGL"}, has_bonds=True), self.view
        )
        start, pictures, counts = self.view.CameraPosition[:], {}, []
        ways = {"ParticleCulling": "None"}, {"ParticleCulling": "Both"}, {"ParticleCacheSize": 1}
        for way in (*ways, {"ParticleOcclusionQueries": 1}):
            assign(display, **way)
            self.view.CameraPosition = start
            for step, turn in enumerate((0, 2, 3, 100, 1)):
                self.view.GetActiveCamera().Azimuth(turn)
                picture = capture(self.view)
                np.testing.assert_array_equal(picture, pictures.setdefault(step, picture), str((way, step)))
            counts.append(statistic(display, "ParticleGlyphsDrawn"))
        self.assertLess(max(counts[1:]), counts[0])

    def test_translucent_solid_is_drawn_only_as_deep_as_it_shows(self):
        display = show(Scene(32, {"Opacity": 0.8}, nearness=2), self.view)
        self.assert_as_on_cpu(display, (0, 2, 120, 2))
        self.assertLess(statistic(display, "ParticleGlyphsDrawn"), 0.7 * 4 * 32**3)

    def test_too_many_layers_go_to_the_cpu(self):
        depths = np.arange(300.0)[:, None] * [0, 0, 1]
        display = pv.Show(support.source(depths), self.view)
        display.SetRepresentationType("Particles")
        assign(self.view, CameraPosition=[0, 0, 400], CameraFocalPoint=[0, 0, 0], CameraParallelProjection=1)
        self.addCleanup(assign, self.view, CameraParallelProjection=0)
        assign(self.view, CameraParallelScale=1)
        for display.Opacity, backend in (0.1, "OpenGL"), (0.005, "CPU"):
            self.assert_as_on_cpu(display, [0], backend=backend)

    @unittest.skipIf(os.environ["MYRIAD_DRIVER"] == "gl33", "VTK's own framebuffer is incomplete there")
    def test_paraviews_own_occlusion_leaves_particles_as_they_are(self):
        display = show(Scene(4), self.view)
        self.addCleanup(assign, self.view, UseAmbientOcclusion=0)
        for backend in self.on_each_backend(display):
            self.view.UseAmbientOcclusion = 0
            plain = capture(self.view)
            self.view.UseAmbientOcclusion = 1
            self.assertLess(share_wrong(capture(self.view), plain, 2), 0.01, backend)


support.main()
