"""Traced occlusion and shadows, against closed forms and brute-force rays."""

import numpy as np
import oracle
import support
from rendering import EXACT, UNLIT, ViewTest, aim, assign, capture, crystal, each_instruction_set, show
from support import pv
from vtkmodules.util.numpy_support import numpy_to_vtk


def passing(origins, directions, solids, reach=np.inf, weights=None):
    """The share of each origin's rays."""
    origins = np.broadcast_to(origins[:, None], directions.shape)
    passes = [~(solid.distances(origins, directions) < reach) for solid in solids]
    return np.average(np.all(passes, 0), 1, weights)


class Tracing(ViewTest):
    size = 72, 72

    def setUp(self):
        super().setUp()
        aim(self.view, (4, 5, 14))

    def factor(self, display, **settings):
        """What the settings multiply the picture by; NaN where it is too dark to tell."""
        plain = capture(self.view)[..., 0]
        assign(display, **settings)
        return capture(self.view)[..., 0] / np.where(plain > 60, plain, np.nan)

    def spots(self, solids, count=250):
        """Pixels that show a solid, with their points and normals."""
        rays = oracle.Rays(self.view)
        indices, distances = oracle.nearest(rays, solids)
        pixels = tuple(self.rng.permutation(np.argwhere(indices >= 0))[:count].T)
        normals = oracle.normals(rays, solids)[pixels]
        return pixels, rays.points(distances)[pixels] + 1e-5 * normals, normals

    def assert_occlusion(self, display, solids, reach=3.0):
        factor = self.factor(display, ParticleAmbientOcclusion="Traced", ParticleOcclusionReach=reach)
        pixels, points, normals = self.spots(solids)
        directions = oracle.unit(normals[:, None] + oracle.unit(self.rng.normal(size=(len(points), 500, 3))))
        truth = passing(points, directions, solids, reach=reach)
        self.assertGreater(truth.std(), 0.08)
        self.assertLess(np.nanmean(np.abs(factor[pixels] - truth)), 0.022)
        self.assertLess(abs(np.nanmean(factor[pixels] - truth)), 0.006)

    def pair(self, **settings):
        """A small ball 3 above the point of a large one that the middle of the view shows."""
        aim(self.view, (0, 9, 14), parallel_scale=0.01)
        source = support.source(np.array([[0, -5.0, 0], [0, 3, 0]]), size=np.array([5, 1.5]), **settings)
        return show(source, self.view, ParticleRadiusArray=["POINTS", "size"], **UNLIT, **EXACT)

    def test_a_ball_overhead_takes_the_square_of_its_sine_if_it_is_within_reach(self):
        display = self.pair()
        display.ParticleAmbientOcclusion = "Traced"
        for display.ParticleOcclusionReach, share in (9, 0.75), (1.4, 1):
            for instructions in each_instruction_set():
                assign(display, Position=[0, 1e-6 * self.rng.random(), 0])  # or the picture would be kept
                self.assertAlmostEqual(capture(self.view).mean() / 255, share, delta=0.012, msg=instructions)

    def test_light_passes_a_translucent_ball(self):
        display = self.pair(rgba=np.array([[255] * 4, [255, 255, 255, 102]], np.uint8))
        assign(display, ColorArrayName=["POINTS", "rgba"], MapScalars=0, ParticleOcclusionReach=9)
        self.assertAlmostEqual(
            self.factor(display, ParticleAmbientOcclusion="Traced").mean(), 0.9, delta=0.015
        )

    def test_spheres_in_several_bricks_on_both_back_ends(self):
        centres = crystal(6, self.rng)
        centres = centres[self.rng.random(len(centres)) < 0.8] * 0.6
        display = show(support.source(centres), self.view, ParticleRadius=0.25, **UNLIT, **EXACT)
        self.assert_occlusion(display, oracle.spheres(centres, 0.25, centres), 1.5)
        np.testing.assert_array_equal(*[capture(self.view) for _ in self.on_each_backend(display)])

    def test_bonds(self):
        centres = crystal(1, self.rng, 0.1).astype(float) * 3.5
        bonded = pv.ParticleBonds(support.source(centres), Cutoff=5)
        display = show(bonded, self.view, ParticleRadius=0.3, ParticleBondRadius=0.45, **UNLIT, **EXACT)
        bonds = [oracle.Cylinder(a, b, 0.45, 0) for i, a in enumerate(centres) for b in centres[:i]]
        self.assert_occlusion(display, bonds + oracle.spheres(centres, 0.3, centres))

    def test_periodic_images_and_clipping(self):
        data = support.polydata(np.array([[-2.0, -2, -2]]))
        cell = numpy_to_vtk(2 * np.eye(3), deep=True)
        cell.SetName("cell")
        data.GetFieldData().AddArray(cell)
        settings = {"ParticleRadius": 0.9, "ParticleImages": [3, 3, 3], "ParticleShowCell": 0}
        display = show(support.producer(data), self.view, ParticleClipping=1, **settings, **UNLIT, **EXACT)
        assign(display.ParticleClipFunction, Origin=[0, 0.5, 0], Normal=[0, 1, 1])
        centres = [at for at in np.indices((3, 3, 3)).reshape(3, -1).T * 2 - 2 if at[1] + at[2] < 0.5]
        self.assert_occlusion(display, oracle.spheres(centres, 0.9, centres))

    def test_shadows_of_a_distant_light_and_of_a_lamp(self):
        centres = np.vstack([[0, -4, 0], self.rng.uniform(-1.5, 1.5, (8, 3)) + [0, 2, 0], [0, 9, 0]])
        radii = np.array([3.5] + [0.4] * 8 + [1])
        source, solids = support.source(centres, size=radii), oracle.spheres(centres, radii, centres)
        display = show(source, self.view, ParticleRadiusArray=["POINTS", "size"], **EXACT)
        self.view.UseLight = 0
        self.addCleanup(assign, self.view, UseLight=1)
        light, place = pv.AddLight(self.view), np.array([0.5, 6, 1])
        self.addCleanup(pv.RemoveLight, light)
        assign(light, Coords="Scene", FocalPoint=[0, 0, 0], ConeAngle=89)
        light.Position = place
        for light.Type in "Directional", "Positional":
            display.ParticleShadows = 0
            factor = self.factor(display, ParticleShadows=1)
            pixels, points, normals = self.spots(solids, 900)
            axes = oracle.unit(place - points * (light.Type == "Positional"))[:, None]
            across = oracle.unit(np.cross(axes, self.rng.normal(size=(len(points), 300, 3))))
            directions = oracle.unit(axes + across * np.sqrt(self.rng.random((1, 300, 1))) * np.radians(6))
            in_the_way = solids[:-1] if light.Type == "Positional" else solids  # the last is behind the lamp
            cosines = np.maximum(oracle.dot(directions, normals[:, None]), 1e-9)
            truth = passing(points, directions, in_the_way, weights=cosines)
            self.assertGreater(((truth > 0.1) & (truth < 0.9) & np.isfinite(factor[pixels])).sum(), 20)
            self.assertLess(np.nanmean(np.abs(factor[pixels] - truth)), 0.02, light.Type)

    def test_the_light_at_a_point_does_not_depend_on_the_camera(self):
        display = self.pair()
        assign(display, ParticleAmbientOcclusion="Traced", ParticleOcclusionReach=9)
        means = []
        for angle in np.linspace(0, 6, 9):
            aim(self.view, (14 * np.sin(angle), 9, 14 * np.cos(angle)), parallel_scale=0.01)
            means.append(capture(self.view).mean())
        self.assertLess(np.ptp(means), 1)


support.main()
