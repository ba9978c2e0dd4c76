"""The readers and filters that the options ask for."""

import argparse
import os
from typing import Any

from paraview import simple as pv

from .messages import Messages
from .options import WITH_TABLES, Failure
from .properties import set_property


def open_particles(options: argparse.Namespace, messages: Messages) -> Any:
    reader = pv.servermanager.sources.MyriadReader()
    controller = pv.servermanager.ParaViewPipelineController()
    controller.PreInitializeProxy(reader)
    # Before the reader is initialised, which opens the files.
    for name, text in options.reader + ([["TopologyFile", options.topology]] if options.topology else []):
        set_property(reader, name, text, None)
    reader.SMProxy.GetProperty("FileName").SetNumberOfElements(len(options.files))
    for index, path in enumerate(options.files):
        reader.SMProxy.GetProperty("FileName").SetElement(index, os.fsencode(path))
    controller.PostInitializeProxy(reader)
    if not len(reader.GetProperty("TimestepValues")):
        reader.UpdatePipeline()  # which reports a file that did not open
    messages.check()  # before anything else holds the reader, since another may take its place
    controller.RegisterPipelineProxy(reader)
    return reader


def open_with_paraview(paths: list[str]) -> Any:
    """None if ParaView has no reader for them."""
    factory = pv.servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
    factory.UpdateAvailableReaders()
    if not os.path.isfile(paths[0]) or not factory.CanReadFile(
        paths[0], pv.servermanager.ActiveConnection.Session
    ):
        return None
    return pv.OpenDataFile(paths)


def points_of_table(table: Any, path: str) -> Any:
    arrays = table.GetDataInformation().GetRowDataInformation()
    names = (arrays.GetArrayInformation(i).GetName() for i in range(arrays.GetNumberOfArrays()))
    columns = {name.strip().lower(): name for name in names}
    for axes in ("x", "y", "z"), ("points:0", "points:1", "points:2"):
        if axes[0] in columns and axes[1] in columns:
            x, y = columns[axes[0]], columns[axes[1]]
            points = pv.TableToPoints(table, XColumn=x, YColumn=y, ZColumn=columns.get(axes[2], x))
            points.a2DPoints = int(axes[2] not in columns)
            return points
    raise Failure(f"{path} has no columns x and y; it has {', '.join(columns.values()) or 'none'}")


def times_of(reader: Any) -> list[float]:
    steps = reader.GetProperty("TimestepValues")
    return [float(time) for time in steps] if steps is not None and len(steps) else [0.0]


def open_files(options: argparse.Namespace, messages: Messages) -> tuple[Any, list[float]]:
    """The particles, and the times of their frames."""
    try:
        reader = open_particles(options, messages)
    except Failure as failure:
        reader = open_with_paraview(options.files) if "of a known format" in str(failure) else None
        if reader is None:
            raise
        reader.UpdatePipeline()
        messages.check()
        if reader.GetDataInformation().DataSetTypeIsA("vtkTable"):
            return points_of_table(reader, options.files[0]), times_of(reader)
    return reader, times_of(reader)


def analyse(source: Any, name: str, settings: list[list[str]], time: float) -> Any:
    source.UpdatePipeline(time)  # the cutoff starts from this frame
    result = getattr(pv, "Particle" + name)(Input=source)
    for path, text in settings:
        set_property(result, path, text, source)
    return result


def prepare(options: argparse.Namespace, source: Any, time: float) -> tuple[Any, Any]:
    """Returns the particles to draw, and the last analysis that has a table.

    Selecting comes last, so that it sees the positions that are drawn, and the rest see all particles.
    """
    with_table = None
    if options.bonds or options.bond_cutoff:
        source = pv.ParticleBonds(Input=source, Cutoff=options.bond_cutoff or 0)
    if options.wrap or options.center:
        source = pv.ParticleWrap(Input=source, Mode=options.wrap or "Molecules")
        source.CenterOn, source.Fit = options.center or "", int(options.fit)
    for name, settings in options.analyze:
        source = analyse(source, name, settings, time)
        with_table = source if name in WITH_TABLES else with_table
    if options.smooth > 1:
        source = pv.ParticleInterpolate(Input=source)
    if options.select:
        source = pv.ParticleSelect(
            Input=source, Within=options.within or 0, Extend=options.extend or "Particles"
        )
        source.Expression = options.select
    return source, with_table


def add_mesh(path: str, view: Any) -> None:
    """Walls are translucent, since they often stand before the particles."""
    mesh = open_with_paraview([path])
    if mesh is None:
        raise Failure(f"{path} is missing, or ParaView has no reader for it")
    display = pv.Show(mesh, view)
    display.SetRepresentationType("Surface")
    display.ColorArrayName, display.Opacity = ["POINTS", ""], 0.35
    display.AmbientColor = display.DiffuseColor = [0.6, 0.62, 0.66]
