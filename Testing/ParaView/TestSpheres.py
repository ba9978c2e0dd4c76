"""Each pixel shows the sphere that its ray hits first, on both back ends."""

import numpy as np
import oracle
import support
from rendering import (
    BACKENDS,
    EXACT,
    RGB,
    UNLIT,
    ViewTest,
    aim,
    assign,
    capture,
    crystal,
    make_view,
    pixels_of,
    share_wrong,
    show,
    statistic,
)
from support import pv
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet
from vtkmodules.vtkCommonTransforms import vtkTransform


class Spheres(ViewTest):
    def scene(self, centres, radii, view=None):
        radii, rgb = np.broadcast_to(radii, len(centres)).astype(np.float32), self.colors(len(centres))
        self.solids = oracle.spheres(centres, radii, rgb)
        self.source = support.source(centres, radius=radii, rgb=rgb)
        return show(self.source, view or self.view, **RGB, **UNLIT, **EXACT)

    def gas(self, count=300):
        return self.scene(self.rng.uniform(-10, 10, (count, 3)), np.exp(self.rng.uniform(-3.5, 1, count)))

    def check(self, display, transform=np.eye(4), **limits):
        self.assert_picture(
            display, lambda: oracle.flat_picture(oracle.Rays(self.view, transform), self.solids), **limits
        )

    def test_cameras(self):
        display = self.gas()
        for camera in [
            ((30, 25, 50),),
            ((1, 2, 3), (9, 3, -4), 110.0),
            ((0, 0, 40), (0, 0, 0), 30.0, 12.0),
            ((300, 0, 4000), (0, 0, 0), 0.3),
        ]:
            with self.subTest(camera=camera):
                aim(self.view, *camera)
                self.check(display)

    def test_dense_crystal_after_jumps(self):
        display = self.scene(crystal(9, self.rng), 0.5)
        for eye in [(40, 30, 60), (-20, -9, -12), (0.3, 0.2, 5)]:
            aim(self.view, eye)
            self.check(display)

    def test_glyph_larger_than_the_window_far_from_the_origin(self):
        far = np.array([3e7, -2e7, 1e7])
        display = self.scene(far + [[0, 0, 0], [1.2, 0.5, 0.9], [-0.3, -0.4, 1.9]], [2, 1, 0.2])
        aim(self.view, far + [0.1, 0.2, 5], far, 25.0)
        self.check(display)

    def test_stray_atom_costs_no_precision(self):
        display = self.scene(np.vstack([self.rng.uniform(-4, 4, (80, 3)), [[0, 3e5, 0]]]), 0.6)
        aim(self.view, (0, 0, 20), parallel_scale=5.0)
        self.check(display)

    def test_actor_transforms(self):
        display = self.gas(120)
        aim(self.view, (30, 25, 80))
        for scale in ([1.5, 1.5, 1.5], [2, 0.5, -1]):
            assign(display, Position=[3, -2, 1], Orientation=[0, 35, 0], Scale=scale)
            transform = vtkTransform()
            transform.Translate(3, -2, 1)
            transform.RotateY(35)
            transform.Scale(scale)
            self.check(
                display,
                np.array([[transform.GetMatrix().GetElement(i, j) for j in range(4)] for i in range(4)]),
            )

    def test_off_axis_projection(self):
        display = self.gas(120)
        aim(self.view, (0, 0, 60))
        camera = self.view.GetActiveCamera()
        camera.SetWindowCenter(0.4, -0.2)
        self.check(display)
        camera.SetWindowCenter(0, 0)
        # A tilted screen and an eye beside its axis, as in a CAVE.
        camera.SetScreenBottomLeft(-0.4, -0.3, -1)
        camera.SetScreenBottomRight(0.4, -0.3, -1.2)
        camera.SetScreenTopRight(0.4, 0.3, -1.2)
        camera.SetEyePosition([0.1, 0.05, 0])
        camera.SetUseOffAxisProjection(1)
        self.addCleanup(camera.SetUseOffAxisProjection, 0)
        self.check(display)

    def test_stereo_pair_is_that_of_meshes(self):
        display = self.scene(np.array([[-2.0, 0, 8], [2, 1, -8]]), 2)
        aim(self.view, (0, 0, 30))
        self.addCleanup(pv.Render, self.view)
        self.addCleanup(assign, self.view, StereoRender=0)
        assign(self.view, StereoType="Red-Blue", StereoRender=1, EyeAngle=8)
        pv.Render(self.view)  # ParaView leaves one eye of its first stereo frame in the middle
        ours = [capture(self.view) for _ in self.on_each_backend(display)]
        pv.Hide(self.source, self.view)
        for solid in self.solids:
            ball = pv.Sphere(Center=list(solid.centre), Radius=2, ThetaResolution=90, PhiResolution=90)
            show(ball, self.view, "Surface", AmbientColor=list(solid.color / 255), **UNLIT)
        meshes = capture(self.view)
        self.assertTrue((meshes[..., 0] != meshes[..., 2]).any())
        for picture in ours:
            self.assertLess(share_wrong(picture, meshes, 2), 0.01)

    def test_beside_a_mesh(self):
        display = self.gas()
        plane = pv.Plane(Origin=[-99, -99, 1], Point1=[99, -99, 1], Point2=[-99, 99, 1])
        show(plane, self.view, "Surface", AmbientColor=[0, 0, 1], **UNLIT)
        self.solids.append(oracle.Cylinder(np.array([0, 0, 0.5]), np.array([0, 0, 1.0]), 90, [0, 0, 255]))
        aim(self.view, (10, 15, 50))
        self.check(display)

    def test_quantization(self):
        display = self.gas()
        aim(self.view, (30, 25, 50))
        for bits, most_wrong in (("Off", 0.001), ("10 Bits", 0.03)):
            display.ParticleQuantization = bits
            self.check(display, most_wrong=most_wrong)

    def test_new_data_and_radius_scale(self):
        display = self.gas()
        aim(self.view, (30, 25, 50))
        self.check(display)
        centres, rgb = crystal(5, self.rng) * 3, self.colors(500)
        self.source.GetClientSideObject().SetOutput(support.polydata(centres, radius=np.ones(500), rgb=rgb))
        self.source.MarkModified(self.source.SMProxy)
        display.ParticleRadiusScale = 1.7
        self.solids = oracle.spheres(centres, 1.7, rgb)
        self.check(display)

    def test_two_views_at_once(self):
        first = self.gas(120)
        other = make_view(150, 200)
        self.addCleanup(pv.Delete, other)
        self.view.UseFXAA = 0  # a new view resets it in the others
        second = show(self.source, other, **RGB, **UNLIT, **EXACT)
        aim(self.view, (30, 25, 50))
        aim(other, (-40, 5, 30))
        for first.ParticleBackend, second.ParticleBackend in (BACKENDS, ("OpenGL", "OpenGL")):
            for view in (self.view, other, self.view):
                picture = capture(view)
                self.assertLess(
                    share_wrong(picture, oracle.flat_picture(oracle.Rays(view), self.solids)), 0.003
                )

    def test_composite_and_structured_inputs(self):
        centres, rgb, blocks = self.rng.uniform(-8, 8, (90, 3)), self.colors(90), vtkMultiBlockDataSet()
        blocks.SetBlock(0, support.polydata(centres[:40], rgb=rgb[:40]))
        blocks.SetBlock(2, support.polydata(centres[40:].astype(np.float32), rgb=rgb[40:]))
        self.solids = oracle.spheres(centres, 1, rgb)
        aim(self.view, (20, 10, 40))
        source = support.producer(blocks)
        self.check(show(source, self.view, ParticleRadius=1, **RGB, **UNLIT, **EXACT))
        pv.Hide(source, self.view)
        display = show(
            pv.Wavelet(WholeExtent=[-2, 2] * 3), self.view, ColorArrayName=["POINTS", ""], **UNLIT, **EXACT
        )
        self.solids = oracle.spheres(np.indices((5, 5, 5)).reshape(3, -1).T - 2, 0.5, np.full((125, 3), 255))
        self.check(display)

    def test_no_small_particle_vanishes(self):
        centres = self.rng.uniform(-10, 10, (400, 3))
        display = self.scene(centres, 0.004)
        display.ParticleMinimumSize = 1
        aim(self.view, (0, 0, 70))
        for backend in self.on_each_backend(display):
            shown = capture(self.view).any(-1)
            expected = np.zeros_like(shown)
            columns, rows = oracle.Rays(self.view).pixels(centres)[0].astype(int).T
            expected[rows, columns] = True
            self.assertLessEqual((shown != expected).sum(), 4, backend)
            display.ParticleMinimumSize = 6
            self.assertGreater(capture(self.view).any(-1).sum(), 0.6 * 400 * np.pi * 9, backend)
            display.ParticleMinimumSize = 1

    def test_screenshot_larger_than_the_window(self):
        display = self.gas(120)
        aim(self.view, (30, 25, 50))
        for backend in self.on_each_backend(display):
            tiled = pixels_of(self.view.SMProxy.CaptureWindow(3))
            self.view.ViewSize = [720, 540]
            whole = capture(self.view)
            self.view.ViewSize = self.size
            self.assertLess(share_wrong(tiled, whole), 0.003, backend)


