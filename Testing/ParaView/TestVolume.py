"""Particle Volume against a fine ray march in double precision, on both back ends."""

import os
import sys
import tempfile

import numpy as np
import oracle
import rendering as r
import support
from files import command, write_dump
from support import pv

ON_RANKS = pv.servermanager.vtkProcessModule.GetProcessModule().GetNumberOfLocalPartitions() > 1
RADIUS = 3.0
DENSITY = "kernel_density"
RED = {"AmbientColor": [1, 0, 0], "DiffuseColor": [1, 0, 0], **r.UNLIT}


def kernel(q):
    q = np.minimum(q, 1)
    return 1 - 3 * q**2 + 2 * q**3


def shares(points, centres, radii=RADIUS):
    """Each particle's density at each point."""
    return kernel(np.linalg.norm(points[..., None, :] - centres, axis=-1) / radii)


class March:
    """The density at short, even distances along each pixel's ray."""

    def __init__(self, view, centres, radii=RADIUS, weights=1.0, to_world=np.eye(4), step=0.04):
        self.rays, self.step = oracle.Rays(view, to_world), step
        radii, weights = (np.broadcast_to(values, len(centres)) for values in (radii, weights))
        along = oracle.dot(centres.mean(0) - self.rays.origins, self.rays.directions)
        reach = np.linalg.norm(centres - centres.mean(0), axis=1).max() + radii.max()
        self.distances = np.maximum(along - reach, 0)[..., None] + np.arange(step / 2, 2 * reach, step)
        self.density = np.zeros(self.distances.shape)
        for centre, radius, weight in zip(centres, radii, weights):
            offsets = self.rays.origins - centre
            closest = -oracle.dot(offsets, self.rays.directions)
            missed = np.maximum(oracle.dot(offsets, offsets) - closest**2, 0)
            hit = missed < radius**2
            squares = missed[hit, None] + (self.distances[hit] - closest[hit, None]) ** 2
            self.density[hit] += weight * kernel(np.sqrt(squares) / radius)

    def heights(self, normal):
        normal = np.array(normal, float)
        starts, slopes = self.rays.origins @ normal, self.rays.directions @ normal
        return starts[..., None] + slopes[..., None] * self.distances

    def crossings(self, value):
        return np.diff(self.density >= value, axis=-1)

    def first_hit(self, value):
        """Whether each ray meets the surface, and where."""
        crossings = self.crossings(value)
        distances = self.distances[..., 0] + (crossings.argmax(-1) + 0.5) * self.step
        return crossings.any(-1), self.rays.points(distances)

    def integral(self, colors, opacities, unit_distance):
        """The light and the transmittance. Each function is rows of a density and its values."""
        opacity = np.interp(self.density, *np.transpose(opacities))
        passed = np.cumprod((1 - opacity) ** (self.step / unit_distance), -1)
        absorbed = -np.diff(passed, prepend=1, axis=-1)
        densities, *channels = np.transpose(colors)
        light = [(absorbed * np.interp(self.density, densities, channel)).sum(-1) for channel in channels]
        return 255 * np.stack(light, -1), passed[..., -1:]


def gray(levels):
    return np.repeat(255.0 * levels[..., None], 3, -1)


class FieldTest(r.ViewTest):
    size = 86, 65

    def setUp(self):
        super().setUp()
        self.centres = self.rng.uniform(-5, 5, (30, 3))
        r.aim(self.view, [12, 9, 26])

    def on_each_backend(self, display):
        for backend in r.BACKENDS:
            display.ParticleVolumeBackend = backend
            yield backend

    def show(self, arrays=None, **properties):
        settings = {"ParticleVolumeKernelRadius": RADIUS, "ParticleShowCell": 0, **r.UNLIT, **properties}
        if not ON_RANKS:
            source = support.source(self.centres, **(arrays or {}))
            return r.show(source, self.view, "Particle Volume", **settings)
        path = os.path.join(self.enterContext(tempfile.TemporaryDirectory()), "run.lammpstrj")
        reader = pv.MyriadReader(FileName=[write_dump(path, [{"position": self.centres, **(arrays or {})}])])
        return r.show(reader, self.view, "Particle Volume", **settings)

    def show_wall(self, z=0.0, **properties):
        wall = pv.Plane(Origin=[-60, -60, z], Point1=[60, -60, z], Point2=[-60, 60, z])
        r.show(wall, self.view, "Surface", AmbientColor=[0, 0, 1], DiffuseColor=[0, 0, 1], **r.UNLIT,
               **properties)

    def march(self, **options):
        return March(self.view, self.centres, **options)

    def clip(self, display, normal):
        r.assign(display, ParticleClipping=1, ParticleClipFunction="Plane")
        r.assign(display.ParticleClipFunction, Origin=[0, 0, 0], Normal=list(normal))

    def headlit(self):
        """Lights the view from the eye alone, and gives the light's direction."""
        self.view.UseLight = 0
        self.addCleanup(r.assign, self.view, UseLight=1, AdditionalLights=[])
        pv.AddLight(self.view).Coords = "Headlight"
        return np.array(self.view.GetActiveCamera().GetDirectionOfProjection())


