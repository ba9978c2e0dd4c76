"""What a file looks like before its user has set anything."""

import tempfile
from pathlib import Path

import numpy as np
import support
from files import command, write_dump
from rendering import UNLIT, ViewTest, aim, assign, capture, crystal, share_wrong, show
from support import pv


class FileTest(ViewTest):
    def setUp(self):
        super().setUp()
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.addCleanup(assign, self.view, ViewTime=0)

    def xyz(self, *frames):
        """Each frame is names, which repeat, and positions."""
        text = ""
        for names, centres in frames:
            rows = [
                f"{names[i % len(names)]} {x:.6g} {y:.6g} {z:.6g}\n" for i, (x, y, z) in enumerate(centres)
            ]
            text += f"{len(rows)}\n\n" + "".join(rows)
        (self.folder / "a.xyz").write_text(text)
        return pv.MyriadReader(FileName=[str(self.folder / "a.xyz")])

    def dump(self, *frames, side=30.0):
        return pv.MyriadReader(FileName=[write_dump(str(self.folder / "a.dump"), frames, side)])

    def look(self, source):
        display = pv.Show(source, self.view)
        return display.ParticleRadiusArray[1], display.ColorArrayName[1]


class Radii(FileTest):
    def test_those_of_elements_serve_only_in_angstroms(self):
        block = crystal(4, self.rng)
        water = (3.1 * block[:, None] + [[0, 0, 0], [0.96, 0, 0], [-0.24, 0.93, 0]]).reshape(-1, 3)
        for names, centres, expected in (
            (["Cu"], block * 2.55, ("radius", "element")),
            (["Ar"], block * 20, ("radius", "element")),
            (["O", "H", "H"], water, ("radius", "element")),
            (["H"], [[0, 0, 0], [0.74, 0, 0]], ("radius", "element")),
            (["Cu"], block * 2.55e-10, ("None", "element")),
            (["Cu"], block * 0.255, ("None", "element")),
            (["Cu"], block * 255, ("None", "element")),
            (["O", "H", "H"], water / 10, ("None", "element")),
            (["O", "H", "H"], water[:3] / 10, ("None", "element")),
            (["A", "B", "C"], block * 1.12, ("None", "type")),
        ):
            self.assertEqual(self.look(self.xyz((names, centres))), expected, (names, np.ptp(centres)))

    def test_a_store_on_disk_is_judged_the_same(self):
        for spacing, expected in ((2.55, "radius"), (0.255, "None"), (2.55e-10, "None")):
            path = self.xyz((["Cu"], crystal(5, self.rng) * spacing)).FileName[0]
            command("myriad-pack", path, f"{path}{spacing}.myriad", check=True)
            store = pv.MyriadReader(FileName=[f"{path}{spacing}.myriad"], StoreParticles="None")
            self.assertEqual(self.look(store), (expected, "element"))

    def test_a_file_s_own_radii_always_serve(self):
        self.assertEqual(self.look(self.dump({"position": np.eye(3), "radius": [9, 9, 9]}))[0], "radius")

    def test_types_say_more_than_one_element_for_all(self):
        rows = "".join(f"{1 + i % 2} C {x} {y} {z}\n" for i, (x, y, z) in enumerate(crystal(3, self.rng) * 3))
        (self.folder / "c.dump").write_text(
            "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n108\nITEM: BOX BOUNDS\n0 9\n0 9\n0 9\n"
            "ITEM: ATOMS type element x y z\n" + rows
        )
        self.assertEqual(self.look(pv.OpenDataFile(str(self.folder / "c.dump")))[1], "type")

    def test_arrays_of_radii_and_diameters_by_any_spelling(self):
        aim(self.view, (0, 0, 9), parallel_scale=9)
        for name, radius in (("Radius", 4), ("particle_RADIUS", 4), ("Diameter (m)", 2), ("radial", 0.5)):
            source = support.source(np.zeros((1, 3)), **{name: np.array([4.0])})
            display = show(source, self.view, **UNLIT)
            self.assertAlmostEqual(np.sqrt(capture(self.view).any(-1).sum() / np.pi) / 10, radius, 1, name)
            assign(display, ParticleRadiusArray=["POINTS", "None"], ParticleRadius=3)
            self.assertAlmostEqual(np.sqrt(capture(self.view).any(-1).sum() / np.pi) / 10, 3, 1, name)
            pv.Hide(source, self.view)

    def test_shapes_start_as_ellipsoids(self):
        reader = self.dump({"position": np.eye(3), "shapex shapey shapez": np.eye(3) + 1})
        self.assertEqual(pv.Show(reader, self.view).ParticleShape, "Ellipsoid")


class Scales(ViewTest):
    def test_the_picture_is_the_same_at_any_scale(self):
        centres, turns = crystal(6, self.rng), self.rng.normal(size=(864, 4))
        for kind, settings, parallel in (
            ("Particles", {}, False),
            ("Particles", {"ParticleShape": "Dipole", "Opacity": 0.8}, True),
            ("Particle Volume", {}, False),
            ("Particle Volume", {"ParticleVolumeMode": "Volume"}, True),
        ):
            pictures = {}
            for scale in (1, 1e-17, 1e-10, 1e20, 1e35):
                source = support.source((centres * scale).astype(np.float32), orientation=turns)
                display = show(source, self.view, kind, **settings)
                aim(self.view, np.array([12, 9, 23]) * scale, parallel_scale=7 * scale if parallel else None)
                for backend in self.on_each_backend(display):
                    display.ParticleVolumeBackend = backend
                    picture = pictures.setdefault((backend, scale), capture(self.view))
                    self.assertLess(
                        share_wrong(picture, pictures[backend, 1], 8), 0.02, (kind, backend, scale)
                    )
                pv.Delete(source)


