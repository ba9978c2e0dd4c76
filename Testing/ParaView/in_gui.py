"""Runs in the GUI. For each frame of its view, it writes how far the samples got."""

import os

from paraview import simple as pv
from vtkmodules.vtkCommonCore import VTK_DOUBLE

view, shares = pv.GetActiveView(), []


def on_progress(renderer, event, share):
    shares.append(share)


def on_frame(renderer, event):
    with open(os.path.join(os.environ["HOME"], "frames.txt"), "a") as log:
        kind = "drag" if renderer.GetRenderWindow().GetDesiredUpdateRate() >= 1 else "still"
        log.write(f"{kind} {len(shares)} {max(shares, default=0)}\n")
    shares.clear()


on_progress.CallDataType = VTK_DOUBLE
view.GetRenderer().AddObserver("ProgressEvent", on_progress)
view.GetRenderer().AddObserver("EndEvent", on_frame)
sample = os.path.join(os.environ["MYRIAD_ROOT"], "Examples", "impact", "impact.lammpstrj")
display = pv.Show(pv.OpenDataFile(sample))
display.ParticleSamples, display.ParticleAmbientOcclusion = 16, "Traced"
pv.Render()
