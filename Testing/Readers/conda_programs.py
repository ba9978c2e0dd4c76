"""Samples of AmberTools, of HOOMD, and of the dumps that Debian's LAMMPS lacks. conda-forge has all three.

Each function writes files into the working folder, and yields (name, the frames' values, times or None).
"""

import pathlib

import ase.cell
import MDAnalysis

LEAP = """source leaprc.protein.ff14SB\nsource leaprc.water.tip4pew\nm = sequence {ACE NME}
translate m {0 0 6}\nm = combine {m T4E}\nset m box {20 21 22}
saveamberparm m tleap.prmtop start.rst7\nquit\n"""
SANDER = "md\n&cntrl nstlim=6, dt=0.001, ntwx=2, ntwv=-1, tempi=300, ntc=2, ntf=2, cut=5, ntxo=1 /\n"
CPPTRAJ = """parm tleap.prmtop\ntrajin sander.nc\nbox x 20 y 21 z 22 alpha 80 beta 85 gamma 75
trajout cpptraj.dcd title mine\ntrajout cpptraj-cosines.dcd namdcell
trajout cpptraj.ncrst onlyframes 3\nrun\n"""
PLANE = """dimension 2\nlattice sq 0.5\nregion box block 0 3 0 2 -0.5 0.5\ncreate_box 1 box
create_atoms 1 box\nmass 1 1\nvelocity all create 9 1\nfix 1 all nve\ntimestep 0.0078125
dump 1 all netcdf 64 lammps-plane.nc id x y vx vy\ndump 2 all netcdf 64 lammps-scaled.nc id xs ys
dump 3 all h5md 64 lammps.h5md position image velocity\ndump 4 all custom 64 truth.txt id x y z vx vy vz ix
dump_modify 4 format float %.17g sort id\nrun 128\n"""
DISCS = """import hoomd
run, start = hoomd.Simulation(hoomd.device.CPU()), hoomd.Snapshot()
start.configuration.box, start.particles.types, start.particles.N = [8, 10, 0, 0.1, 0, 0], ["A"], 2
start.particles.position[:] = [[-1, 2, 0], [3, -4, 0]]
run.create_state_from_snapshot(start)
run.operations.writers.append(hoomd.write.DCD(1, "hoomd.dcd"))
run.operations.writers.append(hoomd.write.GSD(1, "double.gsd", precision="double"))
run.run(1)
run.operations.writers[1].flush()"""


def by_ambertools(run):
    pathlib.Path("leap.in").write_text(LEAP)
    pathlib.Path("mdin").write_text(SANDER)
    run(*"tleap -f leap.in".split())
    run(*"sander -O -p tleap.prmtop -c start.rst7 -x sander.nc -r sander.rst7".split())
    run("cpptraj", text=CPPTRAJ)
    universe = MDAnalysis.Universe("tleap.prmtop", "sander.nc")
    frames = [
        dict(position=f.positions.copy(), velocity=f.velocities.copy(), cell=f.triclinic_dimensions)
        for f in universe.trajectory
    ]
    atoms = universe.atoms
    named = dict(name=list(atoms.names), type=list(atoms.types), residue_name=list(atoms.resnames))
    numbers = dict(residue=atoms.resids, charge=atoms.charges, mass=atoms.masses, bonds=atoms.bonds.indices)
    yield "tleap.prmtop", [dict(named, **numbers, molecule=[1] * 12 + [2] * 4)], None
    yield "sander.nc", frames, [0.002, 0.004, 0.006]
    yield "sander.rst7", frames[-1:], [0.006]
    cell = ase.cell.Cell.fromcellpar([20, 21, 22, 80, 85, 75])[:]
    yield "cpptraj.ncrst", [dict(frames[-1], cell=cell)], [0.006]
    for name in "cpptraj.dcd", "cpptraj-cosines.dcd":  # which do not hold the run's times
        yield name, [dict(position=frame["position"], cell=cell) for frame in frames], [0.001, 0.002, 0.003]


def by_lammps(run, truth):
    run("lmp_serial", text=PLANE)
    tables, times = truth(), [0, 0.5, 1]
    plain = [dict(position=t[:, 1:4], pbc=[[1, 1, 0]]) for t in tables]
    moving = [dict(frame, velocity=t[:, 4:7]) for frame, t in zip(plain, tables)]
    yield "lammps-scaled.nc", plain, times
    yield "lammps-plane.nc", moving, times
    yield "lammps.h5md", [dict(frame, ix=t[:, 7]) for frame, t in zip(moving, tables)], times


def by_hoomd(run):
    run("hoomd-python", "-c", DISCS)
    cell = dict(cell=[[8, 0, 0], [1, 10, 0], [0, 0, 0]], cell_origin=[[-4.5, -5, 0]], pbc=[[1, 1, 0]])
    frame = dict(cell, position=[[-1, 2, 0], [3, -4, 0]], timestep=[1])
    yield "hoomd.dcd", [frame], None
    yield "double.gsd", [frame], [1]
