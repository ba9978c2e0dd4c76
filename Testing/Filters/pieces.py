"""What each rank runs in the tests under MPI: it makes its piece, and saves what a filter gave it."""

import os
import pickle

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints, vtkStringArray
from vtkmodules.vtkParallelCore import vtkMultiProcessController

CELL = np.array([[60.0, 0, 0], [9, 50, 0], [-7, 5, 12]])
CONTROLLER = vtkMultiProcessController.GetGlobalController()


def centres(count):
    """Shuffled in space, with a stray."""
    result = np.random.default_rng(2).random((count, 3)) @ CELL
    result[count // 2:][:1] += 500 * CELL[0]
    return result


def add(arrays, name, numbers):
    array = numpy_to_vtk(numbers, deep=True)
    array.SetName(name)
    arrays.AddArray(array)


def make(data, cuts):
    """Rank r gets particles cuts[r] to cuts[r + 1], and a duplicate of particle 0. An empty piece is bare."""
    rank = CONTROLLER.GetLocalProcessId()
    if cuts[rank] == cuts[rank + 1]:
        return
    ids = np.append(np.arange(cuts[rank], cuts[rank + 1]), 0)
    points, names = vtkPoints(), vtkStringArray()
    points.SetData(numpy_to_vtk(centres(cuts[-1])[ids], deep=True))
    data.SetPoints(points)
    names.SetName("name")
    for i in ids:
        names.InsertNextValue(f"atom {i}")
    data.GetPointData().AddArray(names)
    add(data.GetPointData(), "id", ids)
    add(data.GetPointData(), "element", np.where(ids < 100, 16, 1))
    add(data.GetPointData(), "vtkGhostType", np.uint8(np.arange(len(ids)) == len(ids) - 1))
    add(data.GetFieldData(), "cell", CELL)
    add(data.GetFieldData(), "pbc", np.ones(3))


def save(data, folder):
    arrays = data.GetPointData()
    result = {name: vtk_to_numpy(arrays.GetArray(name)) for name in ("id", "vtkGhostType", "density")
              if arrays.HasArray(name)}
    if data.IsA("vtkImageData"):
        result.update(extent=data.GetExtent(), origin=data.GetOrigin(), voxel=data.GetSpacing()[0])
    elif data.GetNumberOfPoints():
        result.update(lines=vtk_to_numpy(data.GetLines().GetConnectivityArray()).reshape(-1, 2),
                      points=vtk_to_numpy(data.GetPoints().GetData()),
                      names=[arrays.GetAbstractArray("name").GetValue(i) for i in range(len(result["id"]))])
    with open(os.path.join(folder, str(CONTROLLER.GetLocalProcessId())), "wb") as file:
        pickle.dump(result, file)
    CONTROLLER.Barrier()
