"""A small LAMMPS run whose dump holds LAMMPS's own analyses, and the filters' results on any ranks."""

import subprocess

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy

from files import outside_mpi
from particles import values

CUTOFF, BINS = 1.45, 30

PAIR_CUTOFF = 2.5  # also of the radial distribution, since newer LAMMPS ignores a shorter one

# A warm, sheared slab of two types with a void, under a thin vapour whose neighbours lie beyond any halo.
SCRIPT = f"""lattice fcc 1.05
region box prism 0 9 0 8 0 22 1 0 0
create_box 2 box
region slab block INF INF INF INF 0 6
region above block INF INF INF INF 8 20
region void sphere 4 4 3 1.6
create_atoms 1 region slab
delete_atoms region void
create_atoms 1 region above ratio 0.03 1
set group all type/fraction 2 0.3 1
mass * 1
pair_style lj/cut {PAIR_CUTOFF}
pair_coeff * * 1 1
neigh_modify every 1 delay 0 check no
velocity all create 0.25 1
fix move all nve
fix shear all deform 1 xy erate 0.04 remap x
compute cna all cna/atom 1.33
compute centro all centro/atom 12
compute near all coord/atom cutoff {CUTOFF}
compute group all cluster/atom {CUTOFF}
compute rdf all rdf {BINS} * * 1 2
fix rdf all ave/time 300 1 300 c_rdf[*] mode vector format " %.12g" file rdf.txt
dump out all custom 150 run.dump id type x y z c_cna c_centro c_near c_group
dump_modify out format float %.15g
run 290
unfix shear  # which changes the cell after the computes have their ghosts
run 10
"""


def simulate(folder):
    command = ["lmp", "-log", "none", "-screen", "none"]
    subprocess.run(command, input=SCRIPT, text=True, cwd=folder, check=True, env=outside_mpi())
    return folder + "/run.dump"


def by_id(proxy, time, *names):
    """Copies that end bonds must have the values of their originals."""
    proxy.UpdatePipeline(time)
    data = pv.servermanager.Fetch(proxy)
    _, rows, places = np.unique(values(data, "id"), return_index=True, return_inverse=True)
    arrays = [
        vtk_to_numpy(data.GetPoints().GetData()) if name == "xyz" else values(data, name) for name in names
    ]
    for array in arrays:
        np.testing.assert_array_equal(array, array[rows][places])
    return [array[rows] for array in arrays]


def table_of(proxy):
    table = pv.servermanager.Fetch(proxy, idx=1)
    columns = [table.GetColumn(i) for i in range(table.GetNumberOfColumns())]
    return {column.GetName(): vtk_to_numpy(column).copy() for column in columns if column.IsNumeric()}
