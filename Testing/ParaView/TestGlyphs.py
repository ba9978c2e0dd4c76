"""Shapes and bonds against a brute-force ray cast, and what bad settings give."""

import numpy as np
import oracle
import support
from rendering import EXACT, RGB, UNLIT, ViewTest, aim, assign, capture, share_wrong, show
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkCellArray

RED, GREEN = np.array([0.9, 0.1, 0.1]) * 255, np.array([0.1, 0.75, 0.1]) * 255
PARTS = ("Distance", "FrontRadius", "BackRadius", "BarRadius", "BarLength")


def rotation(quaternion):
    """By Rodrigues's formula."""
    w, *vector = oracle.unit(quaternion)
    skew, angle = np.cross(np.eye(3), oracle.unit(np.array(vector))), 2 * np.arccos(w)
    return np.eye(3) + np.sin(angle) * skew + (1 - np.cos(angle)) * skew @ skew


def dipole(centre, axis, color, distance, front, back, bar, length):
    return [
        oracle.sphere(centre + axis * distance / 2, front, color),
        oracle.sphere(centre - axis * distance / 2, back, color),
        oracle.Cylinder(centre, centre + axis * length / 2, bar, RED),
        oracle.Cylinder(centre, centre - axis * length / 2, bar, GREEN),
    ]


def capsule(centre, turn, color, radius, half):
    def level(x, y, z):
        return np.sqrt((x - np.clip(x, -half, half)) ** 2 + y**2 + z**2) - radius

    return oracle.Implicit(centre, turn, 1.01 * (half + radius), level, color)


def superquadric(centre, turn, color, axes, along, about):
    def level(*local):
        x, y, z = (np.abs(value / axis) for value, axis in zip(local, axes))
        return (x**about + y**about) ** (along / about) + z**along - 1

    return oracle.Implicit(centre, turn, np.linalg.norm(axes), level, color)


def arrow(tail, vector, color, shaft):
    length, axis = np.linalg.norm(vector), oracle.unit(vector)
    shaft = min(shaft, length / 8)
    neck, side = tail + vector - 5 * shaft * axis, oracle.unit(np.cross(axis, [1, 2, 3]))

    def head(x, y, z):
        return np.maximum(np.hypot(y, z) - 2.4 * (shaft - x / 5), -x)

    turn = np.column_stack([axis, side, np.cross(axis, side)])
    return [oracle.Cylinder(tail, neck, shaft, color), oracle.Implicit(neck, turn, 5.1 * shaft, head, color)]


class GlyphTest(ViewTest):
    def setUp(self):
        super().setUp()
        self.centres, self.rgb = self.rng.uniform(-8, 8, (60, 3)), self.colors(60)
        aim(self.view, (14, 10, 32))

    def show(self, arrays, **properties):
        source = support.source(self.centres, rgb=self.rgb, **arrays)
        return show(source, self.view, **RGB, **UNLIT, **EXACT, **properties)

    def check(self, display, solids):
        self.assert_picture(display, lambda: oracle.flat_picture(oracle.Rays(self.view), solids), 0.005)

    def check_normals(self, display, solids):
        assign(display, Ambient=0, Diffuse=1)
        if self.view.UseLight:
            self.use_headlight()

        def lit():
            rays = oracle.Rays(self.view)
            facing = oracle.normals(rays, solids) @ oracle.unit(np.array(self.view.CameraPosition))
            return oracle.flat_picture(rays, solids) * np.maximum(facing, 0)[..., None]

        self.assert_picture(display, lit, 0.01, 3)


