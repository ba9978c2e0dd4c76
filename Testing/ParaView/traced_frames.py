"""Draws the frames that TestOpenGL counts the calls of. A glFinish stands before and after each."""

import ctypes

import numpy as np
import support
from rendering import aim, crystal, make_view, show
from support import pv

view, rng = make_view(120, 90), np.random.default_rng(1)
for cells, settings in (12, {}), (40, {}), (40, {"ParticleCacheSize": 3}), (12, {"Opacity": 0.6}):
    source = support.source(crystal(cells, rng))
    show(source, view, ParticleBackend="OpenGL", ParticleRadius=0.5, **settings)
    aim(view, np.array([2, 1.5, 4]) * cells)
    for frame in range(4):
        view.GetActiveCamera().Azimuth(1)
        pv.Render(view)
        if frame >= 2:
            view.GetRenderWindow().WaitForCompletion()
    pv.Delete(source)
ctypes.CDLL(None).exit(0)  # lets apitrace finish its file
