"""Writes Samples/ with LAMMPS, GROMACS, ASE, gsd and MDAnalysis, and expected.npz with their values.

Needs Debian's lammps, gromacs, python3-ase, python3-gsd, python3-h5py, python3-netcdf4 and
python3-mdanalysis, and at the end of PATH conda-forge's ambertools, lammps, and a Python with its
hoomd as hoomd-python. Arguments name the gmx of further versions; conda-forge had 2019 and 2026.
The tests need only its output. Formats that none of them writes come from handmade.py.
"""

import gzip
import itertools
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile

import ase.build
import ase.io
import gsd.hoomd
import MDAnalysis
import numpy as np

import conda_programs
import handmade
import other_programs

HERE = pathlib.Path(__file__).resolve().parent
rng = np.random.default_rng(1)
expected = {}

WATER = """
units real
atom_style full
boundary p p f
region box prism -3 7 1 10 -20 20 1.5 0 0
create_box 2 box bond/types 1 extra/bond/per/atom 2 extra/special/per/atom 2
mass 1 15.9994
mass 2 1.008
molecule water water.txt
lattice sc 4.5
region middle block INF INF INF INF 0 1.2
create_atoms 0 region middle mol water 1
pair_style zero 2
pair_coeff * *
bond_style harmonic
bond_coeff 1 100 1
velocity all create 3000 1
velocity all set 0.15 -0.1 NULL sum yes units box
fix 1 all nve
compute s all property/atom vx vy
timestep 0.5
dump 1 all custom 40 water.lammpstrj mol q z y x id type vx vy vz fx fy fz c_s[1] c_s[2] ix iy iz mass element
dump_modify 1 element O H time yes units yes
dump 2 all atom 40 scaled.lammpstrj
dump 3 all custom 40 water.bin id type x y z vx vy vz q
dump 5 all xyz 40 lammps.xyz
dump_modify 5 element O H
dump 6 all custom 40 truth.txt id mol type q mass x y z vx vy vz fx fy fz ix iy iz xu yu zu
dump_modify 6 format float %.17g
run 80
write_data water.data
"""
MOLECULE = """water\n\n3 atoms\n2 bonds\n\nCoords\n\n1 0 0 0\n2 1 0 0\n3 -0.3 0.9 0\n
Types\n\n1 1\n2 2\n3 2\n\nCharges\n\n1 -0.8\n2 0.4\n3 0.4\n\nBonds\n\n1 1 1 2\n2 1 1 3\n"""
STYLED = """
atom_style {style}
lattice sc 0.1
region box block 0 2 0 2 0 2
create_box 1 box
create_atoms 1 box
displace_atoms all random 0.3 0.3 0.3 1
{setup}
velocity all create 1 1
compute own all property/atom {properties}
write_data {name}.data
dump 1 all custom 1 truth.txt x y z vx vy vz c_own[*]
dump_modify 1 format float %.17g
run 0
"""
MDP = """nsteps=4\nnstxout=2\nnstvout=2\nnstfout=2\nnstxout-compressed=2\nverlet-buffer-tolerance=-1
nstlist=1\nrlist=0.4\nrvdw=0.4\nrcoulomb=0.4\ngen-vel=yes\ngen-seed=1\ndt=0.001\n"""


def run(*command, text=""):
    result = subprocess.run(
        command,
        input=text,
        text=True,
        capture_output=True,
        env={"PATH": os.environ["PATH"], "HOME": os.getcwd()},
    )
    if result.returncode:
        raise RuntimeError(result.stdout[-500:] + result.stderr[-1000:])


def keep(name, frames, times=None):
    shutil.copy(name, HERE / "Samples")
    expected[f"{name}|times"] = np.arange(len(frames)) if times is None else times
    for index, frame in enumerate(frames):
        expected.update({f"{name}|{index}|{key}": np.asarray(value) for key, value in frame.items()})


def truth():
    """The tables of LAMMPS's own full-precision dump."""
    parts = pathlib.Path("truth.txt").read_text().split("ITEM: TIMESTEP")[1:]
    return [np.loadtxt(part.splitlines()[9:]) for part in parts]


def only(frames, keys):
    return [{key: frame[key] for key in keys.split()} for frame in frames]


def by_id(frames):
    return [
        {
            key: value if key.startswith("cell") else value[np.argsort(frame["id"])]
            for key, value in frame.items()
        }
        for frame in frames
    ]


