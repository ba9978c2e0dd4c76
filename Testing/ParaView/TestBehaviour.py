"""What any ParaView representation does: opacity, clipping, picking, state files and tidying up."""

import os
import tempfile

import numpy as np
import oracle
import support
from files import write_dump
from paraview import smstate, smtrace
from rendering import (
    EXACT,
    RGB,
    UNLIT,
    ViewTest,
    aim,
    assign,
    capture,
    make_view,
    opengl_objects,
    read_picture,
    share_wrong,
    show,
)
from support import pv
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet


class CloudTest(ViewTest):
    size = 160, 120

    def setUp(self):
        super().setUp()
        self.centres, self.rgb = self.rng.uniform(-6, 6, (150, 3)), self.colors(150)
        self.alpha = self.rng.integers(0, 256, 150, dtype=np.uint8)
        self.source = support.source(
            self.centres, rgb=self.rgb, rgba=np.column_stack([self.rgb, self.alpha]), index=np.arange(150.0)
        )
        self.display = show(self.source, self.view, ParticleRadius=1.4, **RGB, **UNLIT, **EXACT)
        self.solids = oracle.spheres(self.centres, 1.4, self.rgb)
        self.folder = self.enterContext(tempfile.TemporaryDirectory())
        aim(self.view, (8, 6, 30))


class Opacity(CloudTest):
    def check(self, opacities, tolerance=3):
        self.assert_picture(
            self.display,
            lambda: oracle.blended_picture(oracle.Rays(self.view), self.solids, opacities),
            0.01,
            tolerance,
        )

    def add_plane(self, z, opacity):
        plane = pv.Plane(Origin=[-40, -40, z], Point1=[40, -40, z], Point2=[-40, 40, z])
        show(plane, self.view, "Surface", AmbientColor=[0, 0, 1], Opacity=opacity, **UNLIT)
        self.solids.append(oracle.Cylinder(np.array([0, 0, z - 0.01]), np.array([0, 0, z]), 39, [0, 0, 255]))

    def test_constant(self):
        for self.display.Opacity in (0.15, 0.9):
            self.check([self.display.Opacity] * 150)

    def test_by_direct_alpha(self):
        assign(self.display, ColorArrayName=["POINTS", "rgba"], Opacity=0.8)
        self.check(self.alpha / 255 * 0.8)

    def test_by_colour_map(self):
        self.display.MapScalars = 1
        pv.ColorBy(self.display, ("POINTS", "index"))
        assign(self.display.LookupTable, RGBPoints=[0, 1, 1, 1, 149, 1, 1, 1], EnableOpacityMapping=1)
        self.solids = oracle.spheres(self.centres, 1.4, np.full((150, 3), 255))
        self.check(np.arange(150) / 149)

    def test_with_an_opaque_mesh_inside(self):
        self.display.Opacity = 0.3
        self.add_plane(0, 1)
        self.addCleanup(assign, self.view, DepthPeeling=1)
        for self.view.DepthPeeling in (1, 0):
            self.check([0.3] * 150 + [1])

    def test_between_translucent_and_opaque_meshes(self):
        self.display.Opacity = 0.5
        self.add_plane(3, 0.4)
        self.add_plane(-2, 1)
        self.check([0.5] * 150 + [0.4, 1], 5)

    def test_transparent_background_and_fxaa(self):
        self.display.Opacity = 0.5
        path = os.path.join(self.folder, "clear.png")
        for backend in self.on_each_backend(self.display):
            pv.SaveScreenshot(path, self.view, TransparentBackground=1)
            white = oracle.spheres(self.centres, 1.4, np.full((150, 1), 255))
            coverage = oracle.blended_picture(oracle.Rays(self.view), white, [0.5] * 150)
            self.assertLess(share_wrong(read_picture(path)[..., 3:], coverage, 4), 0.01, backend)
        self.display.Opacity = 1
        hard = capture(self.view)
        self.addCleanup(assign, self.view, UseFXAA=0)
        self.view.UseFXAA = 1
        self.assertTrue(0.02 < share_wrong(capture(self.view), hard) < 0.6)


