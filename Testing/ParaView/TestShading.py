"""Normal blending, ambient occlusion, depth cueing and outlines."""

import os

import numpy as np
import oracle
import support
from rendering import EXACT, UNLIT, ViewTest, aim, assign, capture, crystal, share_wrong, show, statistic
from support import pv


class NormalBlending(ViewTest):
    size = 120, 120

    def setUp(self):
        super().setUp()
        shell = oracle.unit(self.rng.normal(size=(400000, 3))) * self.rng.uniform(0.97, 1, (400000, 1))
        self.display = show(
            support.source(shell), self.view, ParticleRadius=0.008, ParticleAmbientOcclusion="Off"
        )
        self.use_headlight()

    def test_ball_of_tiny_atoms_has_the_ball_s_normals(self):
        aim(self.view, (0, 0, 9), parallel_scale=1.1)
        for backend in self.on_each_backend(self.display):
            errors = []
            for self.display.ParticleNormalBlending in (0, 1):
                brightness = capture(self.view)[..., 0] / 255
                facing = oracle.normals(oracle.Rays(self.view), [oracle.sphere([0, 0, 0], 1, 0)])[..., 2]
                errors.append(np.abs(brightness - facing)[facing > 0.3].mean())
            self.assertLess(errors[1], min(0.06, errors[0] / 3), backend)

    def test_less_flicker(self):
        for backend in self.on_each_backend(self.display):
            flicker = []
            for self.display.ParticleNormalBlending in (0, 1):
                pictures = []
                for x in (0, 0.1):
                    aim(self.view, (x, 0, 4.5))
                    pictures.append(capture(self.view)[30:90, 30:90])
                flicker.append(np.abs(pictures[0] - pictures[1]).mean())
            self.assertLess(flicker[1], flicker[0] / 3, backend)

    def test_nothing_bleeds_across_an_edge_or_a_jump(self):
        pv.Hide(self.display.Input, self.view)
        sheet = np.indices((150, 150, 1)).reshape(3, -1).T / 150 - [0.5, 0.5, 0]
        sheets = support.source(np.vstack([sheet * 0.5 + [0, 0, 1], sheet]))
        display = show(sheets, self.view, ParticleRadius=0.005, ParticleAmbientOcclusion="Off")
        aim(self.view, (0, 0, 9), parallel_scale=0.7)
        for backend in self.on_each_backend(display):
            picture = capture(self.view)[..., 0]
            self.assertGreater(np.percentile(picture[picture > 0], 0.5), 230, backend)