def lammps_water():
    pathlib.Path("water.txt").write_text(MOLECULE)
    run("lmp", text=WATER)
    frames = [
        dict(
            id=t[:, 0],
            molecule=t[:, 1],
            type=t[:, 2],
            charge=t[:, 3],
            mass=t[:, 4],
            position=t[:, 5:8],
            velocity=t[:, 8:11],
            force=t[:, 11:14],
            c_s=t[:, 8:10],
            ix=t[:, 14],
            unwrapped=t[:, 17:],
            element=np.where(t[:, 2] == 1, 8, 1),
            cell=[[10, 0, 0], [1.5, 9, 0], [0, 0, 40]],
            cell_origin=[[-3, 1, -20]],
        )
        for t in truth()
    ]
    steps = [0, 40, 80]
    keep(
        "water.lammpstrj",
        [dict(frame, pbc=[[1, 1, 0]], timestep=[step]) for frame, step in zip(frames, steps)],
        [0, 20, 40],
    )
    keep("scaled.lammpstrj", only(frames, "id type position cell cell_origin"), steps)
    keep("water.bin", only(frames, "id type position velocity charge cell cell_origin"), steps)
    moving = MDAnalysis.Universe("water.data")
    moving.load_new(np.array([frame["position"] for frame in by_id(frames)], np.float32))
    moving.atoms.write("by-id.dcd", frames="all")
    keep("by-id.dcd", only(by_id(frames), "position"))
    keep("lammps.xyz", only(by_id(frames), "position element"), steps)
    last = only(
        frames, "id molecule type charge mass position velocity ix unwrapped element cell cell_origin"
    )[-1]
    bonded = MDAnalysis.Universe("water.data").bonds
    keep("water.data", [dict(last, bonded_ids=[bond.atoms.ids for bond in bonded])], [80])


def lammps_styles():
    for name, style, setup, properties, arrays in [
        (
            "sphere",
            "sphere",
            "set group all diameter 0.7\nset atom 2 diameter 1.5",
            "radius mass",
            lambda own: dict(radius=own[:, 0]),
        ),
        (
            "ellipsoid",
            "ellipsoid",
            "set group all shape 1 2 3\nset group all quat/random 1",
            "quatw quati quatj quatk",
            lambda own: dict(orientation=own, shape=[[0.5, 1, 1.5]] * len(own)),
        ),
        (
            "dipole",
            "dipole",
            "mass 1 1\nset group all dipole/random 1 0.7",
            "mux muy muz",
            lambda own: dict(dipole=own),
        ),
    ]:
        run("lmp", text=STYLED.format(name=name, style=style, setup=setup, properties=properties))
        table = truth()[0]
        keep(f"{name}.data", [dict(position=table[:, :3], velocity=table[:, 3:6], **arrays(table[:, 6:]))])


