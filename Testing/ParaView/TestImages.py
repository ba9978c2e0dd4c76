"""Periodic images look like the same copies made by hand, and radii and colours go by type."""

import tempfile

import numpy as np
import oracle
import support
from files import command, write_dump
from rendering import EXACT, RGB, UNLIT, ViewTest, aim, assign, capture, share_wrong, show, statistic
from support import pv
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkStringArray

CELL, COUNTS = np.array([[8.0, 0, 0], [2, 7, 0], [-1, 2, 6]]), [3, 2, 4]
SHIFTS = np.indices(COUNTS).reshape(3, -1).T @ CELL
MIDDLE = COUNTS @ CELL / 2


def in_cell(centres, cell, **arrays):
    data = support.polydata(centres, **arrays)
    for name, values in ("cell", cell), ("pbc", np.ones(3)):
        array = numpy_to_vtk(values, deep=True)
        array.SetName(name)
        data.GetFieldData().AddArray(array)
    return support.producer(data)


def copies(centres):
    return (SHIFTS[:, None] + centres).reshape(-1, 3)


class Images(ViewTest):
    def setUp(self):
        super().setUp()
        self.centres, self.rgb = self.rng.random((80, 3)) @ CELL, self.colors(80)
        aim(self.view, MIDDLE + [30, 25, 55], MIDDLE)

    def one_cell(self):
        return in_cell(self.centres, CELL, rgb=self.rgb, id=np.arange(len(self.rgb)))

    def by_hand(self):
        return in_cell(copies(self.centres), CELL * np.c_[COUNTS], rgb=np.tile(self.rgb, (len(SHIFTS), 1)))

    def assert_as_by_hand(self, most_wrong=0.003, tolerance=1, change=lambda source: source, **properties):
        pictures = []
        for source, counts in (self.by_hand(), [1, 1, 1]), (self.one_cell(), COUNTS):
            display = show(change(source), self.view, ParticleImages=counts, **properties)
            if "kind" in properties:
                pv.GetOpacityTransferFunction("kernel_density").RescaleTransferFunction(0, 4)
                pv.GetColorTransferFunction("kernel_density").RescaleTransferFunction(0, 4)
            if properties.get("ParticleClipping"):
                assign(display.ParticleClipFunction, Origin=list(MIDDLE), Normal=[1, 0.3, 1])
            pictures.append([capture(self.view) for _ in self.on_each_backend(display)])
            display.Visibility = 0
        for expected, picture in zip(*pictures):
            self.assertLessEqual(share_wrong(picture, expected, tolerance), most_wrong)

    def test_spheres_against_a_ray_cast_from_outside_and_inside(self):
        display = show(self.one_cell(), self.view, ParticleImages=COUNTS, **RGB, **UNLIT, **EXACT)
        assign(display, ParticleRadius=0.6, ParticleShowCell=0)
        solids = oracle.spheres(copies(self.centres), 0.6, np.tile(self.rgb, (len(SHIFTS), 1)))
        for eye in [30, 25, 55], [-40, 3, -9]:
            aim(self.view, MIDDLE + eye, MIDDLE)
            self.assert_picture(display, lambda: oracle.flat_picture(oracle.Rays(self.view), solids))

    def test_bonds_join_across_the_seams(self):
        def bonded(source):
            return pv.ParticleBonds(source, Cutoff=1.8)

        self.assert_as_by_hand(change=bonded, ParticleRadius=0.3, ParticleBondRadius=0.15, **RGB, **EXACT)

    def test_clipping_and_translucency(self):
        self.assert_as_by_hand(ParticleRadius=0.7, ParticleClipping=1, **RGB, **EXACT)
        self.assert_as_by_hand(0.01, 2, ParticleRadius=0.7, Opacity=0.4, **RGB, **EXACT)

    def test_occlusion_has_no_seams(self):
        self.assert_as_by_hand(0.01, 3, ParticleRadius=0.7, ParticleNormalBlending=0, **RGB)
        self.assert_as_by_hand(0.01, 3, ParticleRadius=0.7, ParticleClipping=1, **RGB)

    def test_volumes(self):
        for mode in "Isosurface", "Volume":
            self.assert_as_by_hand(0.01, 4, kind="Particle Volume", ParticleVolumeMode=mode, **self.KERNELS)

    KERNELS = {"ParticleVolumeKernelRadius": 1.6}

    def test_hidden_images_are_culled_and_the_camera_sees_all(self):
        self.centres, self.rgb = self.rng.random((6000, 3)) @ CELL, self.colors(6000)
        display = show(self.one_cell(), self.view, ParticleImages=COUNTS, ParticleRadius=0.4, **RGB)
        for backend in self.on_each_backend(display):
            pictures = [capture(self.view) for display.ParticleCulling in ("None", "Both", "Both")]
            self.assertTrue((pictures[0] == pictures[1:]).all(), backend)
        assign(display, ParticleBackend="CPU", ParticleImages=[1000] * 3)
        self.view.ResetCamera()
        np.testing.assert_allclose(self.view.GetActiveCamera().GetFocalPoint(), 500 * CELL.sum(0), atol=1)
        aim(self.view, (20, 20, -60), (20, 20, 0))
        self.assertGreater(capture(self.view).any(-1).mean(), 0.8)
        self.assertLessEqual(statistic(display, "ParticleGlyphsDrawn"), 6000 * 1000)

    def test_a_pick_in_an_image_gives_its_original(self):
        source = self.one_cell()
        show(source, self.view, ParticleImages=COUNTS, ParticleRadius=0.6)
        pv.Render(self.view)
        seen = oracle.nearest(oracle.Rays(self.view), oracle.spheres(copies(self.centres), 0.6, [0] * 9999))[
            0
        ]
        pv.SelectSurfacePoints(Rectangle=[110, 80, 130, 100], View=self.view)
        ids = pv.servermanager.Fetch(pv.ExtractSelection(Input=source)).GetPointData().GetArray("id")
        picked = {int(ids.GetTuple1(i)) for i in range(ids.GetNumberOfTuples())}
        self.assertLessEqual(len(picked ^ {i % 80 for i in seen[80:101, 110:131].flat if i >= 0}), 2)

    def test_a_store_on_disk(self):
        dump = self.enterContext(tempfile.TemporaryDirectory()) + "/a.dump"
        write_dump(dump, [{"position": self.rng.uniform(-4, 4, (3000, 3))}], 4)
        self.assertEqual(command("myriad-pack", dump, dump + ".myriad").returncode, 0)
        pictures = []
        for path in dump, dump + ".myriad":
            reader = pv.MyriadReader(FileName=[path], StoreParticles="None")
            show(reader, self.view, ParticleImages=COUNTS, ParticleRadius=0.4, **EXACT)
            pictures.append(capture(self.view))
            pv.Delete(reader)
        self.assertLess(share_wrong(*pictures, 3), 0.01)

    def test_images_without_a_cell_get_one_warning(self):
        show(support.source(self.centres), self.view, ParticleImages=COUNTS)
        capture(self.view), capture(self.view)
        self.assertEqual(self.new_messages().count("need a vector of the cell"), 1)


