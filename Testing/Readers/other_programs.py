"""Samples of GROMACS run inputs and of the formats of AMBER, H5MD, VASP, AtomEye and DL_POLY.

Each function writes files into the working folder, and yields (name, the frames' values, times or None).
"""

import pathlib
import re
import subprocess

import ase.build
import ase.io
import MDAnalysis
import numpy as np
from ase.io.netcdftrajectory import NetCDFTrajectory

# Its interactions have parameters of many lengths, some of which changed between versions.
TOPOLOGY = """[ defaults ]\n1 1 no 1 1\n[ atomtypes ]\nCT 6 12.011 0 A 0 0\nOW 8 15.999 0 A 0 0
HW 1 1.008 0 A 0 0\nMW 0 0 0 V 0 0\n[ moleculetype ]\nChain 3\n[ atoms ]
1 CT 5 ONE C1 1 0.25\n2 CT 5 ONE C2 2 -0.25\n3 CT 7 TWO C3 3 0\n4 CT 7 TWO C4 4 0\n5 MW 7 TWO MW 5 0
[ bonds ]\n1 2 3 0.15 400 20\n2 3 4 0.15 1000 10\n[ constraints ]\n3 4 1 0.15
[ angles ]\n1 2 3 10 120 25\n2 3 4 5 110 300 0.2 10\n1 2 4 6 110 1 2 3 4 5
[ dihedrals ]\n1 2 3 4 10 60 10\n1 2 3 4 11 1 2 3 4 5 6\n1 2 3 4 3 1 2 3 4 5 6\n1 2 3 4 4 0 5 2
[ pairs ]\n1 4 1 0.001 0.001\n[ thole_polarization ]\n1 2 3 4 1 2.6 0.001 0.001
[ position_restraints ]\n1 1 10 10 10\n2 2 1 0.5 10\n[ distance_restraints ]\n1 4 0 1 1 0.2 0.3 0.4 1
[ virtual_sites3 ]\n5 1 2 3 4 0.2 0.2 1\n[ moleculetype ]\nSOL 2\n[ atoms ]
1 OW 1 SOL OW 1 -0.8\n2 HW 1 SOL HW1 1 0.4\n3 HW 1 SOL HW2 1 0.4\n[ settles ]\n1 1 0.1 0.1633
[ system ]\nsample\n[ molecules ]\nChain 1\nSOL 2
[ intermolecular_interactions ]\n[ bonds ]\n4 6 6 0.3 10\n"""
NAMES = "C1 C2 C3 C4 MW OW HW1 HW2 OW HW1 HW2".split()
PRMTOP = {
    "POINTERS": ("10I8", [5, 2, 2, 1] + [0] * 7 + [2, 1] + [0] * 18),
    "ATOM_NAME": ("20a4", ["C", "O", "O", "H1", "HH22"]),
    "CHARGE": ("5E16.8", 18.2223 * np.array([0.5, -0.5, -0.8, 0.4, 0.4])),
    "MASS": ("5E16.8", [12.01, 16, 16, 1.008, 1.008]),
    "ATOM_TYPE_INDEX": ("10I8", [1, 2, 2, 2, 2]),
    "RESIDUE_LABEL": ("20a4", ["CO", "WAT"]),
    "RESIDUE_POINTER": ("10I8", [1, 3]),
    "BONDS_INC_HYDROGEN": ("10I8", [6, 9, 1, 6, 12, 1]),
    "BONDS_WITHOUT_HYDROGEN": ("10I8", [0, 3, 2]),
    **{
        f"{term}_{kind}_HYDROGEN": ("10I8", [])
        for term in ("ANGLES", "DIHEDRALS")
        for kind in ("INC", "WITHOUT")
    },
    "AMBER_ATOM_TYPE": ("20a4", ["C", "O", "OW", "HW", "HW"]),
    "ATOMS_PER_MOLECULE": ("10I8", [2, 3]),
}
rng = np.random.default_rng(2)


