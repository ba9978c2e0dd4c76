"""Sets the scene and saves the pictures."""

import argparse
import json
import os
import sys
from typing import Any

import numpy as np
from paraview import simple as pv
from vtkmodules.vtkCommonCore import VTK_DOUBLE

from .check import check
from .framing import Framing
from .legend import add_legend
from .looks import add_arrows, fit_colors, is_light, make_display
from .messages import Messages, report
from .options import DATA, MOVIES, STATE, TABLE, VIEWS, Failure, extension
from .sources import add_mesh, open_files, prepare
from .tables import Tables


def chosen_frames(options: argparse.Namespace, count: int) -> list[int]:
    if len(options.frames) == 1:
        chosen = [options.frames[0] % count] if -count <= options.frames[0] < count else []
    else:
        chosen = list(range(count))[slice(*options.frames)]
    if not chosen:
        raise Failure(f"--frames selects none of the {count} frame(s)")
    return chosen


def make_view(options: argparse.Namespace) -> Any:
    pv._DisableFirstRenderCameraReset()
    palette = pv.GetSettingsProxy("ColorPalette")
    palette.Foreground = palette.Text = [0.15] * 3 if is_light(options.background) else [0.9] * 3
    view = pv.CreateRenderView(
        ViewSize=options.size,
        OrientationAxesVisibility=0,
        Background=options.background,
        UseColorPaletteForBackground=0,
    )
    if options.quality != "fast" and not options.meshes:  # it would blur what the samples resolve
        view.UseFXAA = 0
    view.KeyLightIntensity, view.KeyLightWarmth, view.FillLightWarmth = 0.95, 0.54, 0.47
    return view


def bounds_on_all_ranks(display: Any) -> np.ndarray:
    member = {"Particles": "ParticleShape", "Particle Volume": "ParticleVolumeMode"}.get(
        display.GetProperty("Representation").GetData()
    )
    if member is None:
        return np.reshape(display.Input.GetDataInformation().GetBounds(), (3, 2)) * display.Scale[0]
    ours = display.SMProxy.GetProperty(member).GetParent()
    bounds = ours.GetProperty("ShownBounds")
    ours.UpdatePropertyInformation(bounds)
    return np.reshape([bounds.GetElement(i) for i in range(6)], (3, 2))


def survey(display: Any, view: Any, times: list[float]) -> np.ndarray:
    """Returns the bounds of all that these time steps show."""
    boxes = []
    for index, time in enumerate(times):
        view.ViewTime = time
        view.Update()
        boxes += [
            bounds_on_all_ranks(one)
            for one in view.Representations
            if "Representation" in one.ListProperties() and one.Visibility
        ]
        boxes.append(np.reshape(display.Input.GetDataInformation().GetBounds(), (3, 2)) * display.Scale[0])
        if display.ColorArrayName[1] and not display.LookupTable.InterpretValuesAsCategories:
            display.RescaleTransferFunctionToDataRange(index > 0, False)
    boxes = [box for box in boxes if (box[:, 0] <= box[:, 1]).all()] or [np.array([[-1.0, 1.0]] * 3)]
    return np.stack([np.min(boxes, 0)[:, 0], np.max(boxes, 0)[:, 1]], 1)


def moments(options: argparse.Namespace, steps: list[float]) -> list[float]:
    """The times of the pictures, but for a turntable."""
    shares = np.arange(options.smooth) / options.smooth
    return [a + (b - a) * share for a, b in zip(steps, steps[1:]) for share in shares] + steps[-1:]