class Surfaces(FieldTest):
    def outline(self, value=0.5, **options):
        return lambda: gray(self.march(**options).first_hit(value)[0])

    def test_outline_in_perspective_and_parallel(self):
        display = self.show()
        self.assert_picture(display, self.outline())
        r.aim(self.view, [-20, 5, -11], parallel_scale=7)
        self.assert_picture(display, self.outline())

    def test_a_lone_particle_is_a_ball_at_any_zoom_and_in_any_units(self):
        for unit in (1, 1e-10):
            self.centres = np.array([[2000.0, 0, 0]]) * unit
            display = self.show(ParticleVolumeKernelRadius=RADIUS * unit)
            for scale in (2, 0.1):
                edge = np.array([2001.5, 0, 0]) * unit
                r.aim(self.view, edge + [0, 0, 20 * unit], edge, parallel_scale=scale * unit)
                x, y = np.meshgrid(*[(2 * np.arange(n) + 1 - n) * scale / self.size[1] for n in self.size])
                self.assert_picture(display, lambda: gray(np.hypot(x + 1.5, y) < 1.5), most_wrong=0.01)
            display.Visibility = 0

    def test_radii_and_signed_weights(self):
        radii, weights = self.rng.uniform(0.7, 2.2, 30), self.rng.uniform(-1.5, 1.5, 30)
        display = self.show({"h": radii, "m": weights}, ParticleVolumeRadiusArray=["POINTS", "h"],
                            ParticleVolumeRadiusScale=2, ParticleVolumeWeightArray=["POINTS", "m"])
        for value in (0.4, -0.2):
            display.ParticleVolumeIsoValues = [value]
            self.assert_picture(display, self.outline(value, radii=2 * radii, weights=weights), 0.005)

    def test_many_bricks_and_a_stray(self):
        self.centres = self.rng.uniform(-7, 7, (1500, 3))
        stray = support.source(np.vstack([self.centres, [[3e4, 0, -2e3]]]))
        display = r.show(stray, self.view, "Particle Volume", ParticleVolumeKernelRadius=0.8,
                         ParticleVolumeIsoValues=[0.7], **r.UNLIT)
        r.aim(self.view, [5, 3, 60], angle=15)
        self.assert_picture(display, self.outline(0.7, radii=0.8), 0.01)

    def test_depth_against_a_mesh(self):
        self.show_wall()

        def reference():
            hit, points = self.march().first_hit(0.5)
            return np.where((hit & (points[..., 2] > 0))[..., None], [255, 0, 0], [0, 0, 255])

        self.assert_picture(self.show(**RED), reference)

    def test_normals_are_the_gradient_under_a_transform(self):
        light, scale = self.headlit(), np.array([1.3, 0.7, 1])
        display = self.show(Ambient=0, Diffuse=1, Scale=list(scale))

        def reference():
            hit, points = self.march(to_world=np.diag([*scale, 1])).first_hit(0.5)
            slopes = [(shares(points + d, self.centres) - shares(points - d, self.centres)).sum(-1)
                      for d in np.eye(3) * 1e-4]
            normals = oracle.unit(np.stack(slopes, -1) / scale + 1e-30)
            return gray(hit * np.maximum(normals @ light, 0))

        self.assert_picture(display, reference, 0.01, tolerance=6)

    def test_colours_and_values_are_weighted_by_the_kernels(self):
        rgb, values = self.colors(30), self.rng.uniform(0, 1, 30)
        display = self.show({"rgb": rgb, "value": values}, **r.RGB)
        r.capture(self.view)
        hit, points = self.march().first_hit(0.5)
        weights = shares(points, self.centres)
        weights /= weights.sum(-1, keepdims=True) + 1e-30
        self.assert_picture(display, lambda: hit[..., None] * (weights @ rgb), 0.02, tolerance=8)

        # Blending the colours of the ends would never give the green between them.
        display.MapScalars = 1
        pv.ColorBy(display, ("POINTS", "value"))
        r.assign(display.LookupTable, ColorSpace="RGB", RGBPoints=[0, 1, 0, 0, 0.5, 0, 1, 0, 1, 0, 0, 1])
        expected = np.stack([np.interp(weights @ values, [0, 0.5, 1], row) for row in np.eye(3)], -1)
        self.assert_picture(display, lambda: 255 * hit[..., None] * expected, 0.02, tolerance=8)

    def test_translucent_surfaces_of_several_values_end_at_a_mesh(self):
        self.show_wall(-1)
        display = self.show(ParticleVolumeIsoValues=[1.2, 0.3], Opacity=0.3, **RED)

        def reference():
            march = self.march()
            shown = march.heights([0, 0, 1])[..., 1:] > -1
            passed = 0.7 ** sum((march.crossings(value) & shown).sum(-1) for value in (0.3, 1.2))
            return 255 * np.stack([1 - passed, 0 * passed, passed], -1)

        for peeling in (0, 1):
            self.view.GetRenderer().SetUseDepthPeeling(peeling)
            self.assert_picture(display, reference, 0.015, tolerance=3)

    def test_a_translucent_mesh_comes_between_front_and_back(self):
        self.centres = np.zeros((1, 3))
        r.aim(self.view, [0, 0, 10])
        self.show_wall(Opacity=0.5)
        display = self.show(Opacity=0.5, **RED)
        for backend in self.on_each_backend(display):
            middle = r.capture(self.view)[32, 43]
            np.testing.assert_allclose(middle, 255 * np.array([0.625, 0, 0.25]), 0, 3, err_msg=backend)

    def test_a_clip_plane_cuts_the_field_and_closes_the_surface(self):
        light, normal = self.headlit(), oracle.unit(np.array([1, 0.2, 0.6]))
        display = self.show(Ambient=0.1, Diffuse=0.9)
        self.clip(display, normal)
        for backend in self.on_each_backend(display):
            picture, march = r.capture(self.view), self.march()
            march.density *= march.heights(normal) < 0
            hit, points = march.first_hit(0.5)
            self.assertLess(r.share_wrong(gray(picture.any(-1)), gray(hit)), 0.01, backend)
            cap = hit & (np.abs(points @ normal) < 0.03) & (shares(points, self.centres).sum(-1) > 0.55)
            self.assertGreater(cap.sum(), 100)
            np.testing.assert_allclose(picture[cap], 25.5 - 229.5 * normal @ light, 0, 1.5, err_msg=backend)

    def test_from_inside(self):
        display = self.show(Opacity=0.3)
        r.aim(self.view, self.centres[0], angle=100)
        self.assert_picture(display, lambda: gray(1 - 0.7 ** self.march().crossings(0.5).sum(-1)), 0.01, 2)

    def test_a_solid_is_not_marched_through_and_shows_its_walls_from_inside(self):
        self.centres = np.indices((90, 5, 5)).reshape(3, -1).T[:, ::-1] * 1.5 - [3, 3, 67]
        display = self.show()
        for backend in self.on_each_backend(display):
            for z in (-100, 100):  # from one of these, other ranks hide the first
                r.aim(self.view, [0, 0, z], parallel_scale=1)
                kernels = []
                for early in (0, 1, 1, 1):
                    display.ParticleVolumeEarlyTermination = early
                    self.assertTrue(r.capture(self.view).all())
                    kernels.append(r.statistic(display, "ParticleVolumeKernelsDrawn"))
                self.assertLess(kernels[-1], 0.5 * kernels[0], (backend, z))
            r.aim(self.view, [0, 0, 50], angle=20)
            self.assertTrue(r.capture(self.view).all(), backend)

    def test_opengl_stops_with_its_rays_and_completes_a_frame_after_a_jump(self):
        self.centres = np.indices((5, 5, 40)).reshape(3, -1).T * 1.5 - [3, 3, 30]
        display = self.show(ParticleVolumeBackend="OpenGL")
        r.aim(self.view, [0, 0, 60], parallel_scale=1)
        stacks = []
        for early in (0, 1, 1, 1):
            display.ParticleVolumeEarlyTermination = early
            self.assertTrue(r.capture(self.view).all())
            stacks.append(r.statistic(display, "ParticleVolumeStacksDrawn"))
        self.assertLess(stacks[-1], stacks[0] / 3)
        r.aim(self.view, [14, 0, 60], angle=40)
        self.view.InteractiveRender()
        moving = r.statistic(display, "ParticleVolumeStacksDrawn")
        picture = r.capture(self.view)
        self.assertLess(r.share_wrong(picture, self.outline(step=0.1)()), 0.005)
        self.assertLess(moving, r.statistic(display, "ParticleVolumeStacksDrawn") / 2)