class Culling(ViewTest):
    size = 300, 300

    def setUp(self):
        super().setUp()
        centres = crystal(30, self.rng)
        centres = centres[np.linalg.norm(centres - [12, 12, 21], axis=1) > 9]
        self.count = len(centres)
        source = support.source(centres, rgb=self.colors(self.count))
        self.display = show(source, self.view, ParticleRadius=0.55, **RGB)

    def test_never_changes_a_pixel(self):
        eyes = [(60, 50, 110), (63, 50, 108), (-90, 10, -30), (12, 12, 19), (0, 0, 400)]
        for backend in self.on_each_backend(self.display):
            pictures = {}
            for self.display.ParticleCulling in ("None", "Both", "Cells", "Glyphs"):
                for eye in eyes:
                    aim(self.view, eye)
                    picture = capture(self.view)
                    self.assertTrue((pictures.setdefault(eye, picture) == picture).all(), (backend, eye))

    def test_first_frame_draws_only_a_part(self):
        aim(self.view, (0, 10, 110))
        for backend in self.on_each_backend(self.display):
            capture(self.view)
            self.assertEqual(statistic(self.display, "ParticleLastBackend"), backend)
            self.assertLess(statistic(self.display, "ParticleGlyphsDrawn"), 0.6 * self.count)
            self.assertGreater(statistic(self.display, "ParticleCellsVisible"), 20)

    def test_probabilistic_culling_spares_still_frames(self):
        aim(self.view, (60, 50, 110))
        self.display.ParticleCulling = "None"
        for backend in self.on_each_backend(self.display):
            self.display.ParticleProbabilisticCulling = "While Interacting"
            exact = capture(self.view)
            everything = statistic(self.display, "ParticleGlyphsDrawn")
            self.display.ParticleProbabilisticCulling = "Always"
            self.assertLess(share_wrong(capture(self.view), exact), 0.01, backend)
            self.assertLess(statistic(self.display, "ParticleGlyphsDrawn"), 0.7 * everything, backend)

    def test_cache_uploads_once_and_evicts(self):
        assign(self.display, ParticleBackend="OpenGL", ParticleCulling="None")
        aim(self.view, (60, 50, 150))
        roomy = capture(self.view)
        self.assertEqual(statistic(self.display, "ParticleBytesUploaded"), 16 * self.count)
        capture(self.view)
        self.assertEqual(statistic(self.display, "ParticleBytesUploaded"), 0)
        self.display.ParticleCacheSize = 1
        for _ in range(2):
            self.assertTrue((capture(self.view) == roomy).all())
            self.assertGreater(statistic(self.display, "ParticleBytesUploaded"), 0)


support.main()
