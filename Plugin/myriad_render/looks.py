"""How the particles look: glyphs, sizes and colours."""

import argparse
from typing import Any

import numpy as np
from paraview import simple as pv

from .messages import report
from .options import Failure
from .properties import array_choice, set_property

LEAST_SIZE = 1e-15  # VTK's camera goes no closer than 1e-20
QUALITIES: dict[str, dict[str, Any]] = {
    "fast": {},
    "good": {"ParticleSamples": 16},
    "best": {
        "ParticleSamples": 16,
        "ParticleAmbientOcclusion": "Traced",
        "ParticleShadows": 1,
        # Nothing bounces into a shadow or a crevice, so more of the light comes from all around.
        "ParticleOcclusionStrength": 0.75,
        "Ambient": 0.55,
        "Diffuse": 0.42,
        "Specular": 0.15,
    },
}


def is_light(color: list[float]) -> bool:
    return sum(color) > 1.5


def apply_preset(table: Any, name: str) -> None:
    """Some names end in "(matplotlib)" in one ParaView and not in the next, so either form serves."""
    presets, suffix = pv.servermanager.vtkSMTransferFunctionPresets.GetInstance(), " (matplotlib)"
    for spelling in (name, name + suffix, name.removesuffix(suffix)):
        if presets.HasPreset(spelling):
            table.ApplyPreset(spelling, True)
            return
    raise Failure(f"ParaView has no colour map preset '{name}'")


def set_color(display: Any, reader: Any, choice: str) -> None:
    name, _, component = (choice, "", "") if choice in reader.PointData.keys() else choice.partition(":")
    if array_choice(reader, name)[1] == "None":
        display.ColorArrayName = ["POINTS", ""]
        return
    components = [str(i) for i in range(reader.PointData[name].GetNumberOfComponents())]
    component = {"x": "0", "y": "1", "z": "2"}.get(component.lower(), component)
    if component and component not in components:
        raise Failure(f"'{name}' has no component '{component}'; it has {', '.join(components)}")
    pv.ColorBy(display, ("POINTS", name))
    display.MapScalars = int(name != "color")
    if component:
        display.LookupTable.VectorMode, display.LookupTable.VectorComponent = "Component", int(component)
    if not display.LookupTable.InterpretValuesAsCategories:
        apply_preset(display.LookupTable, "Viridis")


def set_type_colors(options: argparse.Namespace, display: Any, reader: Any) -> None:
    """Unless the user has chosen the array, it takes the first that knows all the names."""
    keys, shown = set(options.type_color[::2]), display.ColorArrayName[1]
    display.ParticleTypeColors = options.type_color

    def known(array: str) -> set[str]:
        labels = (
            list(pv.GetColorTransferFunction(array).Annotations) if array in reader.PointData.keys() else []
        )
        return set(labels if array == "type" else labels[1::2])

    arrays = [shown] if options.color else [shown, "type", "element"]
    best = max(arrays, key=lambda array: len(keys & known(array)))
    if best != shown:
        set_color(display, reader, best)
    for key in sorted(keys - known(best)):
        report("warning", f"--type-color: the last frame has no {best or 'type'} '{key}'")


def set_radius(display: Any, reader: Any, text: str) -> None:
    try:
        radius = float(text)
    except ValueError:
        display.ParticleRadiusArray = array_choice(reader, text)
        return
    if not 0 < radius < float("inf"):
        raise Failure(f"the radius {text} is not a length above 0")
    display.ParticleRadiusArray, display.ParticleRadius = ["POINTS", "None"], radius


def find_ellipsoids(display: Any, reader: Any) -> None:
    """Computes have any names. One of unit quaternions beside one of three lengths means ellipsoids."""
    computes = [array for array in reader.PointData if array.Name.startswith("c_")]
    turns = [
        a for a in computes if a.GetNumberOfComponents() == 4 and np.allclose(a.GetRange(-1), 1, atol=1e-3)
    ]
    axes = [
        a for a in computes if a.GetNumberOfComponents() == 3 and min(a.GetRange(i)[0] for i in range(3)) > 0
    ]
    if len(turns) == len(axes) == 1 and display.ParticleShape == "Sphere":
        display.ParticleShape, display.ParticleAxesAreDiameters = "Ellipsoid", 1
        display.ParticleOrientationArray = ["POINTS", turns[0].Name]
        display.ParticleAxesArray = ["POINTS", axes[0].Name]


