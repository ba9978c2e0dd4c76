"""A bare view, pictures of it, and test particles."""

import ctypes
import os
import unittest

import numpy as np
from support import messages, pv
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOImage import vtkJPEGReader, vtkPNGReader
from vtkmodules.vtkRenderingCore import vtkWindowToImageFilter

BACKENDS = ("CPU", "OpenGL")
UNLIT = {"Ambient": 1.0, "Diffuse": 0.0}
EXACT = {"ParticleAmbientOcclusion": "Off", "ParticleNormalBlending": 0, "ParticleMinimumSize": 0.0}
RGB = {"ColorArrayName": ["POINTS", "rgb"], "MapScalars": 0}


def make_view(width=240, height=180):
    pv._DisableFirstRenderCameraReset()
    return pv.CreateRenderView(ViewSize=[width, height], OrientationAxesVisibility=0, UseFXAA=0,
                               UseColorPaletteForBackground=0, Background=[0, 0, 0])


def assign(proxy, **properties):
    known = proxy.ListProperties()
    for name, value in properties.items():
        if name == "Position" and "Translation" in known:  # its name from ParaView 5.13 on
            name = "Translation"
        assert name in known, name
        setattr(proxy, name, value)


def show(producer, view, kind="Particles", **properties):
    display = pv.Show(producer, view)
    display.SetRepresentationType(kind)
    assign(display, **properties)
    return display


def aim(view, eye, target=(0, 0, 0), angle=30.0, parallel_scale=None):
    assign(view, CameraPosition=list(eye), CameraFocalPoint=list(target), CameraViewUp=[0, 1, 0],
           CameraViewAngle=angle, CameraParallelProjection=int(parallel_scale is not None),
           CameraParallelScale=parallel_scale or 1.0)


def pixels_of(image):
    width, height, _ = image.GetDimensions()
    return vtk_to_numpy(image.GetPointData().GetScalars()).reshape(height, width, -1).astype(int)


def read_picture(path):
    reader = vtkJPEGReader() if str(path).endswith(".jpg") else vtkPNGReader()
    reader.SetFileName(str(path))
    reader.Update()
    return pixels_of(reader.GetOutput())


def capture(view):
    """Draws exactly one frame; bottom row first."""
    pv.Render(view)
    return last_frame(view)


def last_frame(view):
    grab = vtkWindowToImageFilter()
    grab.SetInput(view.GetRenderWindow())
    grab.ShouldRerenderOff()
    grab.Update()
    return pixels_of(grab.GetOutput())


def statistic(display, name):
    """From the server, if there is one."""
    proxy = display.SMProxy.GetProperty(name).GetParent()
    everywhere = proxy.GetLocation()
    proxy.SetLocation(pv.servermanager.vtkPVSession.DATA_SERVER_ROOT)
    proxy.UpdatePropertyInformation()
    proxy.SetLocation(everywhere)
    return display.GetProperty(name).GetData()


def opengl_objects(view, names=3000):
    """How many of each kind the view's context has among its first names. Asks OpenGL itself."""
    view.GetRenderWindow().MakeCurrent()
    gl = ctypes.CDLL("libGL.so.1")
    kinds = ("Texture", "Buffer", "Framebuffer", "Renderbuffer", "VertexArray", "Query", "Program", "Shader")
    return {kind: sum(getattr(gl, "glIs" + kind)(name) & 255 for name in range(1, names)) for kind in kinds}


def each_instruction_set():
    """Has the plugin use each of Highway's targets that the processor has, widest first, and names it."""
    library = ctypes.CDLL("libhwy.so.1")
    supported, disable = library._ZN3hwy16SupportedTargetsEv, library._ZN3hwy14DisableTargetsEl
    supported.restype = ctypes.c_int64
    offered = supported()
    try:
        for name, bit in ("AVX-512", 8), ("AVX2", 9), ("SSE4", 11), ("NEON", 28), ("none", 61):
            if offered >> bit & 1 or name == "none":
                disable(ctypes.c_int64((1 << bit) - 1))
                yield name
    finally:
        disable(ctypes.c_int64(0))


class DebugOutput:
    """Collects what a view's OpenGL driver says of errors, and of undefined, deprecated or unportable use."""

    def __init__(self, view):
        def hear(source, kind, number, severity, length, text, user):
            if 0x824C <= kind <= 0x824F and source != 0x8248:  # a probe's shader may fail to compile
                self.faults.append(text.decode())

        self.faults, self.view, self.gl = [], view, ctypes.CDLL("libGL.so.1")
        self.callback = ctypes.CFUNCTYPE(None, *[ctypes.c_uint] * 5, ctypes.c_char_p, ctypes.c_void_p)(hear)
        pv.Render(view)
        view.GetRenderWindow().MakeCurrent()
        self.gl.glDebugMessageCallback(self.callback, None)
        for switch in 0x92E0, 0x8242:  # debug output, and synchronously
            self.gl.glEnable(switch)

    def take(self):
        faults, self.faults = self.faults, []
        return faults


def crystal(cells, rng, noise=0.02):
    """An fcc cube about the origin, whose atoms touch at radius 0.5."""
    corners = np.indices((cells,) * 3).reshape(3, -1, 1).transpose(1, 2, 0)
    centres = (corners + np.array([[0, 0, 0], [1, 1, 0], [1, 0, 1], [0, 1, 1]]) / 2).reshape(-1, 3) * 2**0.5
    return (centres - centres.mean(0) + rng.normal(0, noise, centres.shape)).astype(np.float32)


def share_wrong(picture, expected, tolerance=1):
    """Of the pixels that `expected` covers."""
    covered = expected.any(-1).sum()
    assert covered > 200, "the scene is nearly empty"
    return (np.abs(picture - expected).max(-1) > tolerance).sum() / covered


class ViewTest(unittest.TestCase):
    """Gives each test an empty view and seeded random numbers, and fails it on any unexpected message."""

    size = 240, 180

    @classmethod
    def setUpClass(cls):
        cls.shared_view = make_view(*cls.size)
        cls.debug_output = DebugOutput(cls.shared_view) if "MYRIAD_DRIVER" in os.environ else None

    @classmethod
    def tearDownClass(cls):
        pv.Delete(cls.shared_view)

    def setUp(self):
        self.rng = np.random.default_rng(7)
        self.view = self.shared_view
        self.text, self.seen = self.enterContext(messages()), 0

    def tearDown(self):
        for proxy in reversed(list(pv.GetSources().values())):
            pv.Delete(proxy)
        self.assertEqual(self.new_messages(), "")
        if self.debug_output:
            self.assertEqual(self.debug_output.take(), [])

    def new_messages(self):
        text = self.text()[self.seen:]
        self.seen += len(text)
        return text

    def use_headlight(self):
        """Brightness is then the normal's component towards the eye."""
        self.view.UseLight = 0
        self.addCleanup(assign, self.view, UseLight=1)
        light = pv.AddLight(self.view)
        light.Coords = "Headlight"
        self.addCleanup(pv.RemoveLight, light)

    def colors(self, count):
        return self.rng.integers(30, 256, (count, 3), dtype=np.uint8)

    def on_each_backend(self, display):
        for backend in BACKENDS:
            display.ParticleBackend = backend
            yield backend

    def assert_picture(self, display, reference, most_wrong=0.003, tolerance=1):
        """`reference` is called after a frame is drawn, when the camera's clipping range is final."""
        expected = None
        for backend in self.on_each_backend(display):
            picture = capture(self.view)
            expected = reference() if expected is None else expected
            self.assertLessEqual(share_wrong(picture, expected, tolerance), most_wrong, backend)