class Clipping(CloudTest):
    def check(self, kept):
        solids = [solid for solid, keep in zip(self.solids, kept) if keep]
        self.assert_picture(self.display, lambda: oracle.flat_picture(oracle.Rays(self.view), solids))

    def test_plane_without_a_pipeline_update(self):
        capture(self.view)
        shown = self.display.GetClientSideObject().GetActiveRepresentation().GetRenderedDataObject(0)
        self.display.ParticleClipping = 1
        assign(self.display.ParticleClipFunction, Origin=[1, 0, 0], Normal=[0.6, 0, 0.8], Offset=-1)
        self.check((self.centres - [1, 0, 0]) @ [0.6, 0, 0.8] < -1)
        self.assertIs(
            self.display.GetClientSideObject().GetActiveRepresentation().GetRenderedDataObject(0), shown
        )

    def test_follows_a_widget_before_it_is_let_go(self):
        self.display.ParticleClipping = 1
        plane = self.display.ParticleClipFunction
        assign(plane, Origin=[0, 0, 0], Normal=[1, 0, 0])
        plane.SMProxy.GetProperty("Origin").SetUncheckedElement(0, 3)
        self.check(self.centres[:, 0] < 3)
        self.assertEqual(list(plane.Origin), [0, 0, 0])

    def test_box(self):
        assign(self.display, ParticleClipping=1, ParticleClipFunction="Box")
        assign(self.display.ParticleClipFunction, Position=[-3, -6, -2], Length=[8, 9, 5])
        self.check(((self.centres > [-3, -6, -2]) & (self.centres < [5, 3, 3])).all(1))


class Picking(CloudTest):
    def picked(self, rectangle, source=None):
        source = source or self.source
        pv.SelectSurfacePoints(Rectangle=rectangle, View=self.view)
        extract = pv.ExtractSelection(Input=source)
        extract.UpdatePipeline()
        found = WrapDataObject(support.output(extract)).PointData["index"]
        return sorted(value for part in getattr(found, "Arrays", [found]) if np.ndim(part) for value in part)

    def test_rectangle_and_highlight(self):
        for backend in self.on_each_backend(self.display):
            pv.ClearSelection(self.source)
            plain = capture(self.view)
            indices, _ = oracle.nearest(oracle.Rays(self.view), self.solids)
            expected = sorted(set(indices[50:71, 70:91].flat) - {-1})
            self.assertEqual(self.picked([70, 50, 90, 70]), expected, backend)
            changed = (capture(self.view) != plain).any(-1)
            self.assertGreater(changed[np.isin(indices, expected)].mean(), 0.99)
            self.assertLess(changed[~np.isin(indices, expected)].mean(), 0.03)

    def test_composite(self):
        pv.Hide(self.source, self.view)
        blocks = vtkMultiBlockDataSet()
        for block, part in enumerate((slice(0, 70), slice(70, 150))):
            blocks.SetBlock(block, support.polydata(self.centres[part], index=np.arange(150.0)[part]))
        source = support.producer(blocks)
        show(source, self.view, ParticleRadius=1.4, **EXACT)
        capture(self.view)
        indices, _ = oracle.nearest(oracle.Rays(self.view), self.solids)
        self.assertEqual(
            self.picked([60, 40, 100, 80], source), sorted(set(indices[40:81, 60:101].flat) - {-1})
        )

    def test_beyond_24_bits(self):
        pv.Hide(self.source, self.view)
        centres = np.full((2**24 + 50, 3), np.nan, np.float32)
        centres[-7] = 0
        source = support.source(centres)
        # Not through Show, which would have VTK find the ranges of 17 million points.
        display = pv.servermanager.rendering.MyriadParticleRepresentation(ParticleRadius=1)
        display.SMProxy.GetProperty("Input").RemoveAllProxies()
        display.GetClientSideObject().SetInputConnection(source.GetClientSideObject().GetOutputPort())
        view = self.view.GetClientSideObject()
        display.GetClientSideObject().Initialize(10**6, 10**6 + 9)
        view.AddRepresentation(display.GetClientSideObject())
        self.addCleanup(view.RemoveRepresentation, display.GetClientSideObject())
        view.Update()
        capture(self.view)
        self.addCleanup(view.InvalidateCachedSelection)
        view.SelectPoints(80, 60, 80, 60)
        self.assertEqual(
            list(vtk_to_numpy(view.GetLastSelection().GetNode(0).GetSelectionList())), [2**24 + 43]
        )


