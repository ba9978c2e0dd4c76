"""Small scenes that between them take every path of the OpenGL back end."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData

VOLUME = {"Representation": "Particle Volume"}


@dataclass
class Scene:
    cells: int  # along each side of a crystal
    settings: dict[str, Any] = field(default_factory=dict)
    nearness: float = 1.0
    has_bonds: bool = False


SCENES = {
    "spheres": Scene(30),
    "occlusion queries": Scene(16, {"ParticleOcclusionQueries": 1}),
    "small cache": Scene(30, {"ParticleCacheSize": 1}),
    "from inside": Scene(12, {"ParticleRadiusScale": 0.6}, nearness=9),
    "periodic images": Scene(6, {"ParticleImages": [4, 3, 2]}),
    "balls and sticks": Scene(6, {"ParticleRadiusScale": 0.5}, has_bonds=True),
    "dipoles": Scene(10, {"ParticleShape": "Dipole", "ParticleAmbientOcclusion": "Off"}),
    "translucent": Scene(10, {"Opacity": 0.5}),
    "isosurface": Scene(3, VOLUME),
    "volume": Scene(3, {**VOLUME, "ParticleVolumeMode": "Volume"}),
}


def crystal(cells: int) -> Any:
    """A source of warm fcc atoms that are 1 apart, each with a colour and a direction."""
    rng, side = np.random.default_rng(1), 2**0.5
    corners = np.indices((cells,) * 3).reshape(3, -1, 1).transpose(1, 2, 0)
    centres = (corners + np.array([[0, 0, 0], [1, 1, 0], [1, 0, 1], [0, 1, 1]]) / 2).reshape(-1, 3) * side
    data, points = vtkPolyData(), vtkPoints()
    points.SetData(numpy_to_vtk(centres + rng.normal(0, 0.03, centres.shape), deep=True))
    data.SetPoints(points)
    for holder, name, values in (
        (data.GetPointData(), "color", rng.integers(60, 256, centres.shape, dtype=np.uint8)),
        (data.GetPointData(), "dipole", rng.normal(size=centres.shape)),
        (data.GetFieldData(), "cell", np.eye(3) * cells * side),
    ):
        array = numpy_to_vtk(values, deep=True)
        array.SetName(name)
        holder.AddArray(array)
    source = pv.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    return source


def show(scene: Scene, view: Any) -> Any:
    source = crystal(scene.cells)
    display = pv.Show(pv.ParticleBonds(source, Cutoff=1.15) if scene.has_bonds else source, view)
    display.SetRepresentationType(scene.settings.get("Representation", "Particles"))
    display.ColorArrayName, display.MapScalars, display.ParticleShowCell = ["POINTS", "color"], 0, 0
    for name, value in scene.settings.items():
        setattr(display, name, value)
    view.CameraFocalPoint, view.CameraPosition, view.CameraViewUp = [0, 0, 0], [5, 3, 8], [0, 1, 0]
    view.ResetCamera()
    view.GetActiveCamera().Dolly(scene.nearness)
    return display


def prefix_of(display: Any) -> str:
    return "ParticleVolume" if display.Representation == "Particle Volume" else "Particle"