class Volumes(FieldTest):
    COLORS = [[0, 0.1, 0.2, 1], [1, 0.2, 1, 0.2], [2, 1, 0.3, 0]]
    RAMP = [[0, 0], [0.3, 0.1], [2, 0.8]]

    def show_volume(self, opacities):
        display = self.show(ParticleVolumeMode="Volume", ParticleVolumeOpacityUnitDistance=2)
        r.assign(display.LookupTable, ColorSpace="RGB", RGBPoints=np.ravel(self.COLORS).tolist())
        pv.GetOpacityTransferFunction(DENSITY).Points = [x for row in opacities for x in [*row, 0.5, 0]]
        return display

    def tearDown(self):
        super().tearDown()
        pv.GetOpacityTransferFunction(DENSITY).Points = [0, 0, 0.5, 0, 1, 1, 0.5, 0]

    def assert_close(self, display, reference):
        """To 2 levels on average, over the pixels that the volume covers."""
        expected = None
        for backend in self.on_each_backend(display):
            picture = r.capture(self.view)
            expected = reference() if expected is None else expected
            covered = expected[..., :2].any(-1)
            self.assertGreater(expected[covered].mean(), 20)
            self.assertLess(np.abs(picture - expected)[covered].mean(), 2, backend)

    def test_integral_does_not_depend_on_the_step(self):
        display = self.show_volume(self.RAMP)
        r.capture(self.view)
        expected, _ = self.march().integral(self.COLORS, self.RAMP, 2)
        for step in (0, 0.1, 0.9):
            display.ParticleVolumeStep = step
            self.assert_close(display, lambda: expected)

    def test_a_narrow_peak_does_not_slip_between_slices(self):
        peak = [[0, 0], [0.45, 0], [0.5, 0.95], [0.55, 0], [2, 0]]
        r.aim(self.view, [12, 9, 26], parallel_scale=7)
        self.assert_close(self.show_volume(peak), lambda: self.march().integral(self.COLORS, peak, 2)[0])

    def test_clipped_and_ended_by_a_mesh(self):
        self.show_wall(-1)
        display = self.show_volume(self.RAMP)
        self.clip(display, [1, 0, 0])

        def reference():
            march = self.march()
            march.density *= (march.heights([1, 0, 0]) < 0) & (march.heights([0, 0, 1]) > -1)
            light, passed = march.integral(self.COLORS, self.RAMP, 2)
            return light + passed * [0, 0, 255]

        self.assert_close(display, reference)

    def test_from_inside(self):
        r.aim(self.view, self.centres[0], angle=100)
        display = self.show_volume(self.RAMP)
        self.assert_close(display, lambda: self.march().integral(self.COLORS, self.RAMP, 2)[0])

    def test_early_termination_saves_work_and_changes_nothing(self):
        self.centres = self.rng.uniform(-1, 1, (400, 3)) * [4, 4, 20]
        display = self.show_volume([[0, 0], [1, 0.99]])
        r.aim(self.view, [0, 0, 50], parallel_scale=2)
        for backend in self.on_each_backend(display):
            pictures, kernels = [], []
            for early in (0, 1, 1, 1):
                display.ParticleVolumeEarlyTermination = early
                pictures.append(r.capture(self.view))
                kernels.append(r.statistic(display, "ParticleVolumeKernelsDrawn"))
            np.testing.assert_array_equal(pictures[0], pictures[-1], backend)
            self.assertLess(kernels[-1], 0.6 * kernels[0], backend)

    def test_transfer_functions_follow_the_kernels_and_colouring_comes_back(self):
        display = self.show({"value": self.centres[:, 0].copy()})
        pv.ColorBy(display, ("POINTS", "value"))
        display.ParticleVolumeMode = "Volume"
        for radius in (RADIUS, 6):
            display.ParticleVolumeKernelRadius = radius
            peak = shares(self.centres, self.centres, radius).sum(-1).max()
            for points in (display.LookupTable.RGBPoints, pv.GetOpacityTransferFunction(DENSITY).Points):
                np.testing.assert_allclose([points[0], points[-4]], [0, peak], 0.1)
            self.assertGreater((r.capture(self.view).max(-1) > 40).mean(), 0.1)
        bare = r.capture(self.view)
        display.SetScalarBarVisibility(self.view, True)
        self.assertEqual(pv.GetScalarBar(display.LookupTable, self.view).Title, DENSITY)
        self.assertTrue((r.capture(self.view) != bare).any())
        display.ParticleVolumeMode = "Isosurface"
        self.assertEqual(display.ColorArrayName[1], "value")

    def test_a_volume_shows_without_transfer_functions(self):
        display = self.show(ParticleVolumeMode="Volume")
        pv.ColorBy(display, None)
        self.assertGreater((r.capture(self.view).max(-1) > 40).mean(), 0.1)


