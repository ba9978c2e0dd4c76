"""ParaView's own features on particles: selections over time, exports, states and comparative views."""

import base64
import json
import shutil

import numpy as np
import support
from files import write_dump
from paraview import smstate
from rendering import aim, assign, capture, crystal, make_view, show
from support import pv
from TestFirstLook import FileTest
from vtkmodules.util.numpy_support import vtk_to_numpy


class Following(FileTest):
    def shuffled(self, ids=(11, 12, 13, 14)):
        """Particle i is at x = 3 i, and rises by 1 a frame."""
        frames = []
        for step in range(4):
            rows = np.roll(np.arange(4), step)
            frames.append({"id": np.array(ids)[rows], "position": np.outer(rows, [3, 0, 0]) + [0, step, 0]})
        reader = self.dump(*frames)
        show(reader, self.view, ParticleRadius=1, ParticleShowCell=0)
        aim(self.view, (0, 0, 40), parallel_scale=9)
        return reader

    def pick(self, reader, *particles):
        for index, particle in enumerate(particles):
            x = 120 + 30 * particle
            pv.SelectSurfacePoints(
                Rectangle=[x, 90, x + 1, 91], View=self.view, Modifier="ADD" if index else None
            )
        return pv.servermanager._getPyProxy(reader.GetSelectionInput(0))

    def selected_x(self, reader, selection, time):
        kept = pv.ExtractSelection(Input=reader, Selection=selection)
        kept.UpdatePipeline(time)
        return sorted(vtk_to_numpy(support.output(kept).GetPoints().GetData())[:, 0])

    def test_picks_stay_on_their_particles(self):
        reader = self.shuffled()
        selection = self.pick(reader, 1, 3)
        self.assertEqual([self.selected_x(reader, selection, time) for time in range(4)], [[3, 9]] * 4)
        plot = pv.PlotSelectionOverTime(Input=reader, Selection=selection, OnlyReportSelectionStatistics=0)
        plot.UpdatePipeline()
        series = support.output(plot)
        paths = [
            vtk_to_numpy(series.GetBlock(i).GetRowData().GetArray("Point Coordinates")).tolist()
            for i in range(series.GetNumberOfBlocks())
        ]
        self.assertEqual(paths, [[[x, y, 0] for y in range(4)] for x in (3, 9)])

    def test_ids_that_repeat_select_no_more_than_was_picked(self):
        reader = self.shuffled((1, 1, 1, 1))
        self.assertEqual(self.selected_x(reader, self.pick(reader, 2), 0), [6])

    def test_rows_that_a_script_names_stay_rows(self):
        reader = self.shuffled()
        pv.SelectIDs([0, 1], "POINT", Source=reader)
        selection = pv.servermanager._getPyProxy(reader.GetSelectionInput(0))
        self.assertEqual([self.selected_x(reader, selection, time) for time in (0, 1)], [[3], [0]])

    def test_pathlines(self):
        lines = pv.TemporalParticlesToPathlines(self.shuffled(), MaskPoints=1, MaxStepDistance=[99] * 3)
        for time in range(4):
            lines.UpdatePipeline(time)
        data = support.output(lines)
        self.assertEqual(data.GetNumberOfLines(), 4)
        for line in range(4):
            x0, x1, y0, y1 = data.GetCell(line).GetBounds()[:4]
            self.assertEqual((x1 - x0, y1 - y0), (0, 3))