class Types(ViewTest):
    def setUp(self):
        super().setUp()
        self.centres, self.types = self.rng.uniform(-8, 8, (60, 3)), np.tile(np.int32([1, 2, 3]), 20)
        self.elements = np.repeat(np.int32([29, 8]), 30)
        data, names = support.polydata(self.centres, type=self.types, element=self.elements), vtkStringArray()
        names.SetName("type_names")
        for name in "", "big", "small", "other":
            names.InsertNextValue(name)
        data.GetFieldData().AddArray(names)
        self.display = show(support.producer(data), self.view, ParticleRadius=0.5, **UNLIT, **EXACT)
        pv.ColorBy(self.display, ("POINTS", "type"))
        aim(self.view, (14, 10, 32))

    def test_radii_and_colours_by_name_number_and_element(self):
        self.display.ParticleTypeRadii = ["big", "1.4", "2", "0.3", "Cu", "0.9"]
        self.display.ParticleTypeColors = ["big", "#b87333", "2", "gold", "other", "#00f"]
        radii = np.select([self.types == 1, self.types == 2, self.elements == 29], [1.4, 0.3, 0.9], 0.5)
        colors = np.array([[184, 115, 51], [255, 215, 0], [0, 0, 255]])[self.types - 1]
        solids = oracle.spheres(self.centres, radii, colors)
        self.assert_picture(self.display, lambda: oracle.flat_picture(oracle.Rays(self.view), solids))
        self.assertEqual(self.display.LookupTable.Annotations[1::2], ["big", "small", "other"])

    def test_bad_rows_are_named(self):
        self.display.ParticleTypeRadii = ["huge", "1", "big", "wide"]
        self.display.ParticleTypeColors = ["small", "shiny"]
        capture(self.view)
        text = self.new_messages()
        self.assertEqual([text.count(f"'{key}'") for key in ("huge", "big", "small")], [1, 1, 1])


support.main()
