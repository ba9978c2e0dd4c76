"""Colours and lights are those that ParaView gives a Surface."""

import os
import tempfile

import numpy as np
import oracle
import support
from rendering import EXACT, UNLIT, ViewTest, aim, assign, capture, share_wrong, show
from support import pv
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy

GRID = np.indices((10, 6, 1)).reshape(3, -1).T * 2.0 - [9, 5, 0]


class ColorMaps(ViewTest):
    def show_values(self, values):
        name = self.id().split(".")[-1]
        self.values = values
        self.display = show(
            support.source(GRID, **{name: values}), self.view, ParticleRadius=0.9, **UNLIT, **EXACT
        )
        pv.ColorBy(self.display, ("POINTS", name))
        aim(self.view, (0, 0, 35))
        return self.display.LookupTable

    def check(self):
        def by_vtk():
            table = self.display.LookupTable.GetClientSideObject()
            mapped = table.MapScalars(numpy_to_vtk(self.values), 1 if self.display.MapScalars else 2, -1)
            return oracle.flat_picture(
                oracle.Rays(self.view), oracle.spheres(GRID, 0.9, vtk_to_numpy(mapped)[:, :3])
            )

        self.assert_picture(self.display, by_vtk)

    def test_range_nan_and_outside(self):
        values = self.rng.uniform(-2, 2, 60)
        values[:3] = np.nan, np.inf, -np.inf
        table = self.show_values(values)
        table.RescaleTransferFunction(-1, 1.5)
        self.check()
        assign(
            table, UseBelowRangeColor=1, UseAboveRangeColor=1, BelowRangeColor=[0, 1, 0], NanColor=[1, 0, 1]
        )
        self.check()
        table.NumberOfTableValues = 5
        self.check()
        table.Discretize = 0
        self.check()

    def test_one_value_follows_the_table(self):
        table = self.show_values(np.full(60, 3, np.int32))
        for lowest in (0, 2.5):
            table.RescaleTransferFunction(lowest, 4)
            self.check()

    def test_logarithmic(self):
        table = self.show_values(np.append(10 ** self.rng.uniform(-3, 3, 58), [0, -1]).astype(np.float32))
        table.RescaleTransferFunction(0.01, 500)
        table.MapControlPointsToLogSpace()
        table.UseLogScale = 1
        self.check()

    def test_categories(self):
        table = self.show_values(self.rng.integers(0, 5, 60).astype(np.int16))
        assign(
            table,
            InterpretValuesAsCategories=1,
            Annotations=["3", "c", "0", "a", "1", "b"],
            IndexedColors=[1, 0, 0, 0, 1, 0, 0, 0.5, 1],
        )
        self.check()

    def test_vectors(self):
        table = self.show_values(self.rng.normal(size=(60, 3)))
        self.check()
        assign(table, VectorMode="Component", VectorComponent=2)
        self.check()

    def test_direct_reals(self):
        self.show_values(self.rng.uniform(0.1, 1, (60, 3)))
        self.display.MapScalars = 0
        self.check()


class Lights(ViewTest):
    def test_as_a_fine_mesh(self):
        material = {
            "Ambient": 0.15,
            "Diffuse": 0.7,
            "Specular": 0.4,
            "SpecularPower": 20,
            "DiffuseColor": [0.9, 0.5, 0.2],
            "AmbientColor": [0.1, 0.2, 1],
        }
        aim(self.view, (3, 2, 9))
        light = pv.AddLight(self.view)
        self.addCleanup(pv.RemoveLight, light)
        for settings in (
            {"Enable": 0},
            {"Enable": 1, "Type": "Positional", "Position": [6, 1, 4], "ConeAngle": 14},
        ):
            assign(light, **settings)
            ball = pv.Sphere(Radius=2, ThetaResolution=200, PhiResolution=200)
            show(ball, self.view, "Surface", **material)
            mesh = capture(self.view)
            pv.Delete(ball)
            source = support.source(np.zeros((1, 3)))
            self.assert_picture(
                show(source, self.view, ParticleRadius=2, **material, **EXACT), lambda: mesh, 0.01, 3
            )
            pv.Delete(source)


class FirstPicture(ViewTest):
    def open(self, name, text):
        path = os.path.join(self.enterContext(tempfile.TemporaryDirectory()), name)
        with open(path, "w") as file:
            file.write(text)
        self.reader = pv.OpenDataFile(path)
        display = pv.Show(self.reader, self.view)
        self.assertEqual(display.Representation, "Particles")
        return display

    def test_elements_get_their_colours_and_radii(self):
        display = self.open("water.xyz", "2\n\nO -2 0 0\nH 2 0 0\n")
        assign(display, ParticleAmbientOcclusion="Off", **UNLIT)
        aim(self.view, (0, 0, 20))
        picture = capture(self.view)
        left, right = (half[half.any(-1)] for half in (picture[:, :120], picture[:, 120:]))
        self.assertTrue((left[:, 0] > 3 * left[:, 1]).all() and (right > 240).all())
        self.assertAlmostEqual(len(left) / len(right), (1.52 / 1.2) ** 2, delta=0.35)
        self.assertLessEqual({"H", "O"}, set(display.LookupTable.Annotations))

    def test_types_that_appear_later_and_the_cell(self):
        frame = (
            "ITEM: TIMESTEP\n{}\nITEM: NUMBER OF ATOMS\n2\nITEM: BOX BOUNDS pp pp pp\n-4 4\n-4 4\n-4 4\n"
            "ITEM: ATOMS type x y z\nsolvent -2 0 0\n{} 2 0 0\n"
        )
        display = self.open("run.lammpstrj", frame.format(0, "solvent") + frame.format(1, "polymer"))
        assign(display, ParticleRadius=1, ParticleCellColor=[0, 1, 0])
        aim(self.view, (0, 0, 30))
        pv.Render(self.view)
        self.addCleanup(assign, self.view, ViewTime=0)
        self.view.ViewTime = 1
        with_cell = capture(self.view)
        self.assertEqual(list(display.LookupTable.Annotations)[1::2], ["solvent", "polymer"])
        display.ParticleShowCell = 0
        without = capture(self.view)
        self.assertGreater(share_wrong(without[:, :120], without[:, :119:-1], 30), 0.5)
        changed = with_cell[(with_cell != without).any(-1)]
        self.assertTrue(len(changed) > 500 and (changed == [0, 255, 0]).all())

    def test_a_file_s_own_colours_are_not_mapped(self):
        display = self.open("own.xyz", "1\nProperties=species:S:1:pos:R:3:color:R:3\nC 0 0 0 0.2 0.4 1\n")
        assign(display, ParticleAmbientOcclusion="Off", **UNLIT)
        aim(self.view, (0, 0, 20))
        np.testing.assert_allclose(capture(self.view)[90, 120], [51, 102, 255], atol=1)


support.main()