class Export(FileTest):
    def exported(self):
        """The attributes and the mode of each primitive."""
        capture(self.view)
        pv.ExportView(str(self.folder / "a.gltf"), view=self.view, InlineData=1)
        scene = json.loads((self.folder / "a.gltf").read_text())

        def values(index):
            accessor = scene["accessors"][index]
            uri = scene["buffers"][scene["bufferViews"][accessor["bufferView"]]["buffer"]]["uri"]
            kind = {5121: np.uint8, 5126: np.float32}[accessor["componentType"]]
            return np.frombuffer(base64.b64decode(uri.split(",")[1]), kind).reshape(accessor["count"], -1)

        primitives = [primitive for mesh in scene.get("meshes") or [] for primitive in mesh["primitives"]]
        return [
            ({name: values(i) for name, i in one["attributes"].items()}, one["mode"]) for one in primitives
        ]

    def show_colored(self, centres, **arrays):
        rgb = np.where(centres[:, :1] > 0, [255, 0, 0], [0, 0, 255]).astype(np.uint8)
        aim(self.view, (0, 0, 99))
        source = support.source(centres, rgb=rgb, **arrays)
        return show(source, self.view, ColorArrayName=["POINTS", "rgb"], MapScalars=0)

    def test_few_particles_are_solids(self):
        display = self.show_colored(
            np.array([[-5.0, 0, 0], [5, 0, 0]]), shape=np.array([[1.0, 1, 1], [3, 2, 1]])
        )
        ((attributes, mode),) = self.exported()
        points, right = attributes["POSITION"], attributes["POSITION"][:, 0] > 0
        self.assertEqual((mode, right.mean()), (4, 0.5))
        np.testing.assert_allclose(np.linalg.norm(points[~right] - [-5, 0, 0], axis=1), 1, atol=1e-3)
        np.testing.assert_allclose(
            np.linalg.norm((points[right] - [5, 0, 0]) / [3, 2, 1], axis=1), 1, atol=1e-3
        )
        np.testing.assert_array_equal(attributes["COLOR_0"][:, 0] > 0, right)
        display.ParticleClipping, display.ParticleClipFunction.Origin = 1, [0, 0, 0]
        self.assertLess(self.exported()[0][0]["POSITION"][:, 0].max(), 0)

    def test_many_are_points_and_a_volume_says_that_it_is_missing(self):
        centres = crystal(18, self.rng)
        display = self.show_colored(centres)
        ((attributes, mode),) = self.exported()
        self.assertEqual((mode, len(attributes["POSITION"])), (0, len(centres)))
        np.testing.assert_array_equal(attributes["COLOR_0"][:, 0] > 0, attributes["POSITION"][:, 0] > 0)
        self.assertIn("as points", self.new_messages())
        display.SetRepresentationType("Particle Volume")
        self.assertEqual(self.exported(), [])
        self.assertIn("left out of the exported scene", self.new_messages())


class States(FileTest):
    def tearDown(self):
        self.assertEqual(self.new_messages(), "")
        pv.ResetSession()
        pv.LoadPlugin(support.os.environ["MYRIAD_PLUGIN"], ns=vars(pv))
        type(self).shared_view = self.view = make_view(*self.size)

    def doCleanups(self):
        self._cleanups = [entry for entry in self._cleanups if entry[0] is not assign]  # that view is gone
        return super().doCleanups()

    def test_python_keeps_choices_that_equal_the_plain_defaults(self):
        reader = self.dump(
            {"position": np.eye(3), "radius": [1, 1, 1], "shapex shapey shapez": np.eye(3) + 1}
        )
        chosen = {"ParticleRadius": 0, "ParticleShape": "Sphere", "ParticleDipoleDistance": 0.3}
        pv.AssignViewToLayout(self.view)
        show(reader, self.view, ParticleRadiusArray=["POINTS", "None"], **chosen)
        names = {"__name__": "state"}
        exec(smstate.get_state(), names)
        (display,) = (value for name, value in names.items() if name.endswith("Display"))
        self.assertEqual(display.ParticleRadiusArray[1], "None")
        self.assertEqual({name: getattr(display, name) for name in chosen}, chosen)

    def test_a_name_with_a_star_follows_the_data_directory(self):
        (self.folder / "old/run").mkdir(parents=True)
        write_dump(self.folder / "old/run/a.5.dump", [{"position": np.eye(3)}])
        pv.MyriadReader(FileName=[str(self.folder / "old/run/a.*.dump")])
        pv.SaveState(str(self.folder / "a.pvsm"))
        shutil.copytree(self.folder / "old", self.folder / "new")
        for directory, found in (
            ("new/run", "new/run"),
            ("new", "new/run"),
            (".", "old/run"),
            (None, "old/run"),
        ):
            for source in pv.GetSources().values():
                pv.Delete(source)
            pv.LoadState(str(self.folder / "a.pvsm"), directory and str(self.folder / directory))
            (reader,) = pv.GetSources().values()
            self.assertEqual(self.folder / reader.FileName[0], self.folder / found / "a.*.dump")
        self.assertNotIn("ERROR", self.new_messages())

    def test_a_comparative_view_starts_with_particles(self):
        view = pv.CreateComparativeRenderView()
        self.assertEqual(pv.Show(self.dump({"position": np.eye(3)}), view).Representation, "Particles")
        pv.Render(view)


support.main()