def make_display(options: argparse.Namespace, reader: Any, view: Any) -> Any:
    display = pv.Show(reader, view)
    if options.representation not in display.GetProperty("Representation").Available:
        raise Failure(f"there is no representation '{options.representation}'")
    display.SetRepresentationType(options.representation)
    size = np.ptp(np.reshape(reader.GetDataInformation().GetBounds(), (3, 2)), axis=1).max()
    if 0 < size < LEAST_SIZE and len(options.camera or []) != 6:
        display.Scale = [1 / size] * 3
    display.Ambient, display.Specular, display.SpecularPower = 0.12, 0.15, 30
    if is_light(options.background):  # where ParaView's white would have no outline
        display.AmbientColor = display.DiffuseColor = [0.55, 0.7, 0.9]
    if options.fit:  # the cell turns about what holds still
        display.ParticleShowCell = 0
    if options.color:
        set_color(display, reader, options.color)
    elif (
        options.analyze and display.ColorArrayName[1] and not display.LookupTable.InterpretValuesAsCategories
    ):
        apply_preset(display.LookupTable, "Viridis")
    if options.radius:
        set_radius(display, reader, options.radius)
    elif not any(
        name.startswith(("ParticleShape", "ParticleAxes", "ParticleRadius")) for name, _ in options.set
    ):
        find_ellipsoids(display, reader)
    display.ParticleImages = options.images or [1, 1, 1]
    display.ParticleTypeRadii = options.type_radius or []
    for name, value in QUALITIES[options.quality].items():
        setattr(display, name, value)
    if options.quality != "fast":
        display.ParticleCellLineWidth = max(1, min(options.size) / 1200)
    for name, text in options.set:
        set_property(display, name, text, reader)
    if options.colormap and display.LookupTable:
        apply_preset(display.LookupTable, options.colormap)
    if options.type_color:
        set_type_colors(options, display, reader)
    return display


def fit_colors(options: argparse.Namespace, display: Any, times: list[float]) -> None:
    """Goes through the frames only if the colour map or the legend needs all of them."""
    table, (place, name) = display.LookupTable, display.ColorArrayName
    has_range = bool(name) and display.MapScalars and not table.InterpretValuesAsCategories
    if options.range and has_range:
        table.RescaleTransferFunction(*options.range)
    elif options.range:
        report("warning", "--range does nothing, since the colours follow no scale of numbers; see --color")
    needs_all_frames = not options.range if has_range else options.legend
    if place != "POINTS" or not name or not needs_all_frames:
        return
    ranges = []
    for time in times:
        display.Input.UpdatePipeline(time)  # which also adds the frame's categories to their colour map
        array = display.Input.GetDataInformation().GetPointDataInformation().GetArrayInformation(name)
        if array:
            whole = table.VectorMode == "Magnitude" and array.GetNumberOfComponents() > 1
            ranges.append(array.GetComponentFiniteRange(-1 if whole else table.VectorComponent))
    ranges = [(low, high) for low, high in ranges if low <= high]
    if has_range and ranges and np.min(ranges) < np.max(ranges):
        table.RescaleTransferFunction(np.min(ranges), np.max(ranges))


def add_arrows(options: argparse.Namespace, display: Any, view: Any, times: list[float]) -> None:
    """A second display, with one scale for all frames. The particles shrink to let the arrows show."""
    source = display.Input
    name, _, scale = options.arrows.rpartition(":")
    if not name or options.arrows in source.PointData.keys():
        name, scale = options.arrows, ""
    choice = array_choice(source, name)
    if choice[1] == "None" or source.PointData[name].GetNumberOfComponents() != 3:
        raise Failure(f"--arrows needs an array of vectors, which '{name}' is not")
    arrows = pv.Show(pv.PassArrays(source, registrationName="Arrows", **all_arrays(source)), view)
    arrows.SetRepresentationType("Particles")
    arrows.ParticleShape, arrows.ParticleArrowArray, arrows.ParticleRadiusScale = "Arrow", choice, 1
    arrows.ParticleShowBonds, arrows.ParticleShowCell, arrows.ParticleAmbientOcclusion = 0, 0, "Off"
    arrows.ColorArrayName, arrows.Ambient, arrows.Scale = ["POINTS", ""], 0.2, display.Scale
    arrows.ParticleSamples, arrows.ParticleShadows = display.ParticleSamples, 0
    arrows.AmbientColor = arrows.DiffuseColor = [0.85, 0.15, 0.1]
    arrows.ParticleClipping, arrows.ParticleClipFunction = (
        display.ParticleClipping,
        display.ParticleClipFunction,
    )
    if scale:
        set_property(arrows, "ParticleArrowScale", scale, source)
    elif len(times) > 1:
        arrows.ParticleArrowScale = 6 * arrows.ParticleRadius / (longest(source, name, times) or 1)
    if not (options.radius or options.type_radius or any("ParticleRadius" in key for key, _ in options.set)):
        display.ParticleRadiusScale *= 0.5


def all_arrays(source: Any) -> dict[str, list[str]]:
    return {"PointDataArrays": source.PointData.keys(), "FieldDataArrays": source.FieldData.keys()}


def longest(source: Any, name: str, times: list[float]) -> float:
    lengths = [0.0]
    for time in times:
        source.UpdatePipeline(time)
        array = source.GetDataInformation().GetPointDataInformation().GetArrayInformation(name)
        lengths += [array.GetComponentFiniteRange(-1)[1]] if array else []
    return max(lengths)
