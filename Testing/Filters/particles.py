"""Inputs and results shared by the tests of the filters."""

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkCellArray

import support


def cloud(count, sides=(20, 14, 9), seed=1):
    return np.random.default_rng(seed).random((count, 3)) * sides


def updated(proxy, time=None):
    proxy.UpdatePipeline(time)
    return support.output(proxy)


def values(data, name):
    return vtk_to_numpy(data.GetPointData().GetArray(name))


def points(data):
    return vtk_to_numpy(data.GetPoints().GetData()).reshape(-1, 3)


def chains(count, length):
    """Random walks with steps of 1: their positions, bonds and numbers."""
    steps = np.random.default_rng(3).normal(size=(count, length, 3)) + [0.5, 0, 0]
    centres = np.cumsum(steps / np.linalg.norm(steps, axis=2, keepdims=True), axis=1).reshape(-1, 3)
    bonds = np.array([(i, i + 1) for i in range(count * length) if (i + 1) % length])
    return centres, bonds, np.repeat(np.arange(count) + 1, length)


def with_lines(data, pairs):
    cells = vtkCellArray()
    for pair in pairs:
        cells.InsertNextCell(2, list(pair))
    data.SetLines(cells)
    return data


def with_names(data, **lists):
    for name, texts in lists.items():
        array = vtkStringArray()
        array.SetName(name + "_names")
        for text in texts:
            array.InsertNextValue(text)
        data.GetFieldData().AddArray(array)
    return data


def lines(data):
    return vtk_to_numpy(data.GetLines().GetConnectivityArray()).reshape(-1, 2)


def with_fields(data, **fields):
    for name, numbers in fields.items():
        array = numpy_to_vtk(np.asarray(numbers, float), deep=True)
        array.SetName(name)
        data.GetFieldData().AddArray(array)
    return data


def grouped(*blocks):
    return pv.GroupDatasets(Input=[support.producer(block) for block in blocks])