class Shapes(GlyphTest):
    def test_ellipsoids(self):
        axes, turns = self.rng.uniform(0.2, 2.5, (60, 3)), self.rng.normal(size=(60, 4))
        solids = [
            oracle.Ellipsoid(c, rotation(q) * a, k) for c, q, a, k in zip(self.centres, turns, axes, self.rgb)
        ]
        display = self.show({"shape": axes, "orientation": turns, "c_d": 2 * axes}, ParticleShape="Ellipsoid")
        self.check(display, solids)
        assign(display, ParticleAxesArray=["POINTS", "c_d"], ParticleAxesAreDiameters=1)
        self.check_normals(display, solids)
        aim(self.view, (80, 60, 180))  # a few pixels each
        self.check_normals(display, solids)

    def test_capsules_from_lengths_or_semi_axes(self):
        turns, halves = self.rng.normal(size=(60, 4)), self.rng.uniform(0, 2, 60)
        solids = [
            capsule(c, rotation(q), k, 0.6, h) for c, q, k, h in zip(self.centres, turns, self.rgb, halves)
        ]
        arrays = {"orientation": turns, "long": 2 * halves, "axes": np.outer(halves, [1, 0, 0]) + 0.6}
        display = self.show(arrays, ParticleShape="Capsule", ParticleRadius=0.6)
        assign(display, ParticleCapsuleLengthArray=["POINTS", "long"], ParticleAxesArray=["POINTS", "None"])
        self.check(display, solids)
        assign(display, ParticleAxesArray=["POINTS", "axes"], ParticleRadius=2)
        self.check_normals(display, solids)

    def test_superquadrics(self):
        axes, turns = self.rng.uniform(0.4, 2, (60, 3)), self.rng.normal(size=(60, 4))
        exponents = self.rng.choice([1, 1.5, 2, 3, 8, 30], (60, 2))
        solids = [
            superquadric(c, rotation(q), k, a, *n)
            for c, q, k, a, n in zip(self.centres, turns, self.rgb, axes, exponents)
        ]
        display = self.show({"shape": axes, "orientation": turns, "blockiness": exponents})
        self.assertEqual(display.ParticleShape, "Superquadric")
        self.check(display, solids)
        self.check_normals(display, solids)

    def test_arrows_at_each_anchor_and_end_on(self):
        vectors = self.rng.normal(0, 1.5, (60, 3))
        vectors[:6] = np.outer([2, -2, 1, -1, 3, -3], [0, 0, 1])
        display = self.show(
            {"velocity": vectors}, ParticleShape="Arrow", ParticleArrowScale=2, ParticleArrowRadius=0.35
        )
        for display.ParticleArrowAnchor, behind in ("Head", 2), ("Middle", 1), ("Tail", 0):
            rows = zip(self.centres - behind * vectors, 2 * vectors, self.rgb)
            solids = [part for row in rows for part in arrow(*row, 0.35)]
            self.check(display, solids)
        aim(self.view, (0, 0, 40), parallel_scale=9.0)
        self.check_normals(display, solids)

    def test_dipoles_from_quaternions_and_arrays(self):
        turns, sizes = self.rng.normal(size=(60, 4)), self.rng.uniform(0.5, 1, (60, 5)) * [2, 1, 1, 0.4, 6]
        display = self.show(
            {"orientation": turns, **dict(zip(PARTS, sizes.T.copy()))},
            ParticleShape="Dipole",
            **{f"ParticleDipole{part}Array": ["POINTS", part] for part in PARTS},
        )
        solids = sum(
            (dipole(c, rotation(q)[:, 0], k, *s) for c, q, k, s in zip(self.centres, turns, self.rgb, sizes)),
            [],
        )
        self.check(display, solids)
        self.check_normals(display, solids)

    def test_dipoles_end_on_among_monopoles(self):
        moments, sizes = np.tile([[0, 0, 2.0], [0, 0, -1], [-3, 0, 0], [0, 0, 0]], (15, 1)), (
            1,
            0.8,
            0.6,
            0.4,
            3.2,
        )
        display = self.show(
            {"dipole": moments},
            ParticleShape="Dipole",
            ParticleRadius=0.7,
            **{"ParticleDipole" + part: size for part, size in zip(PARTS, sizes)},
        )
        solids = sum(
            (
                dipole(c, oracle.unit(m), k, *sizes) if m.any() else [oracle.sphere(c, 0.7, k)]
                for c, m, k in zip(self.centres, moments, self.rgb)
            ),
            [],
        )
        aim(self.view, (0, 0, 40), parallel_scale=9.0)
        self.check(display, solids)
        aim(self.view, self.centres[0] + [0, 0, 25], self.centres[0])
        self.check(display, solids)

    def test_bonds_stay_out_of_the_periodic_box(self):
        data, lines = support.polydata(self.centres, rgb=self.rgb), vtkCellArray()
        for name, values in (("cell", np.diag([16.0, 16, 16])), ("pbc", np.array([1, 1, 0]))):
            array = numpy_to_vtk(values, deep=True)
            array.SetName(name)
            data.GetFieldData().AddArray(array)
        solids = oracle.spheres(self.centres, 0.6, self.rgb)
        for a, b in np.arange(60).reshape(-1, 2):
            lines.InsertNextCell(2, [a, b])
            step = self.centres[b] - self.centres[a]
            step[:2] = (step[:2] + 8) % 16 - 8
            solids += [
                oracle.Cylinder(self.centres[end], self.centres[end] + way / 2, 0.25, self.rgb[end])
                for end, way in ((a, step), (b, -step))
            ]
        data.SetLines(lines)
        display = show(
            support.producer(data),
            self.view,
            ParticleRadius=0.6,
            ParticleBondRadius=0.25,
            ParticleShowCell=0,
            **RGB,
            **UNLIT,
            **EXACT,
        )
        self.check(display, solids)
        display.ParticleShowBonds = 0
        self.check(display, solids[:60])

    def test_culling_changes_no_dipole(self):
        self.centres, self.rgb = self.rng.uniform(-8, 8, (30000, 3)), self.colors(30000)
        display = self.show(
            {"dipole": self.rng.normal(size=(30000, 3))}, ParticleShape="Dipole", ParticleRadiusScale=5
        )
        for backend in self.on_each_backend(display):
            pictures = [capture(self.view) for display.ParticleCulling in ("None", "Both", "Both")]
            self.assertTrue(
                (pictures[0] == pictures[1]).all() and (pictures[0] == pictures[2]).all(), backend
            )