class GrowingRuns(FileTest):
    def test_radius_and_camera_come_from_the_fullest_frame(self):
        block = crystal(5, self.rng)
        reader = self.xyz((["X"], [[0, 0, 0], [0, 0, 3]]), (["X"], block), (["X"], block[:9] * 4))
        display = pv.Show(reader, self.view)
        self.assertAlmostEqual(display.ParticleRadius, 0.48, delta=0.03)
        aim(self.view, (0, 0, 9))
        self.view.ResetCamera()
        self.assertEqual(reader.GetDataInformation().GetNumberOfPoints(), 2)
        self.view.ViewTime = 1
        shown = capture(self.view).any(-1)
        self.assertTrue(shown.mean() > 0.1 and not shown[[0, -1]].any())

    def test_arrays_come_from_it_after_an_empty_frame(self):
        full = {"type": [1, 2, 1], "position": np.eye(3), "radius": [1, 1, 1]}
        empty = {name: np.array(values)[:0] for name, values in full.items()}
        self.assertEqual(self.look(self.dump(empty, full)), ("radius", "type"))


class StockFilters(FileTest):
    def bonded(self):
        """Two atoms, bonded across the cell."""
        (self.folder / "a.xyz").write_text(
            '2\nLattice="10 0 0 0 10 0 0 0 0" pbc="T T F"\nC 0.6 5 0\nO 9.4 5 0\n'
        )
        aim(self.view, (5, 5, 40), (5, 5, 0), parallel_scale=9)
        return pv.ParticleBonds(pv.OpenDataFile(str(self.folder / "a.xyz")))

    def test_particles_keep_their_look(self):
        centres = crystal(4, self.rng)
        reader = self.dump({"type": 1 + (centres[:, 0] > 0), "position": centres, "c_e": centres[:, 1]})
        before = show(reader, self.view, ParticleRadius=0.3, ParticleOutlines=1, ParticleShowCell=0)
        pv.ColorBy(before, ("POINTS", "c_e"))
        aim(self.view, (8, 6, 15))
        expected = capture(self.view)
        pv.Hide(reader, self.view)
        clip = pv.Clip(reader)
        clip.ClipType.Origin = [99, 0, 0]
        threshold = pv.Threshold(reader, Scalars=["POINTS", "type"], LowerThreshold=0, UpperThreshold=9)
        for source in (pv.Calculator(reader, Function="2*type"), threshold, clip, pv.Transform(threshold)):
            pv.Show(source, self.view)
            self.assertLess(share_wrong(capture(self.view), expected), 0.002, source.GetXMLName())
            pv.Hide(source, self.view)
        for source in (pv.Outline(reader), pv.Delaunay3D(reader), pv.Calculator(pv.PointSource())):
            self.assertEqual(pv.Show(source, self.view).Representation, "Surface")

    def test_a_flat_cell_s_bond_goes_the_short_way_and_clip_makes_no_atom(self):
        bonded = self.bonded()
        show(bonded, self.view, ParticleRadiusScale=0.2, ParticleBondRadius=0.2, ParticleShowCell=0)
        columns = capture(self.view).any((0, 2))
        self.assertTrue(columns[:90].any() and columns[150:].any() and not columns[90:150].any())
        pv.Hide(bonded, self.view)
        clip = pv.Clip(bonded)
        clip.ClipType.Origin = [5, 5, 0]
        pv.Show(clip, self.view)
        columns = capture(self.view).any((0, 2))
        self.assertTrue(columns[:90].any() and not columns[90:].any())

    def bounds_of(self, source):
        show(source, self.view, ParticleRadius=0.1)
        capture(self.view)
        bounds = self.view.GetClientSideObject().GetRenderer().ComputeVisiblePropBounds()
        pv.Hide(source, self.view)
        return bounds

    def test_the_cell_follows_transforms_and_interpolation(self):
        paths = [
            write_dump(str(self.folder / f"{side}.dump"), [{"position": np.eye(3)}], side)
            for side in (10, 20)
        ]
        reader = pv.MyriadReader(FileName=paths)
        moved = pv.Transform(reader)
        assign(moved.Transform, Translate=[5, 0, 0], Scale=[1, 2, 1], Rotate=[90, 0, 0])
        for source in (moved, pv.ParticleBonds(moved, Cutoff=0.1)):
            np.testing.assert_allclose(self.bounds_of(source), [-5, 15, -10, 10, -20, 20], atol=1e-6)
        self.view.ViewTime = 0.25
        np.testing.assert_allclose(self.bounds_of(pv.TemporalInterpolator(reader)), [-12.5, 12.5] * 3)
        self.assertNotIn("ERROR", self.new_messages())  # the two files have the same step


class Opacity(ViewTest):
    def test_clear_particles_cast_no_shade(self):
        centres = crystal(10, self.rng)
        inside = np.linalg.norm(centres, axis=1) < 3
        aim(self.view, (6, 5, 15))
        levels = []
        for kept, alpha in ((inside, 255), (slice(None), 0), (slice(None), 3)):
            rgba = np.column_stack([np.full((len(centres), 3), 255), np.where(inside, 255, alpha)])
            source = support.source(centres[kept], rgba=rgba[kept].astype(np.uint8))
            show(
                source,
                self.view,
                ParticleRadius=0.5,
                ColorArrayName=["POINTS", "rgba"],
                MapScalars=0,
                **UNLIT,
            )
            levels.append(capture(self.view)[70:110, 100:140].mean())
            pv.Delete(source)
        self.assertGreater(levels[0], 120)
        np.testing.assert_allclose(levels[1:], levels[0], rtol=0.15)


if __name__ == "__main__":
    support.main()