def add_time_label(source: Any, view: Any, height: int) -> None:
    """It shows the time of the pipeline, so it goes on working in a saved state."""
    fields = source.FieldData
    is_step = "timestep" in fields.keys() and abs(fields["timestep"].GetRange()[0] - view.ViewTime) < 0.01
    word = "step" if is_step else "time" if "time" in fields.keys() else "frame"
    label = pv.AnnotateTimeFilter(source, Format=word + (" {time:.0f}" if is_step else " {time:.6g}"))
    pv.Show(label, view, FontSize=max(12, height // 32), WindowLocation="Upper Left Corner")


def set_scene(
    options: argparse.Namespace, shown: Any, view: Any, times: list[float], turns: list[float]
) -> Framing:
    display = make_display(options, shown, view)
    if options.arrows:
        add_arrows(options, display, view, list(dict.fromkeys([times[0], times[len(times) // 2], times[-1]])))
    for path in options.meshes:
        add_mesh(path, view)
    if options.time_label:
        add_time_label(shown, view, options.size[1])
    bounds = survey(display, view, list(dict.fromkeys([times[-1], times[0]])))
    fit_colors(options, display, times[::-1])
    if options.legend and not display.ColorArrayName[1]:
        raise Failure("--legend needs a colour array")
    strip = add_legend(display, view, options.size) if options.legend else 0.0
    x0, x1, y0, y1, z0, z1 = shown.GetDataInformation().GetBounds()
    options.camera = options.camera or VIEWS["top" if z1 - z0 < 0.02 * min(x1 - x0, y1 - y0) else "corner"]
    return Framing(view, options, bounds, turns, strip)


def save_picture(options: argparse.Namespace, view: Any, number: int) -> str:
    kind = ".png" if extension(options.output) in MOVIES else extension(options.output)
    name = f"{number:04}" + {".jpeg": ".jpg", ".tiff": ".tif"}.get(kind, kind)
    settings = {
        "ImageResolution": options.size,
        "TransparentBackground": int(options.transparent),
        "FontScaling": 0,
    }
    return name if pv.SaveScreenshot(os.path.join(options.folder, name), view, **settings) else ""


class Progress:
    """Reports how many pictures are done, and the part of the next."""

    def __init__(self, view: Any, count: int) -> None:
        self.done, self.count = 0, count

        def hear(_renderer: Any, _event: str, share: float) -> None:
            if share < 1:
                report("progress", [self.done + share, count])

        setattr(hear, "CallDataType", VTK_DOUBLE)
        view.GetRenderer().AddObserver("ProgressEvent", hear)

    def count_picture(self) -> None:
        self.done += 1
        report("progress", [self.done, self.count])


def save_state(path: str, view: Any, time: float) -> None:
    pv.AssignViewToLayout(view)
    pv.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
    pv.GetAnimationScene().AnimationTime = time
    pv.SaveState(path)


def save_data(options: argparse.Namespace, shown: Any, steps: list[float], tables: Tables) -> None:
    """Straight to the output, which the writer replaces only when all has gone well."""
    writer = pv.servermanager.writers.MyriadWriter(Input=shown, Times=steps)
    writer.SMProxy.GetProperty("FileName").SetElement(0, os.fsencode(options.output))
    writer.UpdateVTKObjects()
    writer.UpdatePipeline()
    for step in steps if options.table else []:
        shown.UpdatePipeline(step)
        tables.see(step)


def save_pictures(
    options: argparse.Namespace, shown: Any, times: dict[float, int], tables: Tables, messages: Messages
) -> list[str]:
    """`times` has the number of each chosen frame."""
    frames, steps = list(times.values()), moments(options, list(times))
    view = make_view(options)
    view.ViewTime = steps[-1]
    count = options.turntable or len(steps)
    turns = [360 * i / count if options.turntable else 0.0 for i in range(count)]
    framing = set_scene(options, shown, view, list(times), turns)
    names, progress = [], Progress(view, count)
    for i, turn in enumerate(turns):
        view.ViewTime = steps[i * len(steps) // count]
        framing.aim(turn)
        names.append(save_picture(options, view, i if options.turntable or options.smooth > 1 else frames[i]))
        messages.check()
        if not names[-1]:
            raise Failure(f"ParaView could not save a picture in {options.folder}")
        tables.see(view.ViewTime)
        progress.count_picture()
    if options.save_state:
        save_state(os.path.join(options.folder, STATE), view, steps[-1])
    return names


def draw(options: argparse.Namespace) -> list[str]:
    messages = Messages()
    reader, times = open_files(options, messages)
    frames = chosen_frames(options, len(times))
    last = pv.GetTimeKeeper().Time = times[frames[-1]]
    reader.UpdatePipeline(last)
    messages.check()
    shown, analysis = prepare(options, reader, last)
    shown.UpdatePipeline(last)
    messages.check()
    if options.select and not shown.GetDataInformation().GetNumberOfPoints():
        report("warning", f"--select keeps no particle of frame {frames[-1]}")

    chosen = {times[frame]: frame for frame in frames}
    tables = Tables(analysis if options.table else None, chosen)
    if extension(options.output) in DATA:
        names = []
        save_data(options, shown, moments(options, list(chosen)), tables)
    else:
        names = save_pictures(options, shown, chosen, tables, messages)
    messages.check()
    if options.table:
        tables.save(os.path.join(options.folder, TABLE))
    return names


def main(job: str) -> None:
    with open(job) as file:
        options = argparse.Namespace(**json.load(file))
    try:
        if not hasattr(pv, "MyriadReader"):  # an installed plugin loads by itself
            pv.LoadPlugin(options.plugin, remote=True, ns=vars(pv))
        report("done", check(options.version) if options.check else draw(options))
    except Failure as failure:
        report("error", str(failure))
    except Exception as error:  # the launcher shows one line, never a traceback
        report("error", f"{type(error).__name__}: {error}")
    if options.ranks == 1:
        sys.stdout.flush()
        os._exit(0)  # pvbatch 5.11 can crash in a normal exit while proxies are alive