class Occlusion(ViewTest):
    size = 160, 160

    def factor(self, display, **settings):
        display.ParticleAmbientOcclusion = "Off"
        plain = capture(self.view)[..., 0]
        assign(display, **{"ParticleAmbientOcclusion": "Cones", **settings})
        return np.where(plain > 0, capture(self.view)[..., 0] / np.maximum(plain, 1), np.nan)

    def cratered(self, *extra):
        centres = crystal(12, np.random.default_rng(2))
        for middle, radius in (([0, 0, 8], 5), ([-6, 5, 8], 2.5), ([8, -4, 3], 4)):
            centres = centres[np.linalg.norm(centres - middle, axis=1) > radius]
        self.centres = centres
        aim(self.view, (18, 10, 44))
        return show(
            support.source(np.vstack([centres, *extra])), self.view, ParticleRadius=0.5, **UNLIT, **EXACT
        )

    def test_follows_ray_tracing(self):
        display = self.cratered()
        display.ParticleOcclusionReach = 5
        capture(self.view)
        rays, solids = oracle.Rays(self.view), oracle.spheres(self.centres, 0.5, self.centres)
        indices, distances = oracle.nearest(rays, solids)
        chosen = (indices >= 0) & (self.rng.random(rays.shape) < 0.05)
        points = rays.points(distances)[chosen]
        truth = oracle.openness(
            points, oracle.unit(points - self.centres[indices[chosen]]), self.centres, 0.5, 5, self.rng
        )
        for backend in self.on_each_backend(display):
            for mode, per_glyph, least in (("Cones", 0, 0.88), ("Local", 0, 0.6), ("Local", 1, 0.6)):
                factor = self.factor(
                    display, ParticleAmbientOcclusion=mode, ParticleOcclusionPerGlyph=per_glyph
                )[chosen]
                self.assertGreater(
                    np.corrcoef(np.nan_to_num(factor), truth)[0, 1], least, (backend, mode, per_glyph)
                )

    def test_back_ends_and_density_methods_agree(self):
        display = self.cratered()
        assign(
            display,
            ParticleAmbientOcclusion="Cones",
            ParticleNormalBlending=1,
            ParticleOutlines=1,
            Diffuse=0.7,
            Ambient=0.2,
            Specular=0.3,
            ParticleDepthCue=0.4,
            ParticleBackend="CPU",
        )
        on_cpu = capture(self.view)
        display.ParticleBackend = "OpenGL"
        for display.ParticleDensityMethod in ("GLSL", "CUDA", "OpenMP", "CUDA"):
            builds = statistic(display, "ParticleOcclusionBuilds")
            self.assertLess(share_wrong(capture(self.view), on_cpu, 3), 0.005, display.ParticleDensityMethod)
            self.assertEqual(statistic(display, "ParticleOcclusionBuilds"), builds + 1)
        warnings = self.new_messages().count("CUDA cannot be used")
        self.assertIn(warnings, (0, 1) if os.path.exists("/dev/nvidiactl") else (1,))
        display.ParticleAmbientOcclusion = "Off"
        self.assertGreater(share_wrong(capture(self.view), on_cpu, 3), 0.2)

    def test_strength(self):
        display = self.cratered()
        full, half = (self.factor(display, ParticleOcclusionStrength=strength) for strength in (1, 0.5))
        self.assertLess(np.nanmax(np.abs((1 - half) - (1 - full) / 2)), 0.01)

    def test_stray_atom_changes_nothing(self):
        display = self.cratered()
        alone = self.factor(display)
        pv.Hide(display.Input, self.view)
        self.assertLess(np.nanmean(np.abs(self.factor(self.cratered([[3000, 0, -900]])) - alone)), 0.005)

    def test_flat_face_is_open_and_has_no_bands_when_tilted(self):
        centres = crystal(46, self.rng, 0)
        turn = np.linalg.qr([[1, 0.13, 0.2], [-0.1, 1, 0.3], [0, 0, 1]])[0]
        display = show(
            support.source(centres @ turn.T),
            self.view,
            ParticleRadius=0.5,
            ParticleOcclusionReach=25,
            **UNLIT
        )
        aim(self.view, turn[:, 2] * 200, parallel_scale=250.0)
        face = self.factor(display)[74:86, 74:86]
        self.assertGreater(face.mean(), 0.75)
        self.assertLess(max(np.ptp(face.mean(0)), np.ptp(face.mean(1))), 0.12)

    def test_volume_is_made_only_when_needed(self):
        display = self.cratered()
        for settings, builds in (
            ({"ParticleAmbientOcclusion": "Cones"}, 1),
            ({"DiffuseColor": [1, 0, 0]}, 1),
            ({"ParticleOcclusionStrength": 0.5, "ParticleClipping": 1}, 1),
            ({"ParticleOcclusionReach": 3}, 2),
            ({"ParticleRadiusScale": 0.5}, 3),
        ):
            assign(display, **settings)
            self.view.GetActiveCamera().Azimuth(20)
            capture(self.view)
            self.assertEqual(statistic(display, "ParticleOcclusionBuilds"), builds, settings)

    def test_follows_a_cut(self):
        display = self.cratered()
        assign(display, ParticleClipping=1, ParticleOcclusionReach=5)
        assign(display.ParticleClipFunction, Origin=[0, 0, 0], Normal=[0, 0, 1])
        clipped = [self.factor(display) for _ in self.on_each_backend(display)]
        pv.Hide(display.Input, self.view)
        half = support.source(self.centres[self.centres[:, 2] < 0])
        expected = self.factor(
            show(half, self.view, ParticleRadius=0.5, ParticleOcclusionReach=5, **UNLIT, **EXACT)
        )
        for factor in clipped:
            self.assertLess(np.nanmean(np.abs(factor - expected)), 0.05)


class Cues(ViewTest):
    def setUp(self):
        super().setUp()
        source = support.source(np.array([[-2.0, 0, 10], [0, 0, 0], [2, 0, -10]]))
        self.display = show(source, self.view, ParticleRadius=1.5, **UNLIT, **EXACT)
        aim(self.view, (0, 0, 50), parallel_scale=4.5)

    def test_depth_cue_is_linear_over_the_data(self):
        self.display.ParticleDepthCue = 0.8
        for backend in self.on_each_backend(self.display):
            expected = [255 * min(1, 1 - 0.8 * (depth - 1.5) / 20) for depth in (0, 10, 20)]
            np.testing.assert_allclose(
                capture(self.view)[90, [80, 120, 160], 0], expected, atol=2, err_msg=backend
            )

    def test_outlines_mark_jumps_only(self):
        self.display.ParticleOutlines = 1
        for backend in self.on_each_backend(self.display):
            row = capture(self.view)[90, :, 0]
            self.assertEqual(list(np.flatnonzero((row > 0) & (row < 100))), [50, 109, 149, 189], backend)


support.main()