CHANGED = {
    "ParticleShape": "Ellipsoid",
    "ParticleRadius": 0.3,
    "ParticleRadiusScale": 1.5,
    "ParticleMinimumSize": 2,
    "ParticleAxesAreDiameters": 1,
    "ParticleShowBonds": 0,
    "ParticleBondRadius": 0.2,
    "ParticleBackend": "OpenGL",
    "ParticleAmbientOcclusion": "Local",
    "ParticleOcclusionStrength": 0.5,
    "ParticleOcclusionReach": 4,
    "ParticleOcclusionPerGlyph": 1,
    "ParticleNormalBlending": 0,
    "ParticleDepthCue": 0.25,
    "ParticleOutlines": 1,
    "ParticleCulling": "Cells",
    "ParticleQuantization": "Off",
    "ParticleCacheSize": 64,
    "ParticleOcclusionQueries": 1,
    "ParticleShowCell": 0,
    "ParticleDensityMethod": "GLSL",
    "ParticleCellColor": [1, 0, 0],
    "ParticleClipping": 1,
    "ParticleImages": [2, 1, 3],
    "ParticleTypeRadii": ["Cu", "1.3", "2", "0.8"],
    "ParticleTypeColors": ["Cu", "#b87333"],
    "ParticleArrowScale": 2,
    "ParticleArrowRadius": 0.1,
    "ParticleArrowAnchor": "Head",
    "ParticleBlockiness": 3,
    "ParticleSamples": 4,
    "ParticleShadows": 1,
    "ParticleCellLineWidth": 2,
    "ParticleCapsuleLength": 0.4,
    **{f"Particle{name}Array": ["POINTS", "Elevation"] for name in ("Blockiness", "CapsuleLength")},
    "ParticleProbabilisticCulling": "Off",
    **{f"Particle{name}Array": ["POINTS", "Normals"] for name in ("Orientation", "Axes", "Arrow")},
    "ParticleRadiusArray": ["POINTS", "Elevation"],
    **{
        f"ParticleDipole{part}{kind}": value
        for kind, value in (("", 0.7), ("Array", ["POINTS", "Elevation"]))
        for part in ("Distance", "FrontRadius", "BackRadius", "BarRadius", "BarLength")
    },
}


def sphere_with_arrays():
    return pv.Elevation(Input=pv.Sphere(Radius=4), LowPoint=[-4, 0, 0], HighPoint=[4, 0, 0])


