"""--check: compares the back ends on this machine's driver, and times them."""

import os
import platform
import re
import time
from typing import Any

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkRenderingCore import vtkWindowToImageFilter

from .check_scenes import SCENES, Scene, prefix_of, show
from .messages import Messages, report
from .options import Failure

MOST_SECONDS = 45
MOST_DIFFERENT = 0.01  # of the covered pixels; the back ends round outlines differently
FEATURES = ("compute_shader", "multi_draw_indirect", "conservative_depth", "timer_query")


def picture_of(view: Any) -> np.ndarray:
    grab = vtkWindowToImageFilter()
    grab.SetInput(view.GetRenderWindow())
    grab.ShouldRerenderOff()
    grab.Update()
    return vtk_to_numpy(grab.GetOutput().GetPointData().GetScalars()).astype(int)


def last_backend(display: Any) -> str:
    display.UpdatePropertyInformation()
    return str(display.GetProperty(prefix_of(display) + "LastBackend").GetData())


def orbit(view: Any, display: Any, backend: str, frames: int) -> float:
    """Ends where the camera was. Returns the milliseconds of the last frame."""
    setattr(display, prefix_of(display) + "Backend", backend)
    view.GetActiveCamera().Azimuth(-2 * frames)
    for _ in range(frames):
        view.GetActiveCamera().Azimuth(2)
        start = time.perf_counter()
        pv.Render(view)
        view.GetRenderWindow().WaitForCompletion()
    return 1e3 * (time.perf_counter() - start)


def compare(name: str, scene: Scene, view: Any) -> bool:
    display = show(scene, view)
    frames = 2 if prefix_of(display) == "ParticleVolume" else 3  # enough to reach the lasting method
    on_cpu, expected = orbit(view, display, "CPU", frames), picture_of(view)
    on_device, picture = orbit(view, display, "OpenGL", frames), picture_of(view)
    different = (np.abs(picture - expected).max(-1) > 12).sum() / max(expected.any(-1).sum(), 1)
    fault = "fell back" if last_backend(display) != "OpenGL" else "blank" if not expected.any() else ""
    fault = fault or ("DIFFERENT" if different > MOST_DIFFERENT else "")
    report("line", f"{name:20}{on_cpu:8.0f}{on_device:11.0f}{different:11.2%}  {fault or 'ok'}")
    for source in reversed(list(pv.GetSources().values())):
        pv.Delete(source)
    return not fault


def describe_machine(view: Any, version: str) -> None:
    display = show(Scene(2), view)
    pv.Render(view)
    text, manager = view.GetRenderWindow().ReportCapabilities(), pv.servermanager.vtkSMProxyManager
    paraview = f"{manager.GetVersionMajor()}.{manager.GetVersionMinor()}.{manager.GetVersionPatch()}"
    report("line", f"Myriad {version}, ParaView {paraview}, {platform.platform()}, {os.cpu_count()} cores")
    report(
        "line", "OpenGL: " + "; ".join(re.findall(r"OpenGL (?:vendor|renderer|version) string: *(.*)", text))
    )
    report(
        "line",
        "Offers: " + (", ".join(name for name in FEATURES if f"GL_ARB_{name}" in text) or "nothing more"),
    )
    report("line", f"Auto takes: {last_backend(display)}")
    pv.Delete(display.Input)


def check(version: str) -> list[str]:
    deadline, messages = time.monotonic() + MOST_SECONDS, Messages()
    pv._DisableFirstRenderCameraReset()
    view = pv.CreateRenderView(
        ViewSize=[320, 240],
        OrientationAxesVisibility=0,
        UseFXAA=0,
        UseColorPaletteForBackground=0,
        Background=[0, 0, 0],
    )
    describe_machine(view, version)
    report("line", f"\n{'Scene':20}{'CPU, ms':>8}{'OpenGL, ms':>11}{'Different':>11}")
    faults = 0
    for name, scene in {**SCENES, "10^6 atoms, 1024^2": Scene(63)}.items():
        if time.monotonic() > deadline:
            report("line", f"{name:20}not run, for lack of time")
            continue
        view.ViewSize = view.ViewSize if name in SCENES else [1024, 1024]
        faults += not compare(name, scene, view)
        messages.check()
    if faults:
        raise Failure(
            f"OpenGL fails in {faults} scene(s). Choose the CPU back end, and please report the lines above"
        )
    report("line", "\nThe back ends agree.")
    return []
