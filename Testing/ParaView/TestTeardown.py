"""Ends as a user's script does, with everything still alive. Other tests leave at once."""

import os
import tempfile

import numpy as np
from files import command, write_dump
from rendering import BACKENDS, aim, capture, crystal, make_view, show
from support import pv

with tempfile.TemporaryDirectory() as folder:
    dump = write_dump(
        os.path.join(folder, "a.dump"), [{"position": crystal(8, np.random.default_rng(1))}] * 3
    )
    command("myriad-pack", dump, dump + ".myriad", check=True)
    bonded = pv.ParticleBonds(pv.OpenDataFile(dump), Cutoff=1.1)
    on_disk = pv.MyriadReader(FileName=[dump + ".myriad"], StoreParticles="None")
    for backend in BACKENDS:
        view = make_view(60, 60)
        show(bonded, view, ParticleBackend=backend, Opacity=0.9)
        show(on_disk, view, ParticleBackend=backend)
        show(bonded.Input, view, "Particle Volume", ParticleVolumeBackend=backend)
        aim(view, (9, 9, 40))
        for view.ViewTime in (0, 1):  # which starts the thread that reads ahead
            assert capture(view).any()
