"""Frame times in ParaView. run.py calls it as: pvbatch frames.py TABLE FOLDER [ARGUMENT...]"""

import ctypes
import os
import sys
import time

import numpy as np
import scenes
import support
from rendering import assign, each_instruction_set, make_view, show, statistic
from support import pv

SPHERES = {"ParticleRadiusArray": ["POINTS", "None"], "ParticleRadius": scenes.RADIUS, "ParticleShowCell": 0}
CULLING = ("Both", "Cells", "Glyphs", "None")


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def milliseconds(view, move, seconds=0.6, draw=None):
    """The median of up to nine finished frames, as many as fit the time."""
    times = []
    # Not the plain sum: a ProgrammableSource replaces that name with a call that waits for every rank.
    while len(times) < 9 and np.sum(times) < seconds:
        move()
        start = time.perf_counter()
        draw() if draw else pv.Render(view)
        view.GetRenderWindow().WaitForCompletion()
        times.append(time.perf_counter() - start)
    median = 1e3 * np.median(times)
    return round(median, 1) if median < 10 else round(median)


def settle(view):
    """A frame that is not counted, for shaders and caches."""
    pv.Render(view)
    view.GetRenderWindow().WaitForCompletion()


def orbit(view):
    settle(view)
    return milliseconds(view, lambda: view.GetActiveCamera().Azimuth(2))


def play(view):
    return milliseconds(view, lambda: assign(view, ViewTime=1 - view.ViewTime))


def frame_whole(view):
    camera = view.GetActiveCamera()
    camera.SetPosition(np.add(camera.GetFocalPoint(), [0.47, 0.34, 0.81]))
    view.ResetCamera()


def open_scene(view, path, **settings):
    reader = pv.MyriadReader(FileName=[path], PointArrays=[], **settings)
    display = show(reader, view, **({"ParticleShowCell": 0} if path.endswith(".myriad") else SPHERES))
    frame_whole(view)
    return reader, display


def three_moves(view, with_steps=True):
    far = orbit(view)
    view.GetActiveCamera().Dolly(3)
    close = orbit(view)
    view.GetActiveCamera().Dolly(1 / 3)
    return far, close, play(view) if with_steps else "-"


def matrix(view, folder, kind, count):
    """Beyond 10^7 atoms, what does not cull cells takes minutes a frame and is left out."""
    reader, display = open_scene(view, scenes.write(folder, kind, float(count), 2))
    columns = []
    for display.ParticleBackend in ("CPU", "OpenGL"):
        for display.ParticleCulling in CULLING:
            frame_whole(view)  # each column sees the same views
            too_slow = (
                float(count) > 1e7
                and display.ParticleBackend == "OpenGL"
                and (kind == "gas" or display.ParticleCulling != "Both")
            )
            columns.append("---" if too_slow else three_moves(view, display.ParticleCulling == "Both"))
    if float(count) <= 1e7:
        show(reader, view, "Point Gaussian", GaussianRadius=scenes.RADIUS, ShaderPreset="Sphere")
    frame_whole(view)
    columns.insert(0, three_moves(view) if float(count) <= 1e7 else "---")
    for move, cells in zip(("far", "close", "new step"), zip(*columns)):
        row(kind, count, move, *cells)


def shading(view, folder):
    _, display = open_scene(view, scenes.write(folder, "porous", 1e7, 2))
    plain = {
        "ParticleAmbientOcclusion": "Off",
        "ParticleNormalBlending": 0,
        "ParticleOcclusionPerGlyph": 0,
        "ParticleDepthCue": 0,
        "ParticleOutlines": 0,
        "Specular": 0,
        "Opacity": 1,
    }
    options = {
        "none": {},
        "normal blending": {"ParticleNormalBlending": 1},
        "Local": {"ParticleAmbientOcclusion": "Local"},
        "Local, per glyph": {"ParticleAmbientOcclusion": "Local", "ParticleOcclusionPerGlyph": 1},
        "Cones": {"ParticleAmbientOcclusion": "Cones"},
        "depth cue": {"ParticleDepthCue": 0.5},
        "outlines": {"ParticleOutlines": 1},
        "specular light": {"Specular": 0.3},
        "opacity 0.7": {"Opacity": 0.7},
    }
    for name, settings in options.items():
        assign(display, **{**plain, **settings})
        row(name, *(orbit(view) for display.ParticleBackend in ("CPU", "OpenGL")))


def samples(view, folder, count):
    _, display = open_scene(view, scenes.write(folder, "porous", float(count), 2))
    one, smooth = (orbit(view) for display.ParticleSamples in (1, 16))
    display.ParticleAmbientOcclusion = "Traced"
    row(count, one, smooth, f"{smooth / one:.1f}", *(orbit(view) for display.ParticleShadows in (0, 1)))


def methods(view, folder, kind):
    """The ways in which OpenGL finds hidden bricks."""
    _, display = open_scene(view, scenes.write(folder, kind, 1e7, 2))
    display.ParticleBackend, times = "OpenGL", []
    for display.ParticleCacheSize, display.ParticleOcclusionQueries in (0, 0), (150, 0), (0, 1):
        times.append(lasting_orbit(view, display))
    row(kind, *times)


def lasting_orbit(view, display):
    """Once the cache has all that it will take."""
    for frame in range(40):
        settle(view)
        if frame > 1 and not statistic(display, "ParticleBytesUploaded"):
            break
    return orbit(view)


def submission(view, folder, count):
    """For a driver that does nothing, which leaves the CPU's share."""
    empty = orbit(view)
    _, display = open_scene(view, scenes.write(folder, "crystal", float(count), 2))
    assign(display, ParticleBackend="OpenGL", ParticleCacheSize=2047)
    row(count, lasting_orbit(view, display), empty)


