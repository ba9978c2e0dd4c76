#!/usr/bin/python3
"""Measures the tables of docs/performance.md and writes them there. Keep the machine idle meanwhile."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import time

import scenes

HERE = os.path.dirname(os.path.abspath(__file__))
ROOT = os.path.dirname(os.path.dirname(HERE))
BUILD = os.path.join(ROOT, "build")
PAGE = os.path.join(ROOT, "docs", "performance.md")
SOLIDS_AND_GAS = ("crystal", "porous", "gas")


def output_of(*command, **environment):
    plugin = next(os.path.join(top, "Myriad.so") for top, _, names in os.walk(BUILD) if "Myriad.so" in names)
    environment = {
        **os.environ,
        "MYRIAD_PLUGIN": plugin,
        "PYTHONDONTWRITEBYTECODE": "1",
        "OPENBLAS_NUM_THREADS": "1",
        "PYTHONPATH": os.pathsep.join([HERE, os.path.join(ROOT, "Testing", "ParaView")]),
        **environment,
    }
    text = subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout
    print(text, end="", file=sys.stderr, flush=True)
    return text.splitlines()


def in_paraview(script, *arguments, ranks=1, **environment):
    launcher = ["mpiexec", "-n", str(ranks), "--oversubscribe", "--bind-to", "none"] if ranks > 1 else []
    lines = output_of(
        "xvfb-run",
        "-a",
        "-s",
        "-screen 0 1280x1280x24 -noreset",
        *launcher,
        "pvbatch",
        os.path.join(HERE, script),
        *arguments,
        **environment,
    )
    return [line for line in lines if line.startswith("|")]


def head(*titles):
    return ["| " + " | ".join(titles) + " |", "|" + "---|" * len(titles)]


class Tables:
    """Each public method is a table of the page."""

    def __init__(self, folder, counts, ovito):
        self.folder, self.counts, self.ovito = folder, counts, ovito

    def _core(self, mode, kind, count):
        path = scenes.write(self.folder, kind, float(count), 1 if kind in ("shuffled", "liquid") else 2)
        cells = output_of(os.path.join(BUILD, "Testing", "CoreBenchmark"), mode, path)[0]
        return f"| {kind} | {count} | {cells} |"

    def frames(self):
        levels = [
            f"{backend}, {level}"
            for backend in ("CPU", "OpenGL")
            for level in ("both", "cells", "glyphs", "none")
        ]
        return head("Scene", "Atoms", "Frame", "Point Gaussian", *levels) + [
            row
            for kind in SOLIDS_AND_GAS
            for count in self.counts
            if float(count) <= 1e8
            for row in in_paraview("frames.py", "matrix", self.folder, kind, count)
        ]

    def embree(self):
        return head(
            "Scene", "Atoms", "Build", "Embree", "Ratio", "Far", "Embree", "Ratio", "Close", "Embree", "Ratio"
        ) + [
            self._core("peers", kind, count)
            for kind in ("shuffled", "porous", "gas")
            for count in self.counts
            if float(count) <= 1e7
        ]

    def thinning(self):
        return head("Scene", "Atoms", "Atoms removed", "Pixels changed", "Speed-up over exact culling") + [
            self._core("thinning", kind, "1e7") for kind in ("crystal", "porous", "liquid", "gas")
        ]

    def shading(self):
        return head("Option", "CPU", "OpenGL") + in_paraview("frames.py", "shading", self.folder)

    def samples(self):
        return head("Atoms", "One ray", "16 samples", "In frames", "Traced", "Traced, with shadows") + [
            in_paraview("frames.py", "samples", self.folder, count)[0]
            for count in self.counts
            if float(count) <= 1e8
        ]

    def methods(self):
        return head("Scene", "On the device", "Read back", "Occlusion queries") + [
            in_paraview("frames.py", "methods", self.folder, kind)[0] for kind in ("crystal", "porous")
        ]

    def submission(self):
        return head("Atoms", "Frame", "Empty frame") + [
            in_paraview("frames.py", "submission", self.folder, count, GALLIUM_NOOP="1")[0]
            for count in self.counts
            if 1e6 <= float(count) <= 1e8
        ]

    def dipoles(self):
        return head("3D Glyphs, scaled from 20,000", "CPU", "OpenGL") + in_paraview(
            "frames.py", "dipoles", self.folder
        )

    def _store(self, kind):
        return os.path.join(self.folder, f"{kind}-1e9.myriad")

    def _pack_billion(self, *options, kind="crystal"):
        """With options, it packs anew, and returns the seconds and the peak MiB that it took."""
        store = self._store(kind)
        if os.path.exists(store) and not options:
            return None
        plain, start = scenes.write(self.folder, kind, 1e9), time.perf_counter()
        child = subprocess.Popen(
            [os.path.join(BUILD, "bin", "myriad-pack"), plain, store, "--force", *options]
        )
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        os.remove(plain)
        if status != 0:
            sys.exit("myriad-pack failed")
        return round(seconds), usage.ru_maxrss // 1024

    def packing(self):
        if "1e9" not in self.counts:
            return None
        seconds, memory = self._pack_billion("--analyze", "structure")
        return head("Atoms", "Seconds", "Peak MiB") + [f"| 1e9 | {seconds} | {memory} |"]

    def analyses(self):
        rows = head(
            "Program and atoms", "Structure", "Centrosymmetry", "Coordination", "Clusters", "Strain", "Bonds"
        )
        for count in (count for count in self.counts if 1e6 <= float(count) <= 1e8):
            if self.ovito and float(count) == 1e6:
                dump = scenes.write_dump(self.folder, 1e6)
                rows += output_of(self.ovito, os.path.join(HERE, "in_ovito.py"), dump, count, PYTHONPATH="")
            rows += in_paraview("filters.py", "analyses", self.folder, count)
        return rows

    def images(self):
        if "1e9" not in self.counts:
            return None
        self._pack_billion()
        return head("Atoms", "Far", "Close") + in_paraview("frames.py", "images", self.folder)

    def preparing(self):
        return head("Step", "First frame", "Later frames", "In readings") + in_paraview(
            "filters.py", "preparing", self.folder
        )

    def _size(self, kind, count):
        if count == "1e9":
            self._pack_billion(kind=kind)
        path = self._store(kind) if count == "1e9" else scenes.write(self.folder, kind, float(count), 2)
        cold, warm = (in_paraview("frames.py", "size", path, count, cache)[0] for cache in ("cold", "warm"))
        return f"| {kind} {warm}{cold[1:]}"

    def sizes(self):
        rows = [self._size("crystal", count) for count in self.counts]
        plot([[float(cell) for cell in row.strip("| ").split("|")[1:]] for row in rows])
        titles = (
            "Scene",
            "Atoms",
            "First picture, s",
            "Frame",
            "Dragging",
            "Empty frame",
            "First, cold cache, s",
        )
        return head(*titles) + rows + [self._size("porous", count) for count in self.counts[-1:]]

    def widths(self):
        return head("Instructions", "Far", "Close", "New step", "Opacity 0.7") + in_paraview(
            "frames.py", "widths", self.folder
        )

    def serial(self):
        clock = os.path.join(BUILD, "Testing", "libParallelClock.so")
        settings = {"GALLIUM_NOOP": "1", "LD_PRELOAD": clock}
        return head("Atoms", "Work", "On all cores together", "Serial", "Share", "Empty frame") + [
            row
            for count in self.counts
            if 1e7 <= float(count) <= 1e8
            for row in in_paraview("frames.py", "serial", self.folder, count, **settings)
        ]

    def ranks(self):
        cases = (
            ("1 process, 2 threads", 1, "2"),
            ("2 ranks, 1 thread each", 2, "1"),
            ("4 ranks, 1 thread each", 4, "1"),
        )
        scenes.write(self.folder, "shuffled", 1e7)
        return head("Run", "Peak MiB of a rank, above idle", "Frame", "Empty frame") + [
            in_paraview(
                "frames.py",
                "ranks",
                self.folder,
                label,
                ranks=ranks,
                OMP_NUM_THREADS=threads,
                OMPI_MCA_mpi_yield_when_idle="1",
            )[0]
            for label, ranks, threads in cases
        ]

    def readers(self):
        return in_paraview("readers.py", "--quick", OMP_PROC_BIND="true")

    def volume(self):
        # A process for each row, as memory that an earlier scene frees late would count against the next.
        cases = [
            (count, *method)
            for count in ("25000", "100000", "750000")
            for method in (("CPU", "Isosurface"), ("CPU", "Volume"), ("Grid",))
        ] + [("25000", "OpenGL", mode) for mode in ("Isosurface", "Volume")]
        tables = [in_paraview("volume.py", *case) for case in cases]
        return tables[0][:2] + [table[2] for table in tables]


def plot(rows):
    from matplotlib.figure import Figure

    counts, _, frames, _, empty, _ = zip(*rows)
    figure = Figure(figsize=(6, 3.2), layout="tight")
    axes = figure.subplots()
    axes.semilogx(counts, frames, "o-", label="crystal, default settings")
    axes.semilogx(counts, empty, ":", color="grey", label="empty view")
    axes.set(xlabel="atoms", ylabel="milliseconds a frame", ylim=(0, None))
    axes.legend(frameon=False)
    figure.savefig(os.path.join(ROOT, "docs", "images", "frame-time.png"), dpi=110)


def write_table(name, rows):
    with open(PAGE) as file:
        page = file.read()
    with open(PAGE, "w") as file:
        file.write(
            re.sub(rf"(<!-- {name} -->\n)(\|.*\n)*", lambda found: found[1] + "\n".join(rows) + "\n", page)
        )


def main():
    names = [name for name in vars(Tables) if not name.startswith("_")]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "tables", nargs="*", metavar="TABLE", default=names, help=f"of {', '.join(names)} (default: all)"
    )
    parser.add_argument(
        "--counts",
        default="1e5,1e6,1e7,1e8",
        help="1e9 is for the tables that show it, and needs 45 GB of disk",
    )
    parser.add_argument("--folder", help="keeps the scenes there (default: a temporary one, of about 9 GB)")
    parser.add_argument("--ovito", metavar="PYTHON", help="a Python that has OVITO's module, to time it too")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        tables = Tables(options.folder or temporary, options.counts.split(","), options.ovito)
        for name in options.tables:
            if rows := getattr(tables, name)():
                write_table(name, rows)


if __name__ == "__main__":
    main()