class Defaults(FieldTest):
    def test_a_liquid_has_a_closed_surface(self):
        self.centres = r.crystal(6, self.rng, noise=0.15)
        r.show(support.source(self.centres), self.view, "Particle Volume", Opacity=0.5, **r.UNLIT)
        r.aim(self.view, [0, 0, 30], parallel_scale=3)
        np.testing.assert_allclose(r.capture(self.view), 255 * 0.75, 0, 2)  # one surface in, and one out

    def test_absurd_settings_warn_and_draw(self):
        self.centres = self.rng.uniform(-5, 5, (5000, 3))
        display = self.show({"m": np.where(np.arange(5000) == 7, np.nan, 1)}, ParticleVolumeKernelRadius=0.5)
        for name, value, warning in (("Step", 1e-9, "step is far too short"),
                                     ("KernelRadius", 1e9, "so large"),
                                     ("KernelRadius", -1, "not between"),
                                     ("IsoValues", [0, 0.5], "isovalue is 0"),
                                     ("WeightArray", ["POINTS", "m"], "weight that is not finite")):
            former = getattr(display, "ParticleVolume" + name)
            former = former if np.isscalar(former) else list(former)
            r.assign(display, **{"ParticleVolume" + name: value})
            self.assertTrue(r.capture(self.view).any(), name)
            self.assertIn(warning, self.new_messages())
            r.assign(display, **{"ParticleVolume" + name: former})
        display.ParticleVolumeKernelRadius = 1e-9
        self.assertFalse(r.capture(self.view).any())
        self.assertIn("so small", self.new_messages())

    def test_no_particles(self):
        self.centres = np.zeros((0, 3))
        for mode in ("Isosurface", "Volume"):
            for _ in self.on_each_backend(self.show(ParticleVolumeMode=mode)):
                self.assertFalse(r.capture(self.view).any())