def dipole_mesh():
    parts = [
        pv.Sphere(Center=[x, 0, 0], Radius=0.25, ThetaResolution=12, PhiResolution=12) for x in (-0.15, 0.15)
    ]
    bar = pv.Transform(Input=pv.Cylinder(Height=1.1, Radius=0.1, Resolution=12))
    bar.Transform.Rotate = [0, 0, 90]
    return pv.AppendGeometry(Input=parts + [bar])


def dipoles(view, _):
    count, peer_count, rng = 500000, 20000, np.random.default_rng(1)
    centres, moments = rng.random((count, 3), np.float32) * 110, rng.normal(size=(count, 3))
    source = support.source(centres, dipole=moments)
    sizes = {"Distance": 0.3, "FrontRadius": 0.25, "BackRadius": 0.25, "BarRadius": 0.1, "BarLength": 1.1}
    display = show(
        source, view, ParticleShape="Dipole", **{"ParticleDipole" + k: v for k, v in sizes.items()}
    )
    frame_whole(view)
    ours = [orbit(view) for display.ParticleBackend in ("CPU", "OpenGL")]
    pv.Hide(source, view)
    display = show(
        support.source(centres[:peer_count], dipole=moments[:peer_count]),
        view,
        "3D Glyphs",
        Orient=1,
        SelectOrientationVectors="dipole",
    )
    mesh = dipole_mesh()
    pv.servermanager.vtkSMPropertyHelper(display.SMProxy, "GlyphType").Set(mesh.SMProxy)
    display.UpdateVTKObjects()
    peer = orbit(view) * count / peer_count
    row(f"{peer:.0f}", *(f"{time} ({peer / time:.0f}x)" for time in ours))


def drag(view):
    """At ParaView's own rate for interaction."""
    view.GetRenderWindow().SetDesiredUpdateRate(5)
    for _ in range(3):
        frame = milliseconds(
            view, lambda: view.GetActiveCamera().Azimuth(2), draw=view.SMProxy.InteractiveRender
        )
    return frame


def forget(path):
    """Drops a file from the page cache."""
    with open(path) as file:
        os.fsync(file.fileno())
        os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def size(view, path, label, cache="cold"):
    if cache == "cold":
        forget(path)
    empty, start = orbit(view), time.perf_counter()
    open_scene(view, path)
    settle(view)
    first = f"{time.perf_counter() - start:.2f}"
    row(*([first] if cache == "cold" else [label, first, orbit(view), drag(view), empty]))


def widths(view, folder):
    _, display = open_scene(view, scenes.write(folder, "porous", 1e7, 2))
    for instructions in each_instruction_set():
        cells, display.Opacity = three_moves(view), 0.7
        row(instructions, *cells, orbit(view))
        display.Opacity = 1


def serial(view, folder, count):
    """With ParallelClock preloaded and a driver that does nothing."""
    parallel = ctypes.CDLL(None).parallelSeconds
    parallel.restype = ctypes.c_double

    def measure(move):
        samples = []
        for _ in range(7):
            move()
            start = time.perf_counter(), parallel()
            settle(view)
            whole, shared = time.perf_counter() - start[0], parallel() - start[1]
            samples.append([whole + shared * (len(os.sched_getaffinity(0)) - 1), whole - shared])
        return 1e3 * np.median(samples, 0)

    def turn():
        view.GetActiveCamera().Azimuth(2)

    empty = measure(turn)[0]
    reader, display = open_scene(view, scenes.write_dump(folder, float(count)))
    display.ParticleBackend = "CPU"
    reader.PointArrays = ["id", "type"]
    for label, move in ("frame", turn), ("time step", lambda: assign(view, ViewTime=1 - view.ViewTime)):
        whole, alone = measure(move) - empty
        row(count, label, f"{whole:.0f}", f"{alone:.1f}", f"{alone / whole:.1%}", f"{empty:.1f}")


def images(view, folder):
    reader, display = open_scene(view, scenes.write_dump(folder, 1e6))
    display.ParticleImages = [10, 10, 10]
    frame_whole(view)
    repeated = three_moves(view, False)[:2]
    pv.Delete(reader)
    open_scene(view, os.path.join(folder, "crystal-1e9.myriad"))
    for label, cells in ("10 x 10 x 10 images of 10^6", repeated), (
        "10^9 from a store",
        three_moves(view, False),
    ):
        row(label, *cells[:2])


def peak_memory(view):
    """In MiB, of the rank with the most."""
    probe = pv.ProgrammableSource(
        Script="import resource\noutput.GetFieldData().append(resource.getrusage(0).ru_maxrss / 1024, 'peak')"
    )
    probe.UpdatePipeline()
    return (
        probe.GetDataInformation()
        .GetFieldDataInformation()
        .GetArrayInformation("peak")
        .GetComponentRange(0)[1]
    )


def ranks(view, folder, label):
    warm_up = pv.Sphere()
    show(warm_up, view, "Outline")
    empty, idle = orbit(view), peak_memory(view)
    pv.Delete(warm_up)
    open_scene(view, scenes.write(folder, "shuffled", 1e7))
    frame = orbit(view)
    row(label, round(peak_memory(view) - idle), frame, empty)


globals()[sys.argv[1]](make_view(1024, 1024), *sys.argv[2:])
if pv.servermanager.vtkProcessModule.GetProcessModule().GetNumberOfLocalPartitions() == 1:
    os._exit(0)  # pvbatch 5.11 can crash in a normal exit while proxies are alive
