"""Starts pvbatch, with a display and MPI if need be, and puts its pictures in their place."""

import argparse
import contextlib
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator

from .options import MOVIES, STATE, TABLE, Failure, extension, parse


def program(name: str, package: str) -> str:
    path = shutil.which(name)
    if not path:
        raise Failure(f"{name} is not on the PATH; Debian has it in the package {package}")
    return path


@contextlib.contextmanager
def display() -> Iterator[dict[str, str]]:
    """An environment in which ParaView can draw. Without Xvfb, it may be a build that needs no display."""
    if os.environ.get("DISPLAY") or not shutil.which("Xvfb"):
        yield dict(os.environ)
        return
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "640x480x24", "-noreset", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            number = server.stdout.readline().strip() if server.stdout else ""
            if not number:
                raise Failure("there is no display, and Xvfb did not start")
            yield {**os.environ, "DISPLAY": f":{number}"}
        finally:
            server.terminate()


class ProgressBar:
    """A bar on a terminal. A batch job's log gets a line now and then."""

    SECONDS_TO_START, SECONDS_A_LINE = 1, 30

    def __init__(self) -> None:
        self.since: float | None = None

    def show(self, done: float, total: int) -> None:
        now, is_terminal = time.monotonic(), sys.stderr.isatty()
        self.since = self.since or now
        if now - self.since < (self.SECONDS_TO_START if is_terminal else self.SECONDS_A_LINE):
            return
        text = f"{done / total:4.0%}" + (f" ({int(done)}/{total})" if total > 1 else "")
        if is_terminal:
            bar = ("#" * int(30 * done / total)).ljust(30, ".")
            print(f"\r[{bar}] {text}", end="\n" if done == total else "", file=sys.stderr, flush=True)
        else:
            print(f"myriad-render: {text.strip()}", file=sys.stderr, flush=True)
            self.since = now


def follow(lines: Iterator[str]) -> list[str]:
    """Acts on the reports of `drawing`. Returns the names of the pictures."""
    other, progress = "", ProgressBar()
    for line in lines:
        if not line.startswith('{"myriad"'):
            other = line.strip() if any(map(str.isalpha, line)) else other
            continue
        kind, value = json.loads(line)["myriad"]
        if kind == "error":
            raise Failure(value)
        if kind == "warning":
            print(f"myriad-render: warning: {value}", file=sys.stderr)
        if kind == "line":
            print(value, flush=True)
        if kind == "progress":
            progress.show(*value)
        if kind == "done":
            return list(value)
    raise Failure(f"pvbatch stopped early: {other or 'it gave no reason'}")


def draw(options: argparse.Namespace, plugin: str, pvbatch: str, folder: str) -> list[str]:
    # The options go through a file, so that nothing that the user wrote is ever parsed as a command.
    job = os.path.join(folder, "job.json")
    with open(job, "w") as file:
        json.dump({**vars(options), "plugin": plugin, "folder": folder}, file)
    script = os.path.join(os.path.dirname(os.path.abspath(__file__)), "in_pvbatch.py")
    command = [
        pvbatch if os.path.exists(pvbatch) else program("pvbatch", "python3-paraview"),
        "--force-offscreen-rendering",
        *(["--no-mpi"] if options.ranks == 1 else []),  # starting MPI takes longer than a small picture
        script,
    ]
    if options.ranks > 1:
        command = [program("mpiexec", "openmpi-bin"), "-n", str(options.ranks)] + command
    with display() as environment, subprocess.Popen(
        command,
        env={**environment, "MYRIAD_JOB": job, "PYTHONDONTWRITEBYTECODE": "1"},
        text=True,
        errors="replace",
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as child:
        try:
            names = follow(iter(child.stdout or []))
            child.communicate()
            return names
        finally:
            child.terminate()


def encode(names: list[str], folder: str, kind: str, fps: float) -> str:
    for index, name in enumerate(names):
        os.rename(os.path.join(folder, name), os.path.join(folder, f"movie{index}.png"))
    # Most players need even sides and 4:2:0 colour.
    video = ["-vf", "pad=ceil(iw/2)*2:ceil(ih/2)*2", "-pix_fmt", "yuv420p"]
    gif = ["-vf", "split[a][b];[a]palettegen[p];[b][p]paletteuse"]
    command = [
        "ffmpeg",
        "-nostdin",
        "-loglevel",
        "error",
        "-framerate",
        str(fps),
        "-i",
        "movie%d.png",
        *(gif if kind == ".gif" else video),
        "movie" + kind,
    ]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if result.returncode:
        raise Failure("ffmpeg failed: " + (result.stderr.strip().splitlines() or ["it gave no reason"])[-1])
    return "movie" + kind


def refuse_to_replace_input(options: argparse.Namespace, target: str) -> None:
    for given in options.files + options.meshes + [options.topology]:
        if given and os.path.exists(given) and os.path.exists(target) and os.path.samefile(given, target):
            raise Failure(f"the output {target} is also an input")


def run(options: argparse.Namespace, plugin: str, pvbatch: str) -> None:
    stem, suffix = os.path.splitext(options.output)
    extras = {name: path for name, path in ((STATE, options.save_state), (TABLE, options.table)) if path}
    for path in (options.output, *extras.values()):
        if not os.access(os.path.dirname(os.path.abspath(path)), os.W_OK) or os.path.isdir(path):
            raise Failure(f"cannot write {path}: it is a folder, or its folder is missing or read-only")
        refuse_to_replace_input(options, path)
    if options.save_state:  # it may be opened from anywhere
        options.files = [os.path.abspath(path) for path in options.files]
        options.meshes = [os.path.abspath(path) for path in options.meshes]
        options.topology = options.topology and os.path.abspath(options.topology)
    if extension(options.output) in MOVIES:
        program("ffmpeg", "ffmpeg")
    with tempfile.TemporaryDirectory(prefix="myriad-render-") as folder:
        names = draw(options, plugin, pvbatch, folder)
        if extension(options.output) in MOVIES:
            names = [encode(names, folder, extension(options.output), options.fps)]
        for name in names:
            target = options.output if len(names) == 1 else f"{stem}.{os.path.splitext(name)[0]}{suffix}"
            refuse_to_replace_input(options, target)
            shutil.move(os.path.join(folder, name), target)
        for name, path in extras.items():
            shutil.move(os.path.join(folder, name), path)


def check(options: argparse.Namespace, plugin: str, pvbatch: str) -> None:
    if not os.environ.get("DISPLAY") and shutil.which("Xvfb"):
        print("There is no display, so this checks Xvfb's software driver and no GPU.", flush=True)
    with tempfile.TemporaryDirectory(prefix="myriad-render-") as folder:
        draw(options, plugin, pvbatch, folder)


def main(plugin: str, pvbatch: str, version: str) -> int:
    options = parse(sys.argv[1:], version)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that Xvfb and pvbatch end with us
    try:
        (check if options.check else run)(options, plugin, pvbatch)
    except (Failure, OSError) as error:
        print(f"myriad-render: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