class Files(FieldTest):
    def test_a_store_on_disk_gives_the_picture_from_memory(self):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        dump = write_dump(os.path.join(folder, "run.lammpstrj"), [{"position": r.crystal(9, self.rng)}])
        store = os.path.join(folder, "run.myriad")
        self.assertEqual(command("myriad-pack", dump, store).returncode, 0)
        pictures = []
        on_disk = pv.MyriadReader(FileName=[store], StoreParticles="None", StoreMemory=0)
        for reader in (pv.MyriadReader(FileName=[dump]), on_disk):
            display = r.show(reader, self.view, "Particle Volume", ParticleVolumeKernelRadius=2)
            r.aim(self.view, [20, 15, 40])
            for mode in ("Isosurface", "Volume"):
                display.ParticleVolumeMode = mode
                pictures.append(r.capture(self.view))
            display.Visibility = 0
        self.assertEqual(r.share_wrong(pictures[2], pictures[0], 2), 0)
        self.assertLess(r.share_wrong(pictures[3], pictures[1], 12), 0.01)  # its range has other samples

    def test_a_saved_volume_keeps_its_transfer_functions(self):
        view = r.make_view(*self.size)
        r.show(pv.Sphere(Radius=5), view, "Particle Volume", ParticleVolumeMode="Volume")
        for function in (pv.GetColorTransferFunction(DENSITY), pv.GetOpacityTransferFunction(DENSITY)):
            function.RescaleTransferFunction(0.2, 1.7)
        r.aim(view, [12, 9, 26])
        saved = r.capture(view)
        with tempfile.TemporaryDirectory() as folder:
            pv.SaveState(os.path.join(folder, "volume.pvsm"))
            pv.Delete(view)
            pv.servermanager.LoadState(os.path.join(folder, "volume.pvsm"))
        view = next(v for v in pv.GetRenderViews() if any(one.Visibility for one in v.Representations))
        view.UseFXAA = 0  # a setting of the application, which a state does not hold
        self.assertTrue(saved.any())
        np.testing.assert_array_equal(r.capture(view), saved)
        pv.Delete(view)


# On several ranks, each draws a region of the same scenes; seams and false caps would show.
if ON_RANKS:
    sys.argv += ["-kcloses_the_surface", "-kfrom_inside", "-kfollow_the_kernels", "-kperspective_and"]
support.main()
