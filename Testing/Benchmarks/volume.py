"""Particle Volume at the sizes of Falk et al. (2010), beside a resampled grid. Prints a Markdown table.

Run it with pvbatch and a display, with MYRIAD_PLUGIN set and Testing/ParaView on PYTHONPATH:
    volume.py [COUNT...] [CPU] [OpenGL] [Grid] [Isosurface] [Volume]
"""

import ctypes
import gc
import os
import sys
import time

import numpy as np
import rendering as r
import support
from support import pv

SIZE, GRID = 512, 256
COUNTS = 25_000, 100_000, 750_000
ROUTES = "CPU", "OpenGL", "Grid"
MODES = "Isosurface", "Volume"

SECONDS_A_FIGURE, MOST_FRAMES = 1.0, 7


def droplet(count, rng):
    """A warm, shuffled ball of about `count` atoms, one unit apart."""
    centres = r.crystal(round((count * 1.5 / np.pi) ** (1 / 3)) + 1, rng, noise=0.08)
    return rng.permutation(centres[np.argsort((centres**2).sum(1))[:count]])


def resident_mebibytes():
    gc.collect()
    ctypes.CDLL(None).malloc_trim(0)
    with open("/proc/self/statm") as status:
        return int(status.read().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20


class Scene:
    """A view of particles that can be replaced, as by a new time step."""

    def __init__(self, centres):
        self.centres, self.view = centres, r.make_view(SIZE, SIZE)
        self.source = support.source(centres)
        r.aim(self.view, np.array([2.2, 1.5, 3.2]) * centres.max())
        self.draw()
        self.idle = resident_mebibytes()

    def draw(self):
        pv.Render(self.view)
        self.view.GetRenderWindow().WaitForCompletion()

    def turn(self):
        self.view.GetActiveCamera().Azimuth(2)

    def replace(self):
        self.source.GetClientSideObject().SetOutput(support.polydata(self.centres))
        self.source.MarkModified(self.source)

    def milliseconds(self, change):
        times = []
        while sum(times) < SECONDS_A_FIGURE and len(times) < MOST_FRAMES:
            change()
            start = time.perf_counter()
            self.draw()
            times.append(time.perf_counter() - start)
        return f"{np.median(times) * 1e3:,.0f}"

    def measure(self):
        """The frame times for new data and for a new camera, and the memory."""
        if r.capture(self.view).any(-1).mean() < 0.3:
            raise RuntimeError("the particles do not show")
        memory = f"{resident_mebibytes() - self.idle:.0f}"
        return [self.milliseconds(self.replace), self.milliseconds(self.turn)], memory

    def close(self):
        pv.Delete(self.view)
        for proxy in reversed(list(pv.GetSources().values())):
            pv.Delete(proxy)


def image_space(scene, backend, mode):
    display = r.show(scene.source, scene.view, "Particle Volume", ParticleVolumeBackend=backend,
                     ParticleVolumeKernelRadius=1.5, ParticleVolumeMode=mode)
    times, memory = scene.measure()
    display.ParticleVolumeEarlyTermination = 0
    return [*times, scene.milliseconds(scene.turn), memory]


def object_space(scene):
    density = pv.ParticleDensity(Input=scene.source, Resolution=GRID, Radius=0.5)
    display = pv.Show(density, scene.view)
    pv.ColorBy(display, ("POINTS", "density"))
    display.SetRepresentationType("Volume")
    times, memory = scene.measure()
    return [*times, "", memory]


def main(arguments):
    counts = [int(float(word)) for word in arguments if word not in ROUTES + MODES] or COUNTS
    modes = [word for word in arguments if word in MODES] or MODES
    routes = [word for word in arguments if word in ROUTES] or ROUTES
    cases = [(f"{mode}, {route}", image_space, route, mode)
             for route in routes if route != "Grid" for mode in modes]
    if "Grid" in routes:
        cases.append((f"ParticleDensity at {GRID}³, then ParaView's Volume", object_space))
    print("| Particles | Method | New data (ms) | New camera (ms) | Without early termination (ms) "
          "| Memory (MiB) |")
    print("|--:|---|--:|--:|--:|--:|")
    for count in counts:
        centres = droplet(count, np.random.default_rng(1))
        for label, measure, *settings in cases:
            scene = Scene(centres)
            print("|", " | ".join([f"{count:,}", label, *measure(scene, *settings)]), "|", flush=True)
            scene.close()
            del scene


main(sys.argv[1:])
sys.stdout.flush()
os._exit(0)  # pvbatch 5.11 can crash in a normal exit
