"""The steps of docs/tutorial.md as a script: pvbatch tutorial.py FOLDER

The plugin must be installed, or its folder be in PV_PLUGIN_PATH. The pictures go to FOLDER.
"""

import sys
from pathlib import Path

from paraview import simple as pv

folder = Path(sys.argv[1])
folder.mkdir(parents=True, exist_ok=True)
view = pv.CreateRenderView(ViewSize=[800, 600])


def save(name: str) -> None:
    pv.SaveScreenshot(str(folder / f"{name}.png"), view)


atoms = pv.OpenDataFile(str(Path(__file__).parent / "impact" / "impact.lammpstrj"))
display = pv.Show(atoms, view)
pv.Render(view)
view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = [170, -140, 150], [45, 45, 30], [0, 0, 1]
save("1-open")

pv.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
pv.GetAnimationScene().GoToLast()
pv.ColorBy(display, ("POINTS", "c_pe"))
display.RescaleTransferFunctionToDataRange()
save("2-energy")

display.ParticleClipping = 1
display.ParticleClipFunction.Origin = [45, 45, 24]
display.ParticleClipFunction.Normal = [0, -1, 0]
save("3-cut")

display.ParticleClipping = 0
display.SetRepresentationType("Particle Volume")
display.ParticleVolumeIsoValues = [4]
save("4-surface")

pv.Hide(atoms, view)
loose = pv.ParticleSelect(atoms, Expression="c_pe > -2.95")
pv.Show(loose, view)
save("5-loose")