class BadSettings(GlyphTest):
    def assert_one_warning(self, display, words, radii):
        self.check(display, oracle.spheres(self.centres, radii, self.rgb))
        text = self.new_messages()
        self.assertEqual(text.count("Warning"), 1, text)
        self.assertIn(words, text)

    def test_bad_radii_get_the_constant(self):
        radii = np.full(60, 1.2)
        radii[:30] = [-1, np.nan, np.inf] * 10
        self.assert_one_warning(
            self.show({"radius": radii}, ParticleRadius=0.5),
            "negative or not finite",
            [0.5] * 30 + [1.2] * 30,
        )

    def test_missing_array(self):
        self.assert_one_warning(
            self.show({}, ParticleRadius=1, ParticleRadiusArray=["POINTS", "gone"]), '"gone"', 1
        )

    def test_wrong_number_of_components(self):
        self.assert_one_warning(
            self.show({}, ParticleRadius=1, ParticleRadiusArray=["POINTS", "rgb"]), "3 components", 1
        )

    def test_zero_quaternions(self):
        display = self.show(
            {"shape": np.ones((60, 3)), "orientation": np.zeros((60, 4))}, ParticleShape="Ellipsoid"
        )
        self.assert_one_warning(display, "zero quaternion", 1)

    def test_dipoles_without_an_orientation(self):
        self.assert_one_warning(
            self.show({}, ParticleRadius=1, ParticleShape="Dipole"), "orientation array", 1
        )

    def test_bad_constants(self):
        display = self.show({})
        sound = capture(self.view)
        for display.ParticleRadius in (-1, float("nan")):
            self.assertLess(share_wrong(capture(self.view), sound), 0.02)
        self.assertEqual(self.new_messages().count("Warning"), 1)

    def test_no_points_and_points_that_are_not_finite(self):
        show(support.source(np.zeros((0, 3))), self.view)
        self.assertFalse(capture(self.view).any())
        self.centres[:3, 1] = np.nan, np.inf, -np.inf
        self.check(self.show({}, ParticleRadius=1), oracle.spheres(self.centres[3:], 1, self.rgb[3:]))


support.main()
