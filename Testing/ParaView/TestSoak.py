"""2,000 frames of time steps, property changes and resizes use no more memory or OpenGL objects than 400.

Outside the default run: Scripts/test.sh -C soak -R Soak -V
"""

import ctypes
import gc
import os
import sys
import tempfile

import numpy as np
import support
from files import command, write_dump
from rendering import ViewTest, aim, assign, capture, crystal, opengl_objects, show
from support import pv

ROUNDS, FRAMES_A_ROUND, WARM_ROUNDS, STEPS = 10, 200, 2, 7
CHOICES = {
    "Representation": ["Particles", "Particles", "Particles", "Particle Volume"],
    "ParticleBackend": ["CPU", "OpenGL"],
    "ParticleVolumeBackend": ["CPU", "OpenGL"],
    "ParticleVolumeMode": ["Isosurface", "Volume"],
    "ParticleShape": ["Sphere", "Dipole", "Ellipsoid"],
    "ParticleRadiusScale": [0.3, 1, 1.4],
    "ParticleAmbientOcclusion": ["Cones", "Local", "Off"],
    "ParticleDensityMethod": ["OpenMP", "GLSL"],
    "ParticleCulling": ["Both", "Cells", "Glyphs", "None"],
    "ParticleProbabilisticCulling": ["Off", "Always"],
    "ParticleQuantization": ["16 Bits", "10 Bits", "Off"],
    "ParticleOutlines": [0, 1],
    "ParticleClipping": [0, 1],
    "Opacity": [1, 1, 0.8],
}


def resident_mib():
    gc.collect()
    ctypes.CDLL(None).malloc_trim(0)
    with open("/proc/self/statm") as file:
        return int(file.read().split()[1]) * os.sysconf("SC_PAGESIZE") / 2**20


class Soak(ViewTest):
    def write_trajectory(self, path):
        frames = []
        for step in range(STEPS):
            centres = crystal(8 + step % 3, self.rng, 0.1)
            moments, axes = self.rng.normal(size=centres.shape), self.rng.uniform(0.4, 1.2, centres.shape)
            frames.append(
                {
                    "type": 1 + (centres[:, 0] > 0),
                    "position": centres,
                    "mux muy muz": moments,
                    "shapex shapey shapez": axes,
                }
            )
        return write_dump(path, frames, 8)

    def play_round(self, display, stored):
        """Every round has the same frames. Returns the last one."""
        rng = np.random.default_rng(3)
        assign(display, **{name: values[0] for name, values in CHOICES.items()})
        for frame in range(FRAMES_A_ROUND):
            self.view.ViewTime = frame % STEPS
            aim(self.view, (35 * np.sin(frame / 9), 12, 35 * np.cos(frame / 9)))
            for name in rng.choice(list(CHOICES), 2):
                setattr(display, name, CHOICES[name][rng.integers(len(CHOICES[name]))])
            if frame % 5 == 0:
                self.view.ViewSize = rng.integers(60, 200, 2).tolist()
                stored.Visibility = int(rng.integers(2))
            picture = capture(self.view)
            self.assertGreater(picture.any(-1).mean(), 0.01, frame)
        return picture

    def test_memory_and_opengl_objects_stay_flat(self):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        dump, store = self.write_trajectory(os.path.join(folder, "run.dump")), os.path.join(
            folder, "run.myriad"
        )
        command("myriad-pack", dump, store, check=True)
        display = show(pv.ParticleBonds(pv.MyriadReader(FileName=[dump]), Cutoff=1.0), self.view)
        stored = show(pv.MyriadReader(FileName=[store], StoreParticles="None"), self.view, Position=[9, 0, 0])
        pictures, memory, objects = [], [], []
        for done in range(1, ROUNDS + 1):
            pictures.append(self.play_round(display, stored))
            objects.append(opengl_objects(self.view, 200000))  # Mesa may never use a name again
            memory.append(resident_mib())
            print(f"{done * FRAMES_A_ROUND} frames: {memory[-1]:.1f} MiB, {objects[-1]}", file=sys.__stderr__)
        warm = WARM_ROUNDS - 1
        queries = [counts.pop("Query") for counts in objects]
        self.assertEqual(objects[warm:], [objects[warm]] * (ROUNDS - warm))
        # A volume makes each of its six probes when it first needs it, which depends on earlier frames.
        self.assertLessEqual(max(queries[warm:]) - queries[warm], 6)
        # Single rounds wobble by 8 MiB. 6 MiB is 5 KiB a frame, less than any array of these particles.
        self.assertLess(min(memory[-3:]) - min(memory[warm:warm + 3]), 6)
        np.testing.assert_array_equal(pictures[-1], pictures[warm])


support.main()
