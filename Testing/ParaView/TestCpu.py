"""The CPU back end on each instruction set, and while dragging."""

import os
import sys

import numpy as np
import support
from rendering import ViewTest, assign, capture, each_instruction_set, last_frame, share_wrong, statistic
from support import pv

sys.path.insert(0, os.path.join(support.ROOT, "Plugin"))
from myriad_render.check_scenes import SCENES, Scene, prefix_of, show  # noqa: E402

MORE_SCENES = {
    "specks": Scene(40, nearness=0.3),
    "outlines": Scene(6, {"ParticleOutlines": 1, "Specular": 0.5, "ParticleAmbientOcclusion": "Local"}),
    **{shape: Scene(4, {"ParticleShape": shape}) for shape in ("Arrow", "Capsule", "Superquadric")},
}


class Cpu(ViewTest):
    size = 160, 120

    def test_each_instruction_set_draws_the_picture_of_the_widest(self):
        for name, scene in {**SCENES, **MORE_SCENES}.items():
            display = show(scene, self.view)
            assign(display, **{prefix_of(display) + "Backend": "CPU"})
            pictures = {instructions: capture(self.view) for instructions in each_instruction_set()}
            self.assertGreater(len(pictures), 1)
            for instructions, picture in pictures.items():
                widest = next(iter(pictures.values()))
                self.assertLess(share_wrong(picture, widest, 3), 0.01, (name, instructions))
            pv.Hide(display.Input, self.view)

    def drag(self):
        """At a rate that no frame meets."""
        window = self.view.GetRenderWindow()
        window.SetDesiredUpdateRate(1e6)
        window.Render()
        window.SetDesiredUpdateRate(0.002)
        return last_frame(self.view)

    def test_dragging_is_coarse_follows_colours_and_clipping_and_ends_exact(self):
        display = show(Scene(50, {"ParticleBackend": "CPU", "ParticleClipping": 1}, nearness=1.3), self.view)
        assign(display.ParticleClipFunction, Origin=[35, 35, 35], Normal=[0, 1, 0])
        assign(display, ColorArrayName=["POINTS", ""], AmbientColor=[1, 0, 0], DiffuseColor=[1, 0, 0])
        for display.Opacity in 1, 0.6:
            still, exact_count = capture(self.view), statistic(display, "ParticleGlyphsDrawn")
            quick = self.drag()
            self.assertLess(statistic(display, "ParticleGlyphsDrawn"), exact_count)
            self.assertEqual(quick[..., 1:].max(), 0)
            self.assertLess((quick.any(-1) != still.any(-1)).mean(), 0.04)
            self.assertAlmostEqual(quick.mean() / still.mean(), 1, delta=0.25)
            np.testing.assert_array_equal(capture(self.view), still)
        display.ParticleProbabilisticCulling = "Off"
        np.testing.assert_array_equal(self.drag(), still)


support.main()
