"""Prints a Markdown table of the time to open and read each format, beside NumPy, MDAnalysis and ASE.

    MYRIAD_PLUGIN=$(find build -name Myriad.so) pvbatch Testing/Benchmarks/readers.py [--atoms N] [FORMAT...]

Needs python3-mdanalysis and python3-ase. Files are in the page cache. With --scaling there are no peers, and
each file is also read at ten times the size.
"""

import argparse
import ctypes
import functools
import os
import struct
import sys
import tempfile
import time
import warnings

import ase.io
import MDAnalysis
import numpy as np
from MDAnalysis.coordinates.DCD import DCDReader
from MDAnalysis.coordinates.XTC import XTCReader
from paraview import simple as pv

FRAMES = 5  # of XTC and DCD
REPEATED_ROWS = 100000


def positions(count):
    """Triples of close atoms, like water, for which XTC is made."""
    rng = np.random.default_rng(1)
    return (rng.random((count // 3 + 1, 1, 3)) * 200 + rng.random((count // 3 + 1, 3, 3))).reshape(-1, 3)[
        :count
    ] + 1


def text_writer(head, row, tail=""):
    """`row` takes a serial number and a position. Rows repeat, which makes large files quick to write."""

    def write(path, count):
        block = "".join(
            row(i + 1, *point) + "\n" for i, point in enumerate(positions(REPEATED_ROWS).tolist())
        )
        with open(path, "w") as file:
            file.write(head.format(count=count))
            file.writelines([block] * (count // REPEATED_ROWS) + [tail])

    return write


def write_data(path, count):
    rows = ["1 %.15g %.15g %.15g\n" % tuple(point) for point in positions(REPEATED_ROWS).tolist()]
    with open(path, "w") as file:
        file.write(
            f"title\n\n{count} atoms\n1 atom types\n0 202 xlo xhi\n0 202 ylo yhi\n0 202 zlo zhi\n\n"
            "Atoms # atomic\n\n"
        )
        file.writelines(f"{i + 1} {rows[i % REPEATED_ROWS]}" for i in range(count))


def write_trajectory(path, count):
    universe = MDAnalysis.Universe.empty(count, trajectory=True)
    universe.atoms.positions, universe.dimensions = positions(count), [202] * 3 + [90] * 3
    with MDAnalysis.Writer(path, count) as writer:
        for _ in range(FRAMES):
            writer.write(universe.atoms)


def write_mmpld(path, count):
    frame = struct.pack("<fIBBf4BQ", 0, 1, 1, 0, 1, 200, 200, 200, 255, count)
    with open(path, "wb") as file:
        file.write(
            struct.pack("<6sHI12f2Q", b"MMPLD", 102, 1, *[0] * 12, 76, 76 + len(frame) + 12 * count) + frame
        )
        file.write(positions(count).astype(np.float32).tobytes())


def loadtxt(skipped, fields=None):
    """Reads the columns that Myriad reads. `fields` gives their types where some are text."""
    return lambda path, count: np.loadtxt(path, skiprows=skipped, max_rows=count, dtype=fields or float)


def mdanalysis(**options):
    return "MDAnalysis", lambda path, _: MDAnalysis.Universe(path, **options)


def playback(reader):
    return "MDAnalysis", lambda path, _: [step.frame for step in reader(path)]


CIF_TAGS = (
    "group_PDB id type_symbol label_atom_id label_comp_id label_asym_id label_seq_id Cartn_x Cartn_y Cartn_z"
)
DUMP_HEAD = "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n{count}\nITEM: BOX BOUNDS pp pp pp\n" + "0 202\n" * 3
FORMATS = {
    "lammpstrj": (
        text_writer(DUMP_HEAD + "ITEM: ATOMS id type x y z\n", lambda *row: "%d 1 %g %g %g" % row),
        loadtxt(9),
        ("ASE", lambda path, _: ase.io.read(path, format="lammps-dump-text")),
    ),
    "data": (write_data, loadtxt(10), mdanalysis(atom_style="id type x y z")),
    "xyz": (
        text_writer("{count}\n\n", lambda _, *point: "Cu %15.8f %15.8f %15.8f" % point),
        loadtxt(2, "S2,f8,f8,f8"),
        ("ASE", lambda path, _: ase.io.read(path)),
    ),
    "gro": (
        text_writer(
            "title\n{count}\n",
            lambda i, x, y, z: "%5dSOL     OW%5d%8.3f%8.3f%8.3f"
            % (i // 3, i % 10000, x / 10, y / 10, z / 10),
            "20.2 20.2 20.2\n",
        ),
        loadtxt(2, "S10,S5,i4,f8,f8,f8"),
        mdanalysis(),
    ),
    "pdb": (
        text_writer(
            "",
            lambda i, *point: "ATOM  %5d  O   HOH A%4d    %8.3f%8.3f%8.3f  1.00  0.00           O"
            % (i % 100000, i % 1000, *point),
            "END\n",
        ),
        loadtxt(0, "S6,i4,S4,S4,S1,i4,f8,f8,f8,f8,f8,S2"),
        mdanalysis(),
    ),
    "cif": (
        text_writer(
            "data_x\nloop_\n" + "".join(f"_atom_site.{tag}\n" for tag in CIF_TAGS.split()),
            lambda i, *point: "ATOM %d O O HOH A %d %.3f %.3f %.3f" % (i, i, *point),
        ),
        loadtxt(12, "S6,i4,S2,S4,S4,S2,i4,f8,f8,f8"),
        None,
    ),
    "imd": (
        text_writer("#F A 1 1 1 3 0 0\n#E\n", lambda *row: "%d 0 63.546 %f %f %f" % row),
        loadtxt(2),
        None,
    ),
    "xtc": (write_trajectory, None, playback(XTCReader)),
    "dcd": (write_trajectory, None, playback(DCDReader)),
    "mmpld": (write_mmpld, None, None),
}


def seconds(function, *arguments):
    start = time.perf_counter()
    function(*arguments)
    return time.perf_counter() - start


def memory(field):
    with open("/proc/self/status") as lines:
        return next(int(line.split()[1]) * 1024 for line in lines if line.startswith(field))


def read(path, count):
    """Indexes the file and reads all arrays of all frames."""
    reader = pv.MyriadReader(FileName=[path])
    for step in list(reader.GetProperty("TimestepValues")) or [0]:
        reader.SMProxy.UpdatePipeline(step)
        assert reader.GetClientSideObject().GetOutput().GetNumberOfPoints() == count
    pv.Delete(reader)


def measure(path, count):
    """The best time of five, and the peak memory in bytes an atom."""
    ctypes.CDLL(None).malloc_trim(0)  # or memory that was freed earlier would be reused unseen
    with open("/proc/self/clear_refs", "w") as file:
        file.write("5")  # resets the peak
    before = memory("VmRSS")
    best = min(seconds(read, path, count) for _ in range(5))
    return best, (memory("VmHWM") - before) / count


def beside_peers(name, path, count, quick=False):
    write, plain, peer = FORMATS[name]
    peer = None if quick and plain else peer
    write(path, count)
    ours = measure(path, count)[0]
    cells = [name, f"{os.path.getsize(path) / 1e6:.0f} MB", f"{ours * 1e3:.0f} ms"]
    cells.append(f"{min(seconds(plain, path, count) for _ in range(2)) / ours:.1f}x" if plain else "")
    return cells + [f"{seconds(peer[1], path, count) / ours:.1f}x {peer[0]}" if peer else ""]


def at_two_sizes(name, path, count):
    cells = [name]
    for size in count, 10 * count:
        FORMATS[name][0](path, size)
        best, peak = measure(path, size)
        cells += [f"{best / size * 1e9:.0f} ns", f"{peak:.0f} B"]
    return cells


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("formats", nargs="*", default=list(FORMATS))
    parser.add_argument("--atoms", type=float, default=1e6)
    parser.add_argument("--scaling", action="store_true")
    parser.add_argument("--quick", action="store_true", help="leave out MDAnalysis and ASE for text")
    options = parser.parse_args()
    count = max(round(options.atoms / REPEATED_ROWS), 1) * REPEATED_ROWS
    warnings.simplefilter("ignore")
    pv.LoadPlugin(os.environ["MYRIAD_PLUGIN"], ns=vars(pv))
    heads = ["Size", "Myriad", "Faster than `numpy.loadtxt`", "Faster than"]
    if options.scaling:
        heads = [
            f"{what} an atom at {size:,}" for size in (count, 10 * count) for what in ("Time", "Peak memory")
        ]
    print("| Format | " + " | ".join(heads) + " |\n" + "|---" * 5 + "|")
    for name in options.formats:
        with tempfile.TemporaryDirectory() as folder:
            row = at_two_sizes if options.scaling else functools.partial(beside_peers, quick=options.quick)
            print("| " + " | ".join(row(name, f"{folder}/atoms.{name}", count)) + " |", flush=True)
    sys.stdout.flush()
    os._exit(0)  # pvbatch 5.11 can crash in a normal exit while proxies are alive


if __name__ == "__main__":
    main()