def run_inputs(run, programs):
    points, speeds = rng.integers(0, 2000, (2, 11, 3)) / 1000
    rows = "".join(
        f"{1:5}ANY  {name:>5}{i + 1:5}" + "%8.3f" * 6 % (*points[i], *speeds[i]) + "\n"
        for i, name in enumerate(NAMES)
    )
    pathlib.Path("start.gro").write_text(f"sample\n11\n{rows}3 4 5 0 0 1 0 0.5 -1\n")
    pathlib.Path("kinds.top").write_text(TOPOLOGY)
    pathlib.Path("kinds.mdp").write_text("verlet-buffer-tolerance=-1\ncontinuation=yes\n")
    values = dict(
        position=10 * points,
        velocity=10 * speeds,
        cell=[[30, 0, 0], [10, 40, 0], [5, -10, 50]],
        name=NAMES,
        type="CT CT CT CT MW OW HW HW OW HW HW".split(),
        element=[6, 6, 6, 6, 0] + [8, 1, 1] * 2,
        mass=[12.011] * 4 + [0] + [15.999, 1.008, 1.008] * 2,
        charge=[0.25, -0.25, 0, 0, 0] + [-0.8, 0.4, 0.4] * 2,
        molecule=[1] * 5 + [2] * 3 + [3] * 3,
        molecule_name=["Chain"] * 5 + ["SOL"] * 6,
        bonds=[[0, 1], [1, 2], [2, 3], [3, 5], [5, 6], [5, 7], [8, 9], [8, 10]],
    )
    for program in programs:
        year = re.search(r"version: +(\d+)", subprocess.check_output([program, "--version"], text=True))[1]
        name = f"gromacs-{year}{'-double' * program.endswith('_d')}.tpr"
        run(
            program, *"grompp -f kinds.mdp -c start.gro -r start.gro -p kinds.top -maxwarn 9 -o".split(), name
        )
        run(program, "editconf", "-f", name, "-o", "seen.gro")
        atoms = MDAnalysis.Universe("seen.gro").atoms
        yield name, [dict(values, residue=atoms.resids, residue_name=list(atoms.resnames))], None


def crystals():
    frames = [
        ase.build.bulk("NaCl", "rocksalt", a=a).repeat((2, 1, 1))[[0, 2, 1, 3]] for a in (5.6, 5.7, 5.8)
    ]
    for seed, atoms in enumerate(frames):
        atoms.set_cell(ase.cell.Cell.fromcellpar(atoms.cell.cellpar()), scale_atoms=True)
        atoms.rattle(0.1, seed)
        atoms.wrap()
    return frames


def of_ase(atoms, origin=0, **others):
    return dict(position=atoms.positions + origin, element=atoms.numbers, cell=atoms.cell[:], **others)


def by_ase():
    frames = crystals()
    atoms, centred = frames[0].copy(), -frames[0].cell.sum(0) / 2
    atoms.set_constraint(ase.constraints.FixAtoms([1]))
    movable = [[1] * 3, [0] * 3, [1] * 3, [1] * 3]
    ase.io.write("direct.poscar", atoms, "vasp", direct=True)
    ase.io.write("old.poscar", atoms, "vasp", vasp5=False)
    yield from (
        (name, [of_ase(atoms, selective_dynamics=movable)], None) for name in ("direct.poscar", "old.poscar")
    )
    ase.io.write("fixed.xdatcar", frames, "vasp-xdatcar")
    yield "fixed.xdatcar", [of_ase(seen) for seen in ase.io.read("fixed.xdatcar", ":", "vasp-xdatcar")], [
        1,
        2,
        3,
    ]
    parts = []
    for step, frame in enumerate(frames):
        ase.io.write("part", [frame], "vasp-xdatcar")
        parts.append(re.sub(r"= +1", f"= {10 * step}", pathlib.Path("part").read_text()))
    pathlib.Path("changing.xdatcar").write_text("".join(parts))
    yield "changing.xdatcar", list(map(of_ase, frames)), [0, 10, 20]
    ase.io.write("ase.cfg", frames[0])
    yield "ase.cfg", [of_ase(frames[0], centred, mass=frames[0].get_masses())], None
    ase.io.write("ase.config", frames[0], "dlp4")
    yield "ase.config", [of_ase(frames[0], cell_origin=[centred], id=[1, 2, 3, 4])], None
    for name, kind in (
        ("ase.nc", "NETCDF3_CLASSIC"),
        ("ase-hdf5.nc", "NETCDF4"),
        ("ase-wide.nc", "NETCDF3_64BIT_DATA"),
    ):
        with NetCDFTrajectory(name, "w", netcdf_format=kind) as file:
            for step, frame in enumerate(frames):
                frame.arrays["stress"] = np.arange(24.0).reshape(4, 6) * step
                file.write(frame, arrays=["stress"], time=0.5 * step)
        yield name, [of_ase(frame, stress=frame.arrays["stress"]) for frame in frames], [0, 0.5, 1]