class State(ViewTest):
    def make(self, view):
        display = show(sphere_with_arrays(), view, **CHANGED)
        display.ParticleClipFunction.Normal = [0, 1, 0]
        return display

    def assert_restored(self):
        (display,) = (
            r for r in pv.GetRepresentations().values() if getattr(r, "Representation", "") == "Particles"
        )
        ours = {
            name
            for name in display.ListProperties()
            if name.startswith("Particle")
            and "Volume" not in name
            and not display.GetProperty(name).GetInformationOnly()
        }
        self.assertEqual(ours - {"ParticleClipFunction"}, set(CHANGED))
        for name, value in CHANGED.items():
            found = getattr(display, name)
            self.assertEqual(list(found) if isinstance(value, list) else found, value, name)
        self.assertEqual(list(display.ParticleClipFunction.Normal), [0, 1, 0])

    def clear(self):
        for proxy in sorted(pv.GetSources().values(), key=lambda p: -p.GetGlobalID()):
            pv.Delete(proxy)

    def test_xml_state(self):
        path = os.path.join(self.enterContext(tempfile.TemporaryDirectory()), "state.pvsm")
        self.make(self.view)
        pv.SaveState(path)
        self.clear()
        pv.servermanager.ProxyManager().LoadXMLState(path)
        self.assert_restored()

    def test_python_state(self):
        self.make(self.view)
        script = smstate.get_state()
        self.clear()
        exec(script, {**vars(pv), "__name__": "state"})
        self.assert_restored()

    def test_trace(self):
        display = show(sphere_with_arrays(), self.view)
        smtrace.start_trace()
        item = smtrace.PropertiesModified(display.SMProxy)
        assign(display, **CHANGED)
        item.finalize()
        script = smtrace.stop_trace()
        for name in CHANGED:
            self.assertRegex(script, rf"\b{name} ?=")


class Animation(ViewTest):
    def test_export_shows_each_step_with_and_without_the_cache(self):
        folder, places = self.enterContext(tempfile.TemporaryDirectory()), (-3, 0, 3)
        path = write_dump(
            os.path.join(folder, "run.dump"), [{"position": np.array([[x, 0, 0]])} for x in places]
        )
        show(pv.OpenDataFile(path), self.view, ParticleRadius=1, ParticleShowCell=0)
        aim(self.view, (0, 0, 30), parallel_scale=9.0)
        pv.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
        settings = pv.GetSettingsProxy("GeneralSettings")
        self.addCleanup(assign, settings, CacheGeometryForAnimation=0)
        for cached in (0, 1, 1):
            # ParaView files what it shows when caching starts under time 0.
            pv.GetAnimationScene().GoToFirst()
            settings.CacheGeometryForAnimation = cached
            pv.SaveAnimation(os.path.join(folder, "step.png"), self.view)
            for step, x in enumerate(places):
                _, columns = np.nonzero(read_picture(os.path.join(folder, f"step.{step:04}.png")).any(-1))
                self.assertAlmostEqual(columns.mean() + 0.5, 120 + 10 * x, delta=0.5)


class Tidying(ViewTest):
    def exercise(self, source, view):
        display = show(source, view, ParticleRadius=1.5)
        for _ in self.on_each_backend(display):
            for display.Opacity in (0.8, 1):
                pv.Render(view)
        return display

    def test_hiding_switching_and_deleting_free_objects(self):
        centres = self.rng.uniform(-6, 6, (3000, 3))
        aim(self.view, (0, 0, 40))
        warm_up = support.source(centres)  # VTK keeps what its own passes make
        self.exercise(warm_up, self.view)
        pv.Delete(warm_up)
        pv.Render(self.view)
        before = opengl_objects(self.view)
        for end in (lambda s, d: pv.Hide(s, self.view), lambda s, d: pv.Delete(s)):
            source = support.source(centres)
            display = self.exercise(source, self.view)
            self.assertGreater(sum(opengl_objects(self.view).values()), sum(before.values()) + 20)
            end(source, display)
            self.assertEqual(opengl_objects(self.view), before)

    def test_switching_back_and_forth_and_closing_a_view(self):
        view = make_view()
        aim(view, (0, 0, 40))
        display = self.exercise(support.source(self.rng.uniform(-6, 6, (300, 3))), view)
        first, counts = capture(view), []
        for _ in range(3):
            for kind in ("Point Gaussian", "Outline", "Particles"):
                display.SetRepresentationType(kind)
                picture = capture(view)
            self.assertTrue((picture == first).all())
            counts.append(opengl_objects(view))
        self.assertEqual(counts[1], counts[2])
        pv.Delete(view)


support.main()