def seen_by_mdanalysis(name):
    universe = MDAnalysis.Universe(name)
    frames, times = [], []
    for step in universe.trajectory:
        frames.append(dict(position=step.positions.copy(), cell=step.triclinic_dimensions))
        if step.has_velocities:
            frames[-1]["velocity"] = step.velocities.copy()
        if step.has_forces:
            frames[-1]["force"] = step.forces.copy()
        if hasattr(universe.atoms, "resnames"):
            atoms = universe.atoms
            frames[-1].update(
                id=atoms.ids,
                name=list(atoms.names),
                residue=atoms.resids,
                residue_name=list(atoms.resnames),
                element=[8, 1, 1] * (len(atoms) // 3),
            )
        if hasattr(universe, "bonds") and len(universe.bonds):
            frames[-1]["bonds"] = universe.bonds.indices
        times.append(step.time)
    return frames, times


def gromacs():
    pathlib.Path("md.mdp").write_text(MDP)
    pathlib.Path("topol.top").write_text(
        '#include "oplsaa.ff/forcefield.itp"\n#include "oplsaa.ff/spc.itp"\n'
        "[ system ]\nwater\n[ molecules ]\n"
    )
    run("gmx", "solvate", "-cs", "-box", "0.9", "-o", "box.gro", "-p", "topol.top")
    run(
        "gmx",
        "editconf",
        "-f",
        "box.gro",
        "-o",
        "tilted.gro",
        "-bt",
        "triclinic",
        "-box",
        "1.4",
        "1.5",
        "1.6",
        "-angles",
        "80",
        "85",
        "75",
    )
    run("gmx", "grompp", "-f", "md.mdp", "-c", "tilted.gro", "-o", "gromacs.tpr", "-maxwarn", "5")
    run("gmx", "mdrun", "-deffnm", "gromacs", "-nt", "1")
    run("gmx", "trjconv", "-f", "gromacs.trr", "-s", "gromacs.tpr", "-o", "gromacs.pdb", text="0\n")
    run("gmx", "trjconv", "-f", "gromacs.trr", "-o", "fine.xtc", "-ndec", "7")
    run("gmx", "trjconv", "-f", "gromacs.trr", "-o", "wide.xtc", "-ndec", "6")
    for name in "gromacs.trr", "gromacs.xtc", "fine.xtc", "wide.xtc":
        keep(name, *seen_by_mdanalysis(name))
    keep("gromacs.gro", seen_by_mdanalysis("gromacs.gro")[0])
    keep("gromacs.pdb", seen_by_mdanalysis("gromacs.pdb")[0], [0, 0.002, 0.004])
    universe = MDAnalysis.Universe("gromacs.tpr", "gromacs.trr")
    universe.atoms.write("mdanalysis.dcd", frames="all")
    keep("mdanalysis.dcd", *seen_by_mdanalysis("mdanalysis.dcd"))
    universe.atoms.write("mdanalysis.pdb", bonds="all")
    keep("mdanalysis.pdb", seen_by_mdanalysis("mdanalysis.pdb")[0])


def ase_files():
    crystals = [ase.build.bulk("NaCl", "rocksalt", a=5.6).repeat((2, n, 1)) for n in (1, 2)]
    for index, atoms in enumerate(crystals):
        atoms.rattle(0.1)
        atoms.pbc = True, False, True
        atoms.info.update(Time=1.5 * index, note="two words")
        atoms.arrays.update(
            forces=rng.normal(size=(len(atoms), 3)), tag=np.arange(len(atoms)), fixed=atoms.numbers == 11
        )
    ase.io.write("ase.xyz", crystals)
    keep(
        "ase.xyz",
        [
            dict(
                position=a.positions,
                element=a.numbers,
                type=a.get_chemical_symbols(),
                cell=a.cell[:],
                pbc=[a.pbc],
                force=a.arrays["forces"],
                tag=a.arrays["tag"],
                fixed=a.arrays["fixed"],
            )
            for a in ase.io.read("ase.xyz", ":")
        ],
        [0, 1.5],
    )
    pathlib.Path("ase.xyz.gz").write_bytes(gzip.compress(pathlib.Path("ase.xyz").read_bytes(), mtime=0))
    keep("ase.xyz.gz", [dict(position=a.positions) for a in ase.io.read("ase.xyz.gz", ":")], [0, 1.5])


def hoomd():
    with gsd.hoomd.open("hoomd.gsd", "wb") as file:
        for index, count in enumerate([6, 6, 4]):
            frame = gsd.hoomd.Snapshot()
            frame.configuration.step, frame.configuration.box = 100 * index, [4, 5, 6, 0.5, 0.25, -0.5]
            particles = frame.particles
            particles.N, particles.position, particles.types = (
                count,
                rng.normal(size=(count, 3)),
                ["A", "Long"],
            )
            frame.bonds.N, frame.bonds.group = 2, [[0, 1], [3, 2]]
            if index == 0:
                particles.typeid, particles.diameter = np.arange(count) % 2, rng.random(count)
                particles.image = rng.integers(-2, 3, (count, 3))
            if index == 1:
                particles.orientation, particles.velocity = rng.random((count, 4)), rng.random((count, 3))
            file.append(frame)
    with gsd.hoomd.open("hoomd.gsd") as file:
        frames = [(f.particles, f.bonds) for f in file]
    keep(
        "hoomd.gsd",
        [
            dict(
                position=p.position,
                type=[p.types[i] for i in p.typeid],
                radius=p.diameter / 2,
                orientation=p.orientation,
                velocity=p.velocity,
                iy=p.image[:, 1],
                bonds=bonds.group,
                cell=[[4, 0, 0], [2.5, 5, 0], [1.5, -3, 6]],
                cell_origin=[[-4, -1, -3]],
            )
            for p, bonds in frames
        ],
        [0, 100, 200],
    )


def main():
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for make in lammps_water, lammps_styles, gromacs, ase_files, hoomd:
            make()
        for sample in itertools.chain(
            other_programs.run_inputs(run, ["gmx", "gmx_d", *sys.argv[1:]]),
            other_programs.by_ase(),
            other_programs.by_mdanalysis(seen_by_mdanalysis),
            other_programs.by_lammps(run, STYLED, truth),
            other_programs.from_descriptions(),
            conda_programs.by_ambertools(run),
            conda_programs.by_lammps(run, truth),
            conda_programs.by_hoomd(run),
        ):
            keep(*sample)
        for name, content, frames, times in handmade.samples():
            pathlib.Path(name).write_bytes(content)
            keep(name, frames, times)
    np.savez_compressed(HERE / "expected.npz", **expected)


if __name__ == "__main__":
    main()