def by_mdanalysis(seen):
    universe = MDAnalysis.Universe("gromacs.tpr", "gromacs.trr")
    frames, times = seen("gromacs.trr")
    scales = dict(scale_velocities=20.455, scale_coordinates=0.5, scale_time=2.0)
    with MDAnalysis.Writer("amber.ncdf", len(universe.atoms), velocities=True, **scales) as file:
        for _ in universe.trajectory:
            file.write(universe.atoms)
    yield "amber.ncdf", [
        {key: frame[key] for key in ("position", "velocity", "cell")} for frame in frames
    ], times
    with MDAnalysis.Writer("mdanalysis.h5md", len(universe.atoms), compression="gzip") as file:
        for _ in universe.trajectory:
            file.write(universe.atoms)
    file.h5md_file.close()  # which the writer leaves open
    yield "mdanalysis.h5md", frames, times


def by_lammps(run, script, truth):
    setup = (
        "mass 1 63.55\ndump 2 all cfg 1 dump.*.cfg mass type xs ys zs id vx vy vz\ndump_modify 2 element Cu"
    )
    run("lmp", text=script.format(name="unused", style="atomic", setup=setup, properties="id mass"))
    pathlib.Path("dump.0.cfg").rename("lammps.cfg")
    table = truth()[0]
    values = dict(
        position=table[:, :3] - 0.1 ** (-1 / 3), velocity=table[:, 3:6], id=table[:, 6], mass=table[:, 7]
    )
    yield "lammps.cfg", [dict(values, element=[29] * len(table))], None


def in_rows(values, form, count):
    values = list(np.ravel(values))
    return "".join(
        "".join(form % value for value in values[i:i + count]) + "\n" for i in range(0, len(values), count)
    )


def from_descriptions():
    """AMBER's files with fields that touch, and a HISTORY. MDAnalysis reads them back."""
    forms = {"10I8": ("%8d", 10), "20a4": ("%-4s", 20), "5E16.8": ("%16.8E", 5)}
    sections = (
        f"%FLAG {flag}\n%FORMAT({form})\n" + (in_rows(values, *forms[form]) or "\n")
        for flag, (form, values) in PRMTOP.items()
    )
    pathlib.Path("amber.prmtop").write_text(
        "%VERSION  VERSION_STAMP = V0001.000\n%FLAG TITLE\n%FORMAT(20a4)\nt\n" + "".join(sections)
    )
    points, speeds = rng.normal(size=(2, 5, 3)).round(5)
    points[1] = -100.5, -200.25, 1000.125  # these touch
    text = "title\n    5  0.3000000E+02\n" + "".join(
        in_rows(part, "%12.7f", 6) for part in (points, speeds, [9, 8, 7, 90, 90, 90])
    )
    pathlib.Path("amber.rst7").write_text(text)
    atoms = MDAnalysis.Universe("amber.prmtop", "amber.rst7", format="INPCRD").atoms
    named = dict(
        name=list(atoms.names),
        type=list(atoms.types),
        residue_name=list(atoms.resnames),
        residue=atoms.resids,
    )
    values = dict(
        named,
        charge=atoms.charges,
        mass=atoms.masses,
        bonds=atoms.bonds.indices,
        element=[6, 8, 8, 1, 1],
        molecule=[1, 1, 2, 2, 2],
    )
    yield "amber.rst7", [dict(position=atoms.positions, velocity=20.455 * speeds, cell=np.diag([9, 8, 7]))], [
        30
    ]
    yield "amber.prmtop", [values], None

    text = "title\n         2         3         2         3        38\n"
    for step in 10, 20, 30:
        text += f"timestep{step:10}         2 2 3 0.005000 {step / 200:.6f}\n" + in_rows(
            np.diag([9, 8, step]), "%20.10f", 3
        )
        for number, name in enumerate(("K+", "Cl-")):
            text += f"{name:8}{number + 1:10} 39.098300 0.994000 0.025528\n" + in_rows(
                rng.normal(size=9), "%20.9f", 3
            )
    pathlib.Path("salt.history").write_text(text)
    frames = [
        dict(
            position=f.positions.copy(),
            velocity=f.velocities.copy(),
            force=f.forces.copy(),
            cell=f.triclinic_dimensions,
            element=[19, 17],
        )
        for f in MDAnalysis.Universe("salt.history", format="HISTORY", topology_format="HISTORY").trajectory
    ]
    yield "salt.history", frames, [0.05, 0.1, 0.15]
